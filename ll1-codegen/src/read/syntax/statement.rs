//! Parses each kind of statement, from its first word on.

use ll1_core::Diagnostic;
use proc_macro2::Delimiter;

use super::cursor::Cursor;
use super::start::{Statement, names_rule};
use super::{Parser, attribute, habits, item, rust};
use crate::read::ast::{Attribute, Context, Extern, ExternToken, ItemKind, Name, Property, Rule};
use crate::read::codes;
use crate::read::report::Fallible;
use crate::read::trees::Tree;

pub(super) type Properties = Vec<Attribute<Property>>;

impl Parser<'_, '_> {
    pub(super) fn rule(&mut self, cursor: &mut Cursor<'_>, attributes: Properties) -> Fallible<()> {
        let public = !names_rule(cursor.ahead(1)) && cursor.eat_word("pub");
        let start = attributes.first().map(|first| first.span).or(public.then(|| cursor.last()));
        if public && cursor.eat_group(Delimiter::Parenthesis).is_some() {
            let error = Diagnostic::new(codes::SYNTAX, cursor.last(), "a rule is `pub` or not");
            self.report.add(error.help("restrict the visibility of the module that holds it"));
        }
        let hint = habits::at_statement(*cursor);
        let name = cursor.name("a rule or a token").map_err(|error| habits::hinted(error, hint))?;
        let params = parameters(cursor, |next| next.name("the name of a parameter"))?;
        let ty = if cursor.eat("->") {
            let ty = rust::ty(cursor, |next| next.at("="));
            let hint = (!cursor.at("=")).then_some(habits::RULE_SHAPE);
            Some(ty.map_err(|error| habits::hinted(error, hint))?)
        } else {
            None
        };
        if cursor.at("=>") || !cursor.eat("=") {
            let hint = habits::after_name(&name.text, *cursor);
            return Err(habits::hinted(cursor.expected("`=`"), Some(hint)));
        }
        if let Some(error) = braced_alternatives(*cursor, ty.is_some()) {
            return Err(error);
        }
        let alternatives = item::alternatives(cursor, 0)?;
        let span = start.unwrap_or(name.span).to(cursor.last());
        self.file.rules.push(Rule { attributes, public, name, params, ty, alternatives, span });
        self.semicolon(cursor)
    }

    pub(super) fn mode(&mut self, cursor: &mut Cursor<'_>) -> Fallible<()> {
        cursor.advance(1);
        let name = cursor.name("the name of the mode")?;
        let inside = cursor.expect_group(Delimiter::Brace)?;
        self.statements(inside, Some(&name.text));
        self.file.modes.push(name);
        Ok(())
    }

    pub(super) fn context(&mut self, cursor: &mut Cursor<'_>) -> Fallible<()> {
        let span = cursor.name("`context`")?.span;
        let (mut lifetimes, mut bounds, mut generics) = (Vec::new(), Vec::new(), Vec::new());
        parameters(cursor, |next| {
            if !next.at("'") {
                return rust::generic(next).map(|generic| generics.push(generic));
            }
            let longer = lifetime(next)?;
            let mut goes_on = next.eat(":");
            while goes_on && next.at("'") {
                bounds.push((longer.clone(), lifetime(next)?));
                goes_on = next.eat("+");
            }
            lifetimes.push(longer);
            Ok(())
        })?;
        let inside = cursor.expect_group(Delimiter::Parenthesis)?;
        let params = inside.list(|next| {
            let name = next.name("the name of a parameter")?;
            next.expect(":")?;
            Ok((name, rust::ty(next, |end| end.at(","))?))
        })?;
        let (mut predicates, mut goes_on) = (Vec::new(), cursor.eat_word("where"));
        while goes_on && !cursor.at(";") {
            predicates.push(rust::predicate(cursor)?);
            goes_on = cursor.eat(",");
        }
        self.file.contexts.push(Context { lifetimes, bounds, generics, predicates, params, span });
        self.semicolon(cursor)
    }

