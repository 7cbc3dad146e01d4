//! Parses the statements that declare tokens, skips and fragments.

use ll1_core::Diagnostic;
use ll1_core::grammar::Pattern;
use proc_macro2::{Delimiter, TokenTree};

use super::cursor::Cursor;
use super::statement::Properties;
use super::{Parser, habits, rust};
use crate::read::ast::{Block, Clause, Fragment, Property, Role, Token};
use crate::read::codes;
use crate::read::report::Fallible;
use crate::read::trees::Tree;

const TOKEN_SHAPE: &str =
    r#"a token is written `token NAME = r"regex";` or `token NAME = "literal";`"#;
const FRAGMENT_SHAPE: &str = r#"a fragment is written `fragment NAME = r"regex";`"#;
const NESTED_SHAPE: &str = r#"it is written like `skip COMMENT = "/*" nested "*/";`"#;
const CONDITION_SHAPE: &str = "it is written like `token TYPE = NAME if { types.contains(text) };`";
const ONE_PATTERN: &str = "a token has one pattern; a regex may hold `|` and repetition";

impl Parser<'_, '_> {
    pub(super) fn token(
        &mut self,
        cursor: &mut Cursor<'_>,
        attributes: Properties,
        mode: Option<&str>,
    ) -> Fallible<()> {
        let role = match &*cursor.name("`token`")?.text {
            "skip" => Role::Skip,
            "more" => Role::More,
            _ => Role::Token,
        };
        let name = cursor.name("a name").ok();
        let may_lack_pattern = name.is_some() && role == Role::Token;
        let (pattern, pattern_span, clause) = if may_lack_pattern && cursor.at(";") {
            (Pattern::External, cursor.last(), None)
        } else {
            if name.is_some() {
                cursor.expect("=").map_err(or_hint(TOKEN_SHAPE))?;
            }
            if may_lack_pattern && cursor.is(Tree::is_name) && cursor.ahead(1).at_word("if") {
                (Pattern::External, cursor.span(), Some(told_from(cursor)?))
            } else {
                let pattern = cursor.pattern("a string").map_err(or_hint(TOKEN_SHAPE))?;
                let (span, clause) = (cursor.last(), after_pattern(cursor, &pattern)?);
                (pattern, span, clause)
            }
        };
        let is_seen_as = attributes.iter().any(|it| matches!(it.meaning, Property::SeenAs(_)));
        let needs_name = role == Role::Token && !is_seen_as && matches!(pattern, Pattern::Regex(_));
        if needs_name && name.is_none() {
            let error = Diagnostic::new(codes::BAD_LITERAL, pattern_span, "a regex needs a name");
            return Err(error.help(TOKEN_SHAPE).into());
        }
        let mode = mode.map(str::to_owned);
        let token = Token { attributes, role, name, pattern, pattern_span, clause, mode };
        self.file.tokens.push(token);
        self.semicolon(cursor).map_err(or_hint(ONE_PATTERN))
    }

    pub(super) fn fragment(&mut self, cursor: &mut Cursor<'_>) -> Fallible<()> {
        cursor.advance(1);
        let name = cursor.name("the name of the fragment").map_err(or_hint(FRAGMENT_SHAPE))?;
        cursor.expect("=").map_err(or_hint(FRAGMENT_SHAPE))?;
        let pattern = cursor.pattern("a string").map_err(or_hint(FRAGMENT_SHAPE))?;
        self.file.fragments.push(Fragment { name, pattern, pattern_span: cursor.last() });
        self.semicolon(cursor).map_err(or_hint(FRAGMENT_SHAPE))
    }
}

/// Gives an error this hint, unless it has a better one.
fn or_hint(hint: &str) -> impl Fn(Box<Diagnostic>) -> Box<Diagnostic> {
    move |error| if error.help.is_some() { error } else { habits::hinted(error, Some(hint)) }
}

/// Takes `OTHER if { condition }`.
fn told_from(cursor: &mut Cursor<'_>) -> Fallible<Clause> {
    let other = cursor.name("a token")?;
    cursor.advance(1);
    match cursor.rest().first().map(|tree| &tree.token) {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
            cursor.advance(1);
            Ok(Clause::ToldFrom(other, Block { code: group.clone(), span: cursor.last() }))
        }
        _ => Err(or_hint(CONDITION_SHAPE)(cursor.expected("`{`"))),
    }
}

/// Takes `with function` or `nested "closer"`, if one of them follows `pattern`.
fn after_pattern(cursor: &mut Cursor<'_>, pattern: &Pattern) -> Fallible<Option<Clause>> {
    let start = cursor.last();
    if cursor.eat_word("with") {
        return Ok(Some(Clause::Hook(rust::function(cursor)?)));
    }
    if !cursor.eat_word("nested") {
        return Ok(None);
    }
    let message = match (pattern, cursor.pattern("a string").map_err(or_hint(NESTED_SHAPE))?) {
        (Pattern::Literal(opener), Pattern::Literal(closer)) => {
            if opener.is_empty() || closer.is_empty() {
                "an opener or a closer cannot be empty"
            } else if *opener == closer {
                "what opens and closes with the same text cannot nest"
            } else {
                return Ok(Some(Clause::Nested(closer)));
            }
        }
        _ => "`nested` stands between two literals, not regexes",
    };
    let error = Diagnostic::new(codes::BAD_LITERAL, start.to(cursor.last()), message);
    Err(error.help(NESTED_SHAPE).into())
}
