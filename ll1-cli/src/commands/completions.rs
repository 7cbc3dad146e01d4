//! `ll1 completions`.

use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use crate::failure::Outcome;
use crate::output::Output;

/// Print a script that teaches a shell to complete ll1's arguments
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 completions bash > ~/.local/share/bash-completion/completions/ll1
  ll1 completions fish > ~/.config/fish/completions/ll1.fish")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        // The generator panics if a write fails, so it is given one that cannot.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "ll1", &mut script);
        Ok(out.write_all(&script)?)
    }
}
