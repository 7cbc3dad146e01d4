//! Parses token trees into statements.
//!
//! A statement with an error is reported and left out, and parsing goes on after it. The names that
//! it may have declared are kept, so that their uses are not reported too.
//!
//! No word is reserved: `token` starts a declaration in `token X = "x";` and is a rule's name in
//! `token = "x";`.

mod attribute;
mod cursor;
mod habits;
mod item;
mod rust;
mod statement;

use ll1_core::Diagnostic;
use proc_macro2::Delimiter;

use self::cursor::Cursor;
use super::ast::File;
use super::codes;
use super::report::{Fallible, Report};
use super::trees::Tree;

pub(super) fn file(trees: &[Tree], report: &mut Report) -> File {
    let mut parser = Parser { file: File::default(), report };
    parser.statements(Cursor::new(trees), None);
    parser.file
}

/// The kinds of statement.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Statement {
    Setting,
    Use,
    Context,
    Token,
    Mode,
    Extern,
    Rule,
}

impl Statement {
    /// The kind of the statement at `cursor`, which is past its attributes.
    fn at(mut cursor: Cursor<'_>) -> Self {
        if cursor.at("#!") {
            return Self::Setting;
        }
        if cursor.at_word("pub") && !names_rule(cursor.ahead(1)) {
            cursor.advance(1);
            cursor.eat_group(Delimiter::Parenthesis);
        }
        let keywords = [
            ("use", Self::Use),
            ("context", Self::Context),
            ("token", Self::Token),
            ("skip", Self::Token),
            ("mode", Self::Mode),
            ("extern", Self::Extern),
        ];
        let keyword = keywords.into_iter().find(|(word, _)| cursor.at_word(word));
        keyword.filter(|_| !names_rule(cursor.ahead(1))).map_or(Self::Rule, |(_, kind)| kind)
    }

    /// Whether what is at `cursor` could not go on an alternative, and looks like a statement.
    fn surely_starts(cursor: Cursor<'_>) -> bool {
        let defines = |next: Cursor<'_>| {
            let after = past_parameters(next.ahead(1));
            next.is(Tree::is_name) && (after.at("->") || after.at("=") && !after.at("=>"))
        };
        let second = cursor.ahead(1);
        let declares = ["pub", "token", "skip"].iter().any(|word| cursor.at_word(word));
        let is_regex = |tree: &Tree| tree.is_literal() && tree.token.to_string().starts_with('r');
        cursor.at("#!")
            || cursor.at("#") && second.at_group(Delimiter::Bracket)
            || defines(cursor)
            || declares && defines(second)
            || cursor.at_word("skip") && second.is(is_regex)
            || cursor.at_word("use") && second.ahead(1).at("::")
    }
}

/// Whether the word before `cursor` is the name of a rule that is being defined.
fn names_rule(cursor: Cursor<'_>) -> bool {
    cursor.at("=") || cursor.at("->") || cursor.at("<") && cursor.ahead(1).is(Tree::is_name)
}

/// The cursor past `<A, B>`, if that is next.
fn past_parameters(cursor: Cursor<'_>) -> Cursor<'_> {
    let mut next = cursor;
    if next.eat("<") {
        while next.is(Tree::is_name) || next.at(",") {
            next.advance(1);
        }
    }
    if next.eat(">") { next } else { cursor }
}

struct Parser<'a> {
    file: File,
    report: &'a mut Report,
}

impl Parser<'_> {
    /// Parses a whole grammar, or the inside of `mode`.
    fn statements(&mut self, mut cursor: Cursor<'_>, mode: Option<&str>) {
        while !cursor.is_done() && !self.report.is_full() {
            // A `;` too many is harmless, and natural after the braces of `mode` and `extern`.
            if cursor.eat(";") {
                continue;
            }
            let start = cursor;
            if let Err(error) = self.statement(&mut cursor, mode) {
                self.report.add(*error);
                cursor = self.pass_over(attribute::past(start), ";");
            }
        }
    }

    fn statement(&mut self, cursor: &mut Cursor<'_>, mode: Option<&str>) -> Fallible<()> {
        let head = attribute::past(*cursor);
        let kind = Statement::at(head);
        if mode.is_some() && kind != Statement::Token {
            let hint = "a mode holds only tokens and skips; rules stand outside it";
            return Err(habits::hinted(head.expected("`token` or `skip`"), Some(hint)));
        }
        if kind == Statement::Use {
            self.file.uses.push(rust::import(cursor)?);
            return Ok(());
        }
        let attributes = attribute::outer(cursor, self.report);
        if !matches!(kind, Statement::Rule | Statement::Token) {
            for attribute in attributes.iter().filter(|attribute| attribute.name != "doc") {
                let message = format!("`#[{}]` stands before no rule or token", attribute.name);
                self.report.add(Diagnostic::new(codes::BAD_ATTRIBUTE, attribute.span, message));
            }
        }
        if kind != Statement::Rule && cursor.eat_word("pub") {
            let error = Diagnostic::new(codes::SYNTAX, cursor.last(), "only a rule can be `pub`");
            self.report.add(error.help("remove it"));
        }
        match kind {
            Statement::Setting => {
                let setting = attribute::inner(cursor);
                self.file.settings.extend(self.report.take(setting));
                Ok(())
            }
            Statement::Context => self.context(cursor),
            Statement::Token => self.token(cursor, attributes, mode),
            Statement::Mode => self.mode(cursor),
            Statement::Extern => self.external(cursor),
            Statement::Rule | Statement::Use => self.rule(cursor, attributes),
        }
    }

    /// Passes over a statement with an error, and notes the names that it may declare.
    fn pass_over<'t>(&mut self, mut cursor: Cursor<'t>, terminator: &str) -> Cursor<'t> {
        let mut in_head = true;
        let mut after_braces = false;
        while !(cursor.is_done() || cursor.eat(terminator)) {
            // Braces may end a statement of another tool's, or a Rust item.
            if after_braces && Statement::surely_starts(cursor) {
                break;
            }
            in_head &= !(cursor.at("=") || cursor.at(":") || cursor.at("->"));
            after_braces = cursor.at_group(Delimiter::Brace);
            if (in_head || Statement::surely_starts(cursor))
                && let Ok(name) = cursor.name("a name")
            {
                self.file.unread.insert(name.text);
            } else if let Some(inside) = cursor.eat_group(Delimiter::Brace) {
                if in_head {
                    self.note_every_name(inside);
                }
            } else {
                cursor.advance(1);
            }
        }
        cursor
    }

    fn note_every_name(&mut self, mut cursor: Cursor<'_>) {
        while !cursor.is_done() {
            match cursor.name("a name") {
                Ok(name) => _ = self.file.unread.insert(name.text),
                Err(_) => _ = cursor.advance(1),
            }
        }
    }
}
