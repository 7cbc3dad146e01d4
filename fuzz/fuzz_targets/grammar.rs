//! Any bytes, as a `.ll1` file, give a parser or errors that can be drawn.

#![no_main]

use ll1_codegen::cli::{self, Overrides, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = ll1_core::source::decode(bytes) else { return };
    let diagnostics = match cli::generate(Source::Text(&text), &Overrides::default()) {
        Ok((_, checked)) => checked.warnings,
        Err(diagnostics) => {
            assert!(diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
            diagnostics
        }
    };
    cli::render(&diagnostics, "fuzz.ll1", &text, false);
});
