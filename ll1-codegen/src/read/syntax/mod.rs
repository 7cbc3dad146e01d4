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
mod include;
mod item;
mod precedence;
mod rust;
mod start;
mod statement;
mod token;

pub(super) use habits::NO_COUNTS;
pub(crate) use include::FileTrees;
pub(super) use include::{Includes, Split};
use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};
use proc_macro2::Delimiter;

use self::cursor::Cursor;
use self::start::Statement;
use super::ast::File;
use super::codes;
use super::report::{Fallible, Report};
use super::trees::Tree;

/// With no `includes`, the files that are included are only listed.
pub(super) fn file(
    trees: &[Tree],
    includes: Option<&mut Includes<'_>>,
    report: &mut Report,
) -> File {
    let mut parser = Parser { file: File::default(), includes, report };
    parser.statements(Cursor::new(trees), None);
    parser.file
}

struct Parser<'a, 'f> {
    file: File,
    includes: Option<&'a mut Includes<'f>>,
    report: &'a mut Report,
}

impl Parser<'_, '_> {
    /// Parses a whole grammar, or the inside of `mode`.
    fn statements(&mut self, mut cursor: Cursor<'_>, mode: Option<&str>) {
        let mut run: Option<Span> = None;
        while !cursor.is_done() && !self.report.is_full() {
            // A `;` too many is harmless, and natural after the braces of `mode` and `extern`.
            if cursor.eat(";") {
                continue;
            }
            let start = cursor;
            let kind = Statement::at(start.past_attributes());
            let is_declaration = !matches!(kind, Statement::Rule | Statement::Include);
            self.file.declarations.extend(run.take_if(|_| !is_declaration));
            if let Err(error) = self.statement(&mut cursor, mode) {
                self.report.add(*error);
                cursor = self.pass_over(start.past_attributes(), ";");
            }
            if is_declaration && mode.is_none() {
                run = Some(run.unwrap_or(start.span()).to(cursor.last()));
            }
        }
        self.file.declarations.extend(run);
    }

    fn statement(&mut self, cursor: &mut Cursor<'_>, mode: Option<&str>) -> Fallible<()> {
        let head = cursor.past_attributes();
        let kind = Statement::at(head);
        if mode.is_some() && !matches!(kind, Statement::Token | Statement::Fragment) {
            let hint = "a mode holds only tokens and skips; rules stand outside it";
            return Err(habits::hinted(head.expected("`token` or `skip`"), Some(hint)));
        }
        if kind == Statement::Use {
            let (is_included, import) =
                (cursor.span().file() != FileId::default(), rust::import(cursor)?);
            // Each file may import what it needs, though Rust takes each import only once.
            let text = import.to_string();
            let has_files = is_included || !self.file.includes.is_empty();
            if !(has_files && self.file.uses.iter().any(|it| it.to_string() == text)) {
                self.file.uses.push(import);
            }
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
            Statement::Include => self.include(cursor),
            Statement::Context => self.context(cursor),
            Statement::Token => self.token(cursor, attributes, mode),
            Statement::Fragment => self.fragment(cursor),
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
