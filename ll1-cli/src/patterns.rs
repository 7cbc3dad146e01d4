//! `--token NAME=REGEX`, which the commands that read or write sentences share.

use clap::Args;

use crate::failure::{Failure, Outcome};
use crate::load::{Loaded, Notation};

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
            if loaded.notation == Notation::Ll1 {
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
}
