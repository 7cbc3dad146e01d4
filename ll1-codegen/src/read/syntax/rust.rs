//! The Rust inside a grammar: types, functions, patterns and `use` items.
//!
//! Each is cut out by the punctuation that ends it and bounded in size before syn sees it, since
//! syn recurses freely.

use ll1_core::Diagnostic;
use proc_macro2::TokenStream;
use syn::parse::{Parse, Parser};

use super::cursor::Cursor;
use crate::read::ast::Rust;
use crate::read::codes;
use crate::read::limits::{MAX_FRAGMENT_TOKENS, MAX_LONG_FRAGMENT_TOKENS};
use crate::read::report::Fallible;
use crate::read::trees::{Tree, stream};

/// Where a `<` opens angle brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Angles {
    Always,
    /// After `::` and inside others. Elsewhere it compares.
    InPaths,
}

/// Takes a type, up to where `ends` holds outside angle brackets.
pub(super) fn ty(cursor: &mut Cursor<'_>, ends: impl Fn(Cursor<'_>) -> bool) -> Fallible<Rust> {
    let rust = cut(cursor, "a type", Angles::Always, &ends, MAX_FRAGMENT_TOKENS)?;
    valid(rust, "type", syn::Type::parse)
}

/// Takes a type or const parameter with its bounds, up to a `,` or a `>`.
pub(super) fn generic(cursor: &mut Cursor<'_>) -> Fallible<Rust> {
    let ends = |next: Cursor<'_>| next.at(",") || next.at(">");
    let rust = cut(cursor, "a generic parameter", Angles::Always, &ends, MAX_FRAGMENT_TOKENS)?;
    valid(rust, "generic parameter", syn::GenericParam::parse)
}

/// Takes one bound of a `where` clause, up to a `,`.
pub(super) fn predicate(cursor: &mut Cursor<'_>) -> Fallible<Rust> {
    let rust = cut(cursor, "a bound", Angles::Always, &|it| it.at(","), MAX_FRAGMENT_TOKENS)?;
    valid(rust, "bound", syn::WherePredicate::parse)
}

/// Takes a path or a closure, up to a `;`.
pub(super) fn function(cursor: &mut Cursor<'_>) -> Fallible<Rust> {
    let rust = cut(cursor, "a function", Angles::InPaths, &|_| false, MAX_FRAGMENT_TOKENS)?;
    valid(rust, "path or closure", syn::Expr::parse)
}

/// Takes a pattern, up to a `,` or an `if`, or to the next token's entry if the `,` is missing.
pub(super) fn pattern(cursor: &mut Cursor<'_>) -> Fallible<Rust> {
    let ends = |next: Cursor<'_>| {
        let is_entry = next.is(|it| it.is_name() || it.is_literal())
            && (next.ahead(1).at("=") || next.ahead(1).at("->"));
        is_entry || next.at(",") || next.at("#") || next.at_word("if")
    };
    let rust = cut(cursor, "a pattern", Angles::Always, &ends, MAX_FRAGMENT_TOKENS)?;
    valid(rust, "pattern", syn::Pat::parse_multi_with_leading_vert)
}

/// Takes the condition of a pattern, up to a `,`.
pub(super) fn guard(cursor: &mut Cursor<'_>) -> Fallible<Rust> {
    let rust = cut(cursor, "a condition", Angles::InPaths, &|it| it.at(","), MAX_FRAGMENT_TOKENS)?;
    valid(rust, "condition", syn::Expr::parse)
}

/// Takes a `use` item with its attributes and its `;`.
pub(super) fn import(cursor: &mut Cursor<'_>) -> Fallible<TokenStream> {
    let mut rust =
        cut(cursor, "`use`", Angles::InPaths, &|next| next.at("="), MAX_LONG_FRAGMENT_TOKENS)?;
    if !cursor.at(";") {
        return Err(Diagnostic::new(codes::SYNTAX, rust.span, "this `use` has no `;`").into());
    }
    rust.tokens.extend(stream(cursor.advance(1)));
    Ok(valid(rust, "`use` item", syn::ItemUse::parse)?.tokens)
}

/// Takes tokens up to a `;`, or to where `ends` holds outside angle brackets.
fn cut(
    cursor: &mut Cursor<'_>,
    what: &str,
    angles: Angles,
    ends: &dyn Fn(Cursor<'_>) -> bool,
    limit: usize,
) -> Fallible<Rust> {
    let mut end = *cursor;
    let (mut open, mut stray) = (Vec::new(), None);
    while !(end.is_done() || end.at(";") || open.is_empty() && ends(end)) {
        let may_open = end.eat("::") || angles == Angles::Always || !open.is_empty();
        if may_open && end.at("<") {
            open.push(end.span());
        } else if end.at(">") && open.pop().is_none() && may_open {
            stray = stray.or(Some(end.span()));
        }
        if !(end.at(";") || end.eat("->")) {
            end.advance(1);
        }
    }
    let count = cursor.rest().len() - end.rest().len();
    if count == 0 {
        return Err(cursor.expected(what));
    }
    let first = cursor.span();
    let trees = cursor.advance(count);
    if trees.iter().map(Tree::size).sum::<usize>() > limit {
        let message = format!("this is more than {limit} Rust tokens long");
        let error = Diagnostic::new(codes::TOO_LARGE, first, message).here("it starts here");
        return Err(error
            .help("split it up, or give a part of it a name outside the grammar")
            .into());
    }
    let (span, message) = match (stray, open.first()) {
        (Some(span), _) => (span, "this `>` closes nothing"),
        (None, Some(&span)) => (span, "this `<` is never closed"),
        (None, None) => return Ok(Rust { tokens: stream(trees), span: first.to(cursor.last()) }),
    };
    Err(Diagnostic::new(codes::BAD_RUST, span, message).into())
}

fn valid(rust: Rust, what: &str, parser: impl Parser) -> Fallible<Rust> {
    match parser.parse2(rust.tokens.clone()) {
        Ok(_) => Ok(rust),
        Err(error) => {
            let message = format!("this is not a Rust {what}");
            Err(Diagnostic::new(codes::BAD_RUST, rust.span, message).note(error.to_string()).into())
        }
    }
}
