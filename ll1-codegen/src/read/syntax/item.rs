//! Parses alternatives and their items.

use ll1_core::grammar::Pattern;
use ll1_core::{Diagnostic, Span};
use proc_macro2::{Delimiter, TokenTree};

use super::cursor::Cursor;
use super::start::Statement;
use super::{habits, precedence};
use crate::read::ast::{Action, Alternative, Binding, Item, ItemKind};
use crate::read::codes;
use crate::read::limits::MAX_NESTING;
use crate::read::report::Fallible;
use crate::read::rust::refill;
use crate::read::trees::{Tree, too_deep};

/// Takes alternatives, up to a `;`, the end of their group or the start of another statement.
/// `depth` is how many groups and lists of arguments they stand in.
pub(super) fn alternatives(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Vec<Alternative>> {
    let mut alternatives = Vec::new();
    eat_bar(cursor);
    loop {
        alternatives.push(alternative(cursor, depth)?);
        if !eat_bar(cursor) {
            return Ok(alternatives);
        }
    }
}

/// Takes a `|`. A doc comment before it is only a comment.
fn eat_bar(cursor: &mut Cursor<'_>) -> bool {
    let is_doc = |attribute: Cursor<'_>| attribute.at_word("doc");
    let mut next = *cursor;
    while next.at("#") && next.ahead(1).eat_group(Delimiter::Bracket).is_some_and(is_doc) {
        next.advance(2);
    }
    let found = next.eat("|");
    if found {
        *cursor = next;
    }
    found
}

fn at_end(cursor: Cursor<'_>) -> bool {
    let starts_statement = Statement::surely_starts(cursor) && !at_lazy(cursor);
    cursor.is_done() || cursor.at("|") || cursor.at(";") || starts_statement
}

fn at_lazy(cursor: Cursor<'_>) -> bool {
    let is_lazy = |inside: Cursor<'_>| inside.at_word("lazy") && inside.ahead(1).is_done();
    cursor.at("#") && cursor.ahead(1).eat_group(Delimiter::Bracket).is_some_and(is_lazy)
}

fn alternative(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Alternative> {
    let precedence = precedence::attribute(cursor, depth)?;
    let start = cursor.span();
    let recovery = cursor.eat("!");
    let mut items = Vec::new();
    while !(at_end(*cursor) || cursor.at("@") || cursor.at_group(Delimiter::Brace)) {
        items.push(bound_item(cursor, depth)?);
    }
    let written = (recovery || !items.is_empty()).then(|| start.to(cursor.last()));
    let action = if at_end(*cursor) { None } else { Some(action(cursor)?) };
    let Some(span) = written.or(action.as_ref().map(|action| action.span)) else {
        return Err(empty(*cursor));
    };
    if depth > 0 && recovery {
        return Err(misplaced_recovery(start));
    }
    if let Some(action) = action.as_ref().filter(|_| depth > 0) {
        let error =
            Diagnostic::new(codes::MISPLACED_ACTION, action.span, "a group holds no action");
        let error = error.help("make the group a rule of its own, with a type");
        return Err(habits::if_count(error, &action.body));
    }
    Ok(Alternative { recovery, precedence, items, action, span })
}

fn empty(cursor: Cursor<'_>) -> Box<Diagnostic> {
    if cursor.at("#") && !Statement::surely_starts(cursor.past_attributes()) {
        let message = "an attribute stands before a whole rule, not before an alternative";
        let error = Diagnostic::new(codes::BAD_ATTRIBUTE, cursor.span(), message);
        return error.help("only a precedence with a number does, as in `#[left(2)]`").into();
    }
    Diagnostic::new(codes::EMPTY_ALTERNATIVE, cursor.last(), "an alternative with nothing in it")
        .here("nothing follows this")
        .help("write `()` for the empty string")
        .into()
}

fn misplaced_recovery(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(codes::SYNTAX, span, "`!` can only be the first item of a rule's alternative")
        .note("it marks the alternative that is taken after a syntax error")
        .help(habits::NO_LOOKAHEAD)
        .into()
}

/// Takes an action, with the `@name` before it.
fn action(cursor: &mut Cursor<'_>) -> Fallible<Action> {
    let at = cursor.span();
    let span_name = if cursor.eat("@") { Some(cursor.name("a name for the span")?) } else { None };
    let tree = cursor.rest().first().filter(|_| cursor.at_group(Delimiter::Brace));
    let Some(Tree { token: TokenTree::Group(group), span, children, .. }) = tree else {
        let message = "`@name` must stand just before an action";
        return Err(Diagnostic::new(codes::MISPLACED_ACTION, at.to(cursor.last()), message)
            .help("it binds the span of the whole alternative: `a b @span { span.start }`")
            .into());
    };
    cursor.advance(1);
    let is_comma = |tree: &Tree| tree.punct() == Some(',');
    if children.iter().any(is_comma) && children.iter().all(|it| it.is_literal() || is_comma(it)) {
        let error = Diagnostic::new(codes::SYNTAX, *span, "a repetition cannot be counted");
        return Err(error.help(habits::NO_COUNTS).into());
    }
    let fallible = children.first().is_some_and(|first| first.punct() == Some('?'));
    let body = refill(group, group.stream().into_iter().skip(usize::from(fallible)).collect());
    if at_end(*cursor) {
        return Ok(Action { span_name, fallible, body, span: *span });
    }
    let help = match cursor.at("*") || cursor.at("+") || cursor.at("?") {
        true => "braces hold Rust code; a group stands in parentheses",
        false => "end the rule with `;`, or start another alternative with `|`",
    };
    let error =
        Diagnostic::new(codes::MISPLACED_ACTION, cursor.span(), "nothing may follow an action")
            .also(*span, "this action ends its alternative")
            .help(help);
    Err(habits::if_count(error, &body))
}

fn bound_item(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Item> {
    let lazy = at_lazy(*cursor);
    cursor.advance(if lazy { 2 } else { 0 });
    let binds = |next: Cursor<'_>| next.is(Tree::is_name) && next.ahead(1).at(":");
    let mutable = binds(cursor.ahead(1)) && cursor.eat_word("mut");
    let mut binding = None;
    if binds(*cursor) {
        let name = cursor.name("a name")?;
        cursor.advance(1);
        binding = (name.text != "_").then_some(Binding { name, mutable });
    }
    let item = item(cursor, depth)?;
    if lazy && !matches!(item.kind, ItemKind::Optional(_) | ItemKind::Repeat { .. }) {
        let message = "only an option or a repetition can be `#[lazy]`";
        return Err(Diagnostic::new(codes::BAD_ATTRIBUTE, item.span, message).into());
    }
    Ok(Item { binding, lazy, ..item })
}

/// Takes an item with the operators after it.
fn item(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Item> {
    let start = cursor.span();
    let mut item = difference(cursor, depth)?;
    while cursor.at("?") || cursor.at("*") || cursor.at("+") {
        let at_least_one = cursor.at("+");
        let separated = cursor.eat("**") || cursor.eat("++");
        let kind = if !separated && cursor.advance(1)[0].punct() == Some('?') {
            ItemKind::Optional(Box::new(item))
        } else {
            let separator =
                separated.then(|| difference(cursor, depth).map(Box::new)).transpose()?;
            let trailing = separated && cursor.eat("?");
            ItemKind::Repeat { item: Box::new(item), at_least_one, separator, trailing }
        };
        item = Item::new(kind, start.to(cursor.last()));
        if depth + height(&item) > MAX_NESTING {
            return Err(too_deep(cursor.last()));
        }
        if separated {
            break;
        }
    }
    Ok(item)
}

/// Takes an atom with any `- atom` after it.
fn difference(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Item> {
    let (base, mut others) = (atom(cursor, depth)?, Vec::new());
    while !cursor.at("->") && cursor.eat("-") {
        others.push(atom(cursor, depth + 1)?);
    }
    if others.is_empty() {
        return Ok(base);
    }
    let span = base.span.to(cursor.last());
    Ok(Item::new(ItemKind::Except(Box::new(base), others), span))
}

fn height(item: &Item) -> usize {
    item.children().into_iter().map(|child| 1 + height(child)).max().unwrap_or(0)
}

fn atom(cursor: &mut Cursor<'_>, depth: usize) -> Fallible<Item> {
    let start = cursor.span();
    if depth > MAX_NESTING {
        return Err(too_deep(start));
    }
    if cursor.at("!") {
        return Err(misplaced_recovery(start));
    }
    // `$(a b)` is how peg asks for the text of a match, and is better refused as that.
    if !cursor.ahead(1).at_group(Delimiter::Parenthesis) && cursor.eat("$") {
        return Ok(Item::new(ItemKind::End, start));
    }
    if !cursor.at_joined("..") && cursor.eat(".") {
        return Ok(Item::new(ItemKind::Any, start));
    }
    if let Some(mut inside) = cursor.eat_group(Delimiter::Parenthesis) {
        let kind = match inside.is_done() {
            true => ItemKind::Empty,
            false => ItemKind::Group(alternatives(&mut inside, depth + 1)?),
        };
        return match inside.is_done() {
            true => Ok(Item::new(kind, start)),
            false => Err(inside.expected("`)`")),
        };
    }
    if !cursor.is(|tree| tree.is_name() || tree.is_literal()) {
        let error = cursor.expected("a token, a rule or a group");
        return Err(habits::hinted(error, habits::in_alternative(*cursor)));
    }
    let mut item = token(cursor)?;
    // `a <b:c>` is a binding as lalrpop writes it, and is better refused as that.
    if let ItemKind::Name(_, arguments) = &mut item.kind
        && !cursor.ahead(2).at(":")
        && cursor.eat("<")
    {
        while arguments.is_empty() || !cursor.eat(">") {
            arguments.push(self::item(cursor, depth + 1)?);
            if !cursor.at(">") && !cursor.eat(",") {
                let hint = "an argument of several items stands in parentheses: `list<(a b)>`";
                return Err(habits::hinted(cursor.expected("`,` or `>`"), Some(hint)));
            }
        }
        item.span = start.to(cursor.last());
    }
    Ok(item)
}

/// Takes a name or a literal.
pub(super) fn token(cursor: &mut Cursor<'_>) -> Fallible<Item> {
    let span = cursor.span();
    if cursor.is(Tree::is_name) {
        let kind = ItemKind::Name(cursor.name("a name")?, Vec::new());
        return Ok(Item::new(kind, span));
    }
    let (message, help) = match cursor.pattern("a token")? {
        Pattern::Literal(text) if !text.is_empty() => {
            return Ok(Item::new(ItemKind::Literal(text), span));
        }
        Pattern::Literal(_) => ("an empty literal", "write `()` for the empty string"),
        _ => (
            "a raw string is a regex, and a regex needs a name",
            "declare it, as in `token NAME = r\"...\";`, or drop the `r` to match the text itself",
        ),
    };
    Err(Diagnostic::new(codes::BAD_LITERAL, span, message).help(help).into())
}