    pub(super) fn external(&mut self, cursor: &mut Cursor<'_>) -> Fallible<()> {
        let span = cursor.name("`extern`")?.span;
        let hint = r#"it is written like `extern Token { "+" = Token::Plus, }`"#;
        let ty = rust::ty(cursor, |next| next.at_group(Delimiter::Brace))
            .map_err(|error| habits::hinted(error, Some(hint)))?;
        let mut inside = cursor.expect_group(Delimiter::Brace)?;
        let mut external = Extern { ty, tokens: Vec::new(), whole: true, span };
        while !inside.is_done() && !self.report.is_full() {
            let attributes = attribute::outer(&mut inside, self.report);
            let start = inside;
            if let Some(token) = self.report.take(external_token(&mut inside, attributes)) {
                external.tokens.push(token);
            } else {
                external.whole = false;
                inside = self.pass_over(start, ",");
            }
        }
        self.file.externs.push(external);
        Ok(())
    }

    /// Takes the `;` that ends a statement. If it is just missing, nothing need be passed over.
    pub(super) fn semicolon(&mut self, cursor: &mut Cursor<'_>) -> Fallible<()> {
        if cursor.eat(";") {
            return Ok(());
        }
        let is_keyword = Statement::at(*cursor) != Statement::Rule;
        if !(cursor.is_done() || is_keyword || Statement::surely_starts(*cursor)) {
            return Err(cursor.expected("`;`"));
        }
        let error = Diagnostic::new(codes::SYNTAX, cursor.last(), "a `;` is missing");
        self.report.add(error.here("it belongs after this"));
        Ok(())
    }
}

fn lifetime(cursor: &mut Cursor<'_>) -> Fallible<Name> {
    let start = cursor.span();
    cursor.expect("'")?;
    cursor.name("a lifetime").map(|name| Name { span: start.to(name.span), ..name })
}

/// Takes `<a, b>`, if that is next.
fn parameters<T>(
    cursor: &mut Cursor<'_>,
    mut parameter: impl FnMut(&mut Cursor<'_>) -> Fallible<T>,
) -> Fallible<Vec<T>> {
    let mut names = Vec::new();
    if !cursor.at("<-") && cursor.eat("<") {
        while !cursor.eat(">") {
            names.push(parameter(cursor)?);
            if !cursor.at(">") && !cursor.eat(",") {
                return Err(cursor.expected("`,` or `>`"));
            }
        }
    }
    Ok(names)
}

/// The error for alternatives in braces, as pest and lalrpop have them, which would otherwise be
/// taken for an action alone.
fn braced_alternatives(mut cursor: Cursor<'_>, typed: bool) -> Option<Box<Diagnostic>> {
    let start = cursor.span();
    let modified = cursor.eat("@") || cursor.eat("$") || cursor.eat_word("_");
    let inside = cursor.eat_group(Delimiter::Brace)?;
    // Rust has no `~`, and has `=>` only inside further braces.
    let foreign = |at| inside.ahead(at).at("~") || inside.ahead(at).at("=>");
    // Nor does `|` join strings, or give the `()` of a rule with no type.
    let is_bar = |tree: &Tree| tree.punct() == Some('|');
    let is_plain = |tree: &Tree| is_bar(tree) || tree.is_name() || tree.is_literal();
    let is_string = |tree: &Tree| tree.is_literal() && tree.token.to_string().starts_with('"');
    let trees = inside.rest();
    let is_choice = trees.iter().any(is_bar)
        && trees.iter().all(is_plain)
        && (!typed || trees.iter().any(is_string));
    (modified || is_choice || (0..inside.rest().len()).any(foreign)).then(|| {
        let message = "expected alternatives, found braces";
        let error = Diagnostic::new(codes::SYNTAX, start.to(cursor.last()), message);
        error.help(habits::NO_BRACES).into()
    })
}

fn external_token(cursor: &mut Cursor<'_>, attributes: Properties) -> Fallible<ExternToken> {
    let named = cursor.is(Tree::is_name);
    let token = item::token(cursor)?;
    let name = match token.kind {
        ItemKind::Name(name, _) => name.text,
        ItemKind::Literal(text) => text,
        _ => unreachable!("a token is a name or a literal"),
    };
    let ty = if cursor.eat("->") { Some(rust::ty(cursor, |next| next.at("="))?) } else { None };
    if cursor.at("=>") || !cursor.eat("=") {
        let hint = "a token is written like `NUMBER -> i64 = Token::Number(value),`";
        return Err(habits::hinted(cursor.expected("`=`"), Some(hint)));
    }
    let pattern = rust::pattern(cursor)?;
    let guard = if cursor.eat_word("if") { Some(rust::guard(cursor)?.tokens) } else { None };
    if !cursor.is_done() {
        cursor.expect(",")?;
    }
    Ok(ExternToken { attributes, name, named, span: token.span, ty, pattern, guard })
}
