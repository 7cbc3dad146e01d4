//! Standard output and standard error, and whether each takes colour.

use std::env;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use crate::view::text::Terminal;

const DEFAULT_WIDTH: u16 = 100;

/// Buffered standard output. Unlike `println!`, writing to it never panics.
pub(crate) struct Output {
    sink: BufWriter<StdoutLock<'static>>,
}

impl Output {
    pub(crate) fn new() -> Self {
        Self { sink: BufWriter::new(io::stdout().lock()) }
    }

    /// How to lay out text. Its width is `COLUMNS`, or else the terminal's.
    pub(crate) fn terminal(&self) -> Terminal {
        let asked = env::var("COLUMNS").ok().and_then(|columns| columns.parse::<u16>().ok());
        #[cfg(not(any(unix, windows)))]
        let measured = || None;
        #[cfg(any(unix, windows))]
        let measured = || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0);
        let width = asked.or_else(measured).filter(|&width| width > 0).unwrap_or(DEFAULT_WIDTH);
        Terminal { width: width.into(), colour: takes_colour(&io::stdout()) }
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
