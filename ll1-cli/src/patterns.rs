//! `--token NAME=REGEX`, which the commands that read or write sentences share.

use clap::Args;
use ll1_core::interpreter::Interpreter;

use crate::failure::{Failure, Outcome};
use crate::load::Loaded;

#[derive(Args)]
pub(crate) struct PatternArgs {
    /// Textbook: this terminal matches a regex, not its own spelling
    #[arg(long = "token", value_name = "NAME=REGEX", allow_hyphen_values = true)]
    patterns: Vec<String>,
}

impl PatternArgs {
    pub(crate) fn apply(&self, loaded: &mut Loaded) -> Outcome {
        for pattern in &self.patterns {
            let wrong = |cause: &str| Err(Failure::Usage(format!("`--token {pattern}`: {cause}")));
            if !loaded.is_textbook() {
                return wrong("a .ll1 grammar declares its own tokens");
            }
            // The name may have an `=` in it too.
            let mut cuts =
                pattern.match_indices('=').map(|(at, _)| (&pattern[..at], &pattern[at + 1..]));
            if !cuts.any(|(name, regex)| loaded.grammar.set_pattern(name, regex)) {
                return wrong(&format!(
                    "write NAME=REGEX, where NAME is a terminal of {}",
                    loaded.source.name
                ));
            }
        }
        Ok(())
    }

    /// The interpreter of a grammar that has these patterns. It prints the warnings.
    pub(crate) fn interpreter<'g>(&self, loaded: &'g Loaded) -> Outcome<Interpreter<'g>> {
        let interpreter = Interpreter::new(&loaded.grammar).map_err(|mut diagnostics| {
            for token in loaded.grammar.tokens.values() {
                let given =
                    self.patterns.iter().rfind(|it| it.starts_with(&format!("{}=", token.name)));
                let is_about = |span| token.pattern_span.to(span) == token.pattern_span;
                for diagnostic in diagnostics.iter_mut().filter(|it| is_about(it.primary.span)) {
                    let note = given.map(|given| format!("its pattern is from `--token {given}`"));
                    diagnostic.notes.extend(note);
                }
            }
            loaded.source.reject(&diagnostics)
        })?;
        loaded.source.report(interpreter.warnings());
        Ok(interpreter)
    }
}
