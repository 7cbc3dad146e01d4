//! Lays out a grammar file.
//!
//! In goes text with no syntax error. Out come the same tokens and comments in the same order, with
//! other white space between them. Only signs that mean nothing are added or dropped: a `|` before
//! the first alternative, a `,` at the end of a list, and a `;` too many. The reader pays no heed to
//! white space, so the grammar means what it did. Rust code is copied byte for byte.

mod flat;
mod printer;
mod rules;
mod statements;

use ll1_codegen::cli;
use ll1_core::{Code, Diagnostic};

use self::printer::Printer;
use crate::syntax;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

const SYNTAX: Code = Code::error(102);
const BAD_ATTRIBUTE: Code = Code::error(108);

/// The errors after which the reader has left out some of the text.
const UNREADABLE: [Code; 7] = [
    Code::error(101),
    SYNTAX,
    Code::error(103),
    Code::error(104),
    Code::error(105),
    Code::error(106),
    Code::error(118),
];

/// Lays out the text of a `.ll1` file. Formatting the result again changes nothing.
///
/// Every line ends as the first one does, and a byte-order mark stays. No included file is read.
///
/// # Errors
///
/// If the text has syntax errors. Any other fault, such as a name that is not defined, is passed over.
pub fn format(text: &str) -> Result<String, Vec<Diagnostic>> {
    let all = cli::read(text).err().unwrap_or_default();
    let (errors, mut others): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|error| UNREADABLE.contains(&error.code));
    if !errors.is_empty() {
        return Err(errors);
    }
    let plain = text.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n").replace('\r', "\n");
    let tree = syntax::parse(&plain);
    if !tree.errors().is_empty() {
        // The reader gives up on a statement at an attribute that cannot stand there.
        others.retain(|error| error.code == BAD_ATTRIBUTE);
        if !others.is_empty() {
            return Err(others);
        }
        // Only the text as it was given has the right places.
        let error = syntax::parse(text).errors().first().unwrap_or(&tree.errors()[0]).clone();
        return Err(vec![Diagnostic::new(SYNTAX, error.span().into(), error.message())]);
    }
    let mut printer = Printer::new(tree.root());
    printer.statements(tree.root(), 0);
    let mark = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
    Ok(mark.to_owned() + &printer.finish().replace('\n', line_end(text)))
}

/// How the lines of a text end.
pub(crate) fn line_end(text: &str) -> &'static str {
    match text.split_once('\n') {
        Some((first, _)) if first.ends_with('\r') => "\r\n",
        _ => "\n",
    }
}
