//! Standard output and standard error, and whether each takes colour.

use std::env;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

/// Buffered standard output. Unlike `println!`, writing to it never panics.
pub(crate) struct Output {
    sink: BufWriter<StdoutLock<'static>>,
}

impl Output {
    pub(crate) fn new() -> Self {
        Self { sink: BufWriter::new(io::stdout().lock()) }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.sink.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}

/// Colour is for terminals, unless `NO_COLOR` is set.
pub(crate) fn takes_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub(crate) fn to_stderr(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Prints an error that has no place in a grammar.
pub(crate) fn error(message: &str) {
    let word = if takes_colour(&io::stderr()) { "\x1b[1;91merror\x1b[0m" } else { "error" };
    to_stderr(&format!("{word}: {message}\n"));
}
