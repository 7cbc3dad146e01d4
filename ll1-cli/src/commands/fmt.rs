//! `ll1 fmt`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use ll1_codegen::cli;

use crate::failure::{Failure, Outcome};
use crate::output::{self, Output};
use crate::source::{is_standard, name_of, read_at_most};

/// The most that is read of a file, which may be a device that never ends.
const MAX_BYTES: u64 = 64 << 20;

/// Lay out .ll1 files in place, keeping every comment and all Rust code
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 fmt src/*.ll1
  ll1 fmt --check calc.ll1

A file with a syntax error is left as it is.")]
pub(crate) struct Fmt {
    /// The .ll1 files, or - to format standard input to standard output
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Change nothing: name each file that is not formatted, and fail if there is one
    #[arg(long)]
    check: bool,
}

impl Fmt {
    /// A file that fails does not keep the others from being formatted.
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let mut outcome = Ok(());
        for path in &self.files {
            let Err(failure) = self.file(path, out) else { continue };
            // The worse failure gives the exit status, and any other is printed now.
            let lesser = match outcome {
                Err(Failure::Usage(_)) if !matches!(failure, Failure::Usage(_)) => Err(failure),
                _ => std::mem::replace(&mut outcome, Err(failure)),
            };
            if let Err(Failure::Fault(message) | Failure::Usage(message)) = lesser {
                output::error(&message);
            }
        }
        outcome
    }

    fn file(&self, path: &Path, out: &mut Output) -> Outcome {
        let (name, text) = (name_of(path), read(path)?);
        let formatted = ll1_lsp::format(&text).map_err(|errors| {
            let colour = output::takes_colour(&std::io::stderr());
            output::to_stderr(&cli::render(&errors, &name, &text, colour));
            Failure::Reported
        })?;
        if self.check && formatted != text {
            let pairs = text.split_inclusive('\n').zip(formatted.split_inclusive('\n'));
            let line = 1 + pairs.take_while(|(old, new)| old == new).count();
            writeln!(out, "{name}:{line}: not formatted")?;
            Err(Failure::Reported)
        } else if self.check {
            Ok(())
        } else if is_standard(path) {
            Ok(out.write_all(formatted.as_bytes())?)
        } else {
            cli::write_atomically(path, &formatted).map_err(|it| Failure::file("write", path, it))
        }
    }
}

/// The text of a file, with its byte-order mark. Writing it back must not change its encoding.
fn read(path: &Path) -> Outcome<String> {
    let name = name_of(path);
    if !is_standard(path) && !path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ll1")) {
        return Err(Failure::Usage(format!(
            "{name} is no .ll1 file, and only those are formatted"
        )));
    }
    let bytes = read_at_most(path, MAX_BYTES)?
        .ok_or_else(|| Failure::Fault(format!("{name} is too large to be a grammar")))?;
    let text = String::from_utf8(bytes).ok().filter(|text| !text.contains('\0'));
    text.ok_or_else(|| Failure::Fault(format!("{name} is not UTF-8; save it as UTF-8 first")))
}
