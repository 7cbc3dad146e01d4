//! The `ll1` command: arguments, files and presentation. The work is done in ll1-core and
//! ll1-codegen.
//!
//! Results go to standard output and diagnostics to standard error. The exit status is 0 if all is
//! well, 1 if the grammar or the input is at fault, and 2 for wrong usage or an I/O error.
//!
//! It is a library only so that the playground can share its presentation. It has no stable interface.

mod analysis;
mod choices;
mod commands;
mod destination;
mod failure;
mod load;
mod neighbours;
mod notation;
mod output;
mod parsing;
mod patterns;
mod playground;
mod report;
mod source;
mod view;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use crate::commands::Cli;
use crate::output::Output;
#[doc(hidden)]
pub use crate::playground::answer as answer_playground;

/// Runs the command that the process's arguments ask for.
#[doc(hidden)]
pub fn run() -> ExitCode {
    let cli = Cli::parse();
    let mut out = Output::new();
    let outcome = cli.command.run(&mut out);
    let flushed = out.flush();
    match outcome.and_then(|()| Ok(flushed?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.exit(),
    }
}
