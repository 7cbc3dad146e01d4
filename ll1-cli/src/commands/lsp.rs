//! `ll1 lsp`.

use std::io::{self, BufReader, IsTerminal};

use clap::Args;

use crate::failure::{Failure, Outcome};
use crate::output::{self, Output};

/// Run the language server, for an editor to talk to on standard input and output
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 lsp
  ll1 lsp --stdio    (the same, for editors that pass it)

An editor starts this for its .ll1 files, and then has diagnostics, quick fixes, hover, completion,
definitions, references, renaming, an outline, highlighting and formatting.")]
pub(crate) struct Lsp {
    /// Some editors pass this, and there is no other way to talk
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        if io::stdin().is_terminal() {
            output::to_stderr(
                "This is a language server, which an editor starts. End with Ctrl-C.\n",
            );
        }
        ll1_lsp::serve(BufReader::new(io::stdin()), out)
            .map_err(|cause| Failure::Fault(format!("the language server stopped: {cause}")))
    }
}
