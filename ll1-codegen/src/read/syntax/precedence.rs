//! Parses the precedence attribute of an alternative, such as `#[left(2)]`.

use ll1_core::grammar::{Fixity, Precedence, print};
use ll1_core::{Diagnostic, Span};
use proc_macro2::Delimiter;
use syn::Lit;

use super::cursor::Cursor;
use crate::read::codes;
use crate::read::report::Fallible;

const FIXITIES: [Fixity; 5] =
    [Fixity::Left, Fixity::Right, Fixity::Nonassoc, Fixity::Prefix, Fixity::Postfix];

/// Takes the attribute, if one is next. Any other attribute may be that of the next statement.
/// `depth` is how many groups the alternative stands in.
pub(super) fn attribute(
    cursor: &mut Cursor<'_>,
    depth: usize,
) -> Fallible<Option<(Precedence, Span)>> {
    let Some(precedence) = read(*cursor) else { return Ok(None) };
    let start = cursor.span();
    cursor.advance(2);
    let span = start.to(cursor.last());
    if depth > 0 || cursor.at("!") {
        let message = "only an operator of a rule has a precedence";
        let error = Diagnostic::new(codes::BAD_ATTRIBUTE, span, message);
        return Err(error
            .help("put it before an alternative that starts or ends with its rule")
            .into());
    }
    Ok(Some((precedence, span)))
}

fn read(mut cursor: Cursor<'_>) -> Option<Precedence> {
    cursor.eat("#").then_some(())?;
    let mut inside = cursor.eat_group(Delimiter::Bracket)?;
    let fixity = FIXITIES.into_iter().find(|&it| inside.eat_word(print::keyword(it)))?;
    let mut argument = inside.eat_group(Delimiter::Parenthesis)?;
    let Ok(Lit::Int(number)) = argument.literal("a number") else { return None };
    let level: u16 = number.base10_parse().ok()?;
    (argument.is_done() && inside.is_done()).then_some(Precedence { fixity, level: level.into() })
}
