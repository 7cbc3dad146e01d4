//! The ways in which a command fails, and the exit status of each.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use crate::output;

/// What a command gives.
pub(crate) type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// The grammar or the input is at fault, and the diagnostics have been printed.
    Reported,
    /// The grammar is at fault, for these reasons, which have been printed.
    Rejected(Vec<ll1_core::Diagnostic>),
    /// The grammar or the input is at fault.
    Fault(String),
    /// The command was used wrongly, or a file could not be read or written.
    Usage(String),
    /// Standard output could not be written.
    Output(io::Error),
}

impl Failure {
    /// A file could not be dealt with. `verb` is `read` or `write`.
    pub(crate) fn file(verb: &str, path: &Path, cause: impl Display) -> Self {
        Self::Usage(format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// Prints what has not been printed yet.
    pub(crate) fn exit(self) -> ExitCode {
        let (status, message) = match self {
            Self::Reported | Self::Rejected(_) => return ExitCode::from(1),
            Self::Fault(message) => (1, message),
            Self::Usage(message) => (2, message),
            // A reader such as `head` has all that it wants.
            Self::Output(error) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (2, format!("cannot write to standard output: {error}")),
        };
        output::error(&message);
        ExitCode::from(status)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}
