//! What the commands that run a grammar share: the input, and views of the result.

pub(crate) mod trace;
pub(crate) mod tree;

use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;

use ll1_core::Grammar;
use ll1_core::grammar::{self, Notation};
use ll1_core::interpreter::{Error, ErrorKind};

use crate::failure::{Failure, Outcome};
use crate::source;

/// The most that is read of an input. Its tree takes about a hundred times as much memory.
const MAX_INPUT_BYTES: u64 = 16 << 20;

/// How many characters of a token a trace or a drawing shows.
const MAX_EXCERPT: usize = 20;

/// What is parsed, with the name that errors call it by.
pub(crate) struct Input {
    name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Input {
    pub(crate) fn given(text: String) -> Self {
        Self { name: "<input>".to_owned(), bytes: text.into_bytes() }
    }

    /// Reads a file, or standard input for `-`. It must be UTF-8 unless the grammar takes bytes.
    pub(crate) fn read(path: &Path, grammar: &Grammar) -> Outcome<Self> {
        let name = source::name_of(path);
        let bytes = source::read_at_most(path, MAX_INPUT_BYTES)?.ok_or_else(|| {
            let limit = MAX_INPUT_BYTES >> 20;
            Failure::Fault(format!("{name} is over {limit} MiB: generate a parser for it"))
        })?;
        if let (grammar::Input::Text, Err(fault)) = (grammar.input, str::from_utf8(&bytes)) {
            let before = &bytes[..fault.valid_up_to()];
            let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
            return Err(Failure::Fault(format!("{name} is not UTF-8, from line {line} on")));
        }
        Ok(Self { name, bytes })
    }

    pub(crate) fn text(&self, span: Range<usize>) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes[span])
    }

    /// The text of a token, cut short if it is long.
    pub(crate) fn excerpt(&self, span: &Range<usize>) -> String {
        let start = self.text(span.start..span.end.min(span.start + 4 * MAX_EXCERPT + 4));
        let more = start.chars().nth(MAX_EXCERPT).map(|_| '…');
        start.chars().take(MAX_EXCERPT).chain(more).collect()
    }

    /// Its errors, with their snippets.
    pub(crate) fn describe(&self, errors: &[Error], grammar: &Grammar) -> String {
        let drawn: Vec<_> = errors.iter().map(|it| it.render(&self.name, &self.bytes)).collect();
        let mut text = drawn.join("\n");
        let is_word = |name: &&str| name.len() > 1 && name.chars().all(char::is_alphabetic);
        let invalid = errors.iter().filter(|it| it.kind() == ErrorKind::InvalidToken);
        let expected = invalid.flat_map(Error::expected);
        let mut words = expected.filter_map(|it| it.strip_prefix('`')?.strip_suffix('`'));
        if let (Notation::Textbook, Some(word)) = (grammar.notation, words.find(is_word)) {
            text.push_str(&format!(
                "\nnote: a terminal such as `{word}` matches only its own spelling, unless \
                 `--token '{word}=REGEX'` gives it a pattern\n"
            ));
        }
        text
    }
}
