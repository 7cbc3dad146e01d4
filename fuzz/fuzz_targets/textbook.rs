//! Any bytes, as a textbook grammar, give an analysis and a parser, or errors that can be drawn.

#![no_main]

use ll1_core::analysis::Analysis;
use ll1_core::interpreter::Interpreter;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = ll1_core::source::decode(bytes) else { return };
    let diagnostics = match ll1_core::textbook::read(&text) {
        Ok((grammar, mut warnings)) => {
            let terminals = Analysis::new(&grammar).terminals().join(" ");
            match Interpreter::new(&grammar) {
                Ok(interpreter) => drop(interpreter.parse(terminals)),
                Err(errors) => warnings.extend(errors),
            }
            warnings
        }
        Err(errors) => errors,
    };
    ll1_codegen::cli::render(&diagnostics, "fuzz.txt", &text, false);
});
