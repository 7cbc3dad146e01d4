//! Parses attributes. Where each may stand is checked later.

use ll1_core::Diagnostic;
use ll1_core::grammar::{Fixity, Input, Lookahead};
use proc_macro2::Delimiter;
use syn::Lit;

use super::cursor::Cursor;
use super::{habits, item, rust};
use crate::read::ast::{Attribute, Item, Name, Property, Setting};
use crate::read::codes;
use crate::read::module::{Backend, Lexer};
use crate::read::report::{Fallible, Report, nearest};
use crate::read::trees::stream;

/// Each outer attribute, with an example of it.
const PROPERTIES: &[(&str, &str)] = &[
    ("doc", r#"#[doc = "text"]"#),
    ("label", r#"#[label = "a number"]"#),
    ("left", r#"#[left("+", "-")]"#),
    ("right", r#"#[right("^")]"#),
    ("nonassoc", r#"#[nonassoc("==")]"#),
    ("prefix", r#"#[prefix("-")]"#),
    ("postfix", r#"#[postfix("!")]"#),
    ("greedy", r#"#[greedy("else")]"#),
    ("lookahead", "#[lookahead(2)]"),
    ("prefix_entry", "#[prefix_entry]"),
    ("ignore_case", "#[ignore_case]"),
    ("contextual", "#[contextual]"),
    ("soft_keywords", "#[soft_keywords]"),
    ("reserved", "#[reserved]"),
    ("allow", "#[allow(lost_sentences)]"),
    ("push", "#[push(mode_name)]"),
    ("pop", "#[pop]"),
    ("mode", "#[mode(mode_name)]"),
    ("as", "#[as(NAME)]"),
];

/// Each inner attribute, with an example of it.
const SETTINGS: &[(&str, &str)] = &[
    ("doc", r#"#![doc = "text"]"#),
    ("backend", "#![backend(table)]"),
    ("lexer", "#![lexer(logos)]"),
    ("input", "#![input(bytes)]"),
    ("tree", "#![tree]"),
    ("error", "#![error(MyError)]"),
    ("strict", "#![strict]"),
    ("lookahead", "#![lookahead]"),
    ("ignore_case", "#![ignore_case]"),
    ("forbid", "#![forbid(unsafe_code)]"),
    ("max_stack", "#![max_stack(4_000_000)]"),
    ("max_depth", "#![max_depth(100_000)]"),
];

const RUST_ATTRIBUTES: &str = "Rust's own attributes go on the module that holds the grammar; a rule or a token can have `#[allow(lost_sentences)]`";

/// Takes any outer attributes. One with an error is reported and left out.
pub(super) fn outer(cursor: &mut Cursor<'_>, report: &mut Report) -> Vec<Attribute<Property>> {
    let mut attributes = Vec::new();
    while cursor.at_attribute() {
        attributes.extend(report.take(attribute(cursor, "#", PROPERTIES, property)));
    }
    attributes
}

/// Takes an inner attribute.
pub(super) fn inner(cursor: &mut Cursor<'_>) -> Fallible<Attribute<Setting>> {
    attribute(cursor, "#!", SETTINGS, setting)
}

fn attribute<T>(
    cursor: &mut Cursor<'_>,
    opener: &str,
    known: &[(&str, &str)],
    meaning: fn(&str, &mut Cursor<'_>) -> Fallible<T>,
) -> Fallible<Attribute<T>> {
    let start = cursor.span();
    cursor.expect(opener)?;
    let mut inside = cursor.expect_group(Delimiter::Bracket)?;
    let name = inside.name("the name of an attribute")?;
    let example = example(known, &name.text).ok_or_else(|| unknown(&name, known))?;
    let meaning = meaning(&name.text, &mut inside)
        .and_then(
            |meaning| if inside.is_done() { Ok(meaning) } else { Err(inside.expected("`]`")) },
        )
        .map_err(|mut error| {
            if error.code == codes::SYNTAX {
                error.code = codes::BAD_ATTRIBUTE;
                error.help.get_or_insert_with(|| format!("it is written like `{example}`"));
            }
            error
        })?;
    Ok(Attribute { name: name.text, meaning, span: start.to(cursor.last()) })
}

fn example<'a>(known: &[(&str, &'a str)], name: &str) -> Option<&'a str> {
    known.iter().find(|(known, _)| *known == name).map(|&(_, example)| example)
}

fn unknown(name: &Name, known: &[(&str, &str)]) -> Box<Diagnostic> {
    let names = || known.iter().map(|&(name, _)| name);
    let help = if matches!(&*name.text, "allow" | "expect" | "warn" | "deny" | "cfg") {
        RUST_ATTRIBUTES.to_owned()
    } else if let Some(example) = example(SETTINGS, &name.text) {
        format!("this is an option of the whole grammar, written with `!`: `{example}`")
    } else if let Some(example) = example(PROPERTIES, &name.text) {
        format!("this stands before one rule or token, with no `!`: `{example}`")
    } else if let Some(near) = nearest(&name.text, names()) {
        format!("did you mean `{near}`?")
    } else if matches!(&*name.text, "precedence" | "assoc" | "prec") {
        "list the operators on the rule, loosest first: `#[left(\"+\")] #[left(\"*\")]`".to_owned()
    } else {
        format!("there are `{}`", names().skip(1).collect::<Vec<_>>().join("`, `"))
    };
    let message = format!("unknown attribute `{}`", name.text);
    Diagnostic::new(codes::UNKNOWN_ATTRIBUTE, name.span, message).help(help).into()
}

fn property(name: &str, cursor: &mut Cursor<'_>) -> Fallible<Property> {
    Ok(match name {
        "doc" if cursor.at_group(Delimiter::Parenthesis) => {
            Property::DocOptions(stream(cursor.advance(1)))
        }
        "doc" => Property::Doc(text(cursor)?),
        "label" => Property::Label(text(cursor)?),
        "left" => Property::Level(Fixity::Left, tokens(cursor)?),
        "right" => Property::Level(Fixity::Right, tokens(cursor)?),
        "nonassoc" => Property::Level(Fixity::Nonassoc, tokens(cursor)?),
        "prefix" => Property::Level(Fixity::Prefix, tokens(cursor)?),
        "postfix" => Property::Level(Fixity::Postfix, tokens(cursor)?),
        "greedy" => Property::Greedy(tokens(cursor)?),
        "lookahead" if cursor.is_done() => Property::Lookahead(Lookahead::Unbounded),
        "lookahead" => Property::Lookahead(argument(cursor, lookahead)?),
        "ignore_case" => Property::IgnoreCase,
        "prefix_entry" => Property::PrefixEntry,
        "contextual" => Property::Contextual,
        "soft_keywords" => Property::SoftKeywords,
        "reserved" => Property::Reserved,
        "allow" => choice(cursor, &[("lost_sentences", ())])
            .map(|()| Property::MayLose)
            .map_err(|error| habits::hinted(error, Some(RUST_ATTRIBUTES)))?,
        "push" => Property::Push(argument(cursor, |inside| inside.name("the name of a mode"))?),
        "mode" => Property::Switch(argument(cursor, |inside| inside.name("the name of a mode"))?),
        "as" => Property::SeenAs(argument(cursor, item::token)?),
        _ => Property::Pop,
    })
}

fn setting(name: &str, cursor: &mut Cursor<'_>) -> Fallible<Setting> {
    Ok(match name {
        "doc" => Setting::Doc(text(cursor)?),
        "backend" => Setting::Backend(choice(
            cursor,
            &[("descent", Backend::Descent), ("table", Backend::Table)],
        )?),
        "lexer" => {
            Setting::Lexer(choice(cursor, &[("builtin", Lexer::Builtin), ("logos", Lexer::Logos)])?)
        }
        "input" => {
            Setting::Input(choice(cursor, &[("str", Input::Text), ("bytes", Input::Bytes)])?)
        }
        "tree" => Setting::Tree,
        "error" => Setting::Error(argument(cursor, |inside| rust::ty(inside, |_| false))?),
        "strict" => Setting::Strict,
        "lookahead" => Setting::Lookahead,
        "ignore_case" => Setting::IgnoreCase,
        "forbid" => choice(cursor, &[("unsafe_code", ())]).map(|()| Setting::ForbidUnsafe)?,
        "max_stack" => Setting::MaxStack(argument(cursor, number)? as usize),
        _ => Setting::MaxDepth(argument(cursor, number)?),
    })
}

/// Takes `= "text"`.
fn text(cursor: &mut Cursor<'_>) -> Fallible<String> {
    cursor.expect("=")?;
    let before = *cursor;
    match cursor.literal("a string")? {
        Lit::Str(text) => Ok(text.value()),
        _ => Err(before.expected("a string")),
    }
}

/// Takes parentheses that hold one thing.
fn argument<T>(
    cursor: &mut Cursor<'_>,
    parse: impl FnOnce(&mut Cursor<'_>) -> Fallible<T>,
) -> Fallible<T> {
    let mut inside = cursor.expect_group(Delimiter::Parenthesis)?;
    let value = parse(&mut inside)?;
    if inside.is_done() { Ok(value) } else { Err(inside.expected("`)`")) }
}

fn tokens(cursor: &mut Cursor<'_>) -> Fallible<Vec<Item>> {
    let inside = cursor.expect_group(Delimiter::Parenthesis)?;
    if inside.is_done() { Err(inside.expected("a token")) } else { inside.list(item::token) }
}

fn choice<T: Copy>(cursor: &mut Cursor<'_>, choices: &[(&str, T)]) -> Fallible<T> {
    argument(cursor, |inside| match choices.iter().find(|(word, _)| inside.eat_word(word)) {
        Some(&(_, value)) => Ok(value),
        None => {
            let words = choices.iter().map(|(word, _)| format!("`{word}`")).collect::<Vec<_>>();
            Err(inside.expected(&words.join(" or ")))
        }
    })
}

fn lookahead(cursor: &mut Cursor<'_>) -> Fallible<Lookahead> {
    if let Lit::Int(number) = cursor.literal("a number")?
        && let Ok(tokens @ 2..=Lookahead::MAX_TOKENS) = number.base10_parse()
    {
        return Ok(Lookahead::Tokens(tokens));
    }
    let message = format!("expected a number of tokens from 2 to {}", Lookahead::MAX_TOKENS);
    let error = Diagnostic::new(codes::BAD_ATTRIBUTE, cursor.last(), message);
    Err(error.help("every rule looks at one token, and `#[lookahead]` sets no limit").into())
}

/// The generated code must compile for 32-bit targets too, so no number is wider.
fn number(cursor: &mut Cursor<'_>) -> Fallible<u32> {
    if let Lit::Int(number) = cursor.literal("a number")?
        && let Ok(value @ 1..) = number.base10_parse()
    {
        return Ok(value);
    }
    let message = format!("expected a whole number from 1 to {}", u32::MAX);
    Err(Diagnostic::new(codes::BAD_ATTRIBUTE, cursor.last(), message).into())
}
