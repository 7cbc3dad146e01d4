//! Where a command's `-o` leads: a file that is replaced in one step, or standard output.

use std::io::Write;
use std::path::Path;

use ll1_codegen::cli;

use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::source::is_standard;

pub(crate) struct Destination<'a>(Option<&'a Path>);

impl<'a> Destination<'a> {
    /// Refuses a path that leads to one of the files that the command reads.
    pub(crate) fn new(path: Option<&'a Path>, inputs: &[&Path]) -> Outcome<Self> {
        let destination = Self(path.filter(|path| !is_standard(path)));
        destination.spares(inputs).map(|()| destination)
    }

    /// The same for further files, which become known as the command reads.
    pub(crate) fn spares(&self, inputs: &[&Path]) -> Outcome {
        let Some(path) = self.0 else { return Ok(()) };
        for &input in inputs {
            // Standard input may be redirected from the very file.
            let input = if is_standard(input) { Path::new("/dev/stdin") } else { input };
            if path.is_file() && cli::is_same_file(path, input) {
                return Err(Failure::file("write", path, "this command reads that file"));
            }
        }
        Ok(())
    }

    /// The file, unless it is standard output.
    pub(crate) fn file(&self) -> Option<&'a Path> {
        self.0
    }

    pub(crate) fn write(&self, text: &str, out: &mut Output) -> Outcome {
        match self.0 {
            Some(path) => cli::write_atomically(path, text)
                .map_err(|cause| Failure::file("write", path, cause)),
            None => Ok(out.write_all(text.as_bytes())?),
        }
    }
}
