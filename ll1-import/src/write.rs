//! Writes a draft in the grammar language, and notes where each part came from.
//!
//! Lines may be of any length. Breaking them is left to `ll1 fmt`.

use std::collections::{HashMap, VecDeque};
use std::fmt::Write;
use std::ops::Range;

use ll1_core::Span;
use ll1_core::diagnostic::FileId;
use ll1_core::grammar::{Fixity, Lookahead};

use crate::draft::{
    Alternative, Draft, Item, ItemKind, ModeChange, Name, Pattern, Role, Rule, Statement, Token,
};
use crate::origins::Origins;
use crate::remarks::{self, Remark};

/// Which choices may look ahead.
#[derive(Debug)]
pub(crate) enum Ahead {
    Everywhere,
    /// By the name of the rule.
    Rules(HashMap<String, Lookahead>),
}

/// The text of a draft, with where its parts came from. `sources` has the text of each file.
pub(crate) fn text(draft: &Draft, sources: &[&str], ahead: &Ahead) -> (String, Origins) {
    let (header, remarks) = remarks::of(draft, sources);
    let mut writer =
        Writer { out: String::new(), origins: Vec::new(), remarks, sources, ahead, indent: "" };
    header.iter().for_each(|remark| writer.remark(remark));
    writer.blank_line();
    let options = [
        (draft.is_large(), "backend(table)"),
        (draft.bytes, "input(bytes)"),
        (draft.ignore_case, "ignore_case"),
        (matches!(ahead, Ahead::Everywhere), "lookahead"),
        (true, "tree"),
    ];
    for (_, option) in options.iter().filter(|it| it.0) {
        _ = writeln!(writer.out, "#![{option}]");
    }
    writer.blank_line();
    writer.statements(&draft.statements);
    writer.blank_line();
    std::mem::take(&mut writer.remarks).iter().flatten().for_each(|it| writer.remark(it));
    let Writer { mut out, origins, .. } = writer;
    out.truncate(out.trim_end().len());
    (out + "\n", Origins::new(origins))
}

struct Writer<'a> {
    out: String,
    origins: Vec<(Range<usize>, Span)>,
    /// For each file, the remarks that are not written yet, in order.
    remarks: Vec<VecDeque<Remark>>,
    sources: &'a [&'a str],
    ahead: &'a Ahead,
    indent: &'static str,
}

impl Writer<'_> {
    fn statements(&mut self, statements: &[Statement]) {
        let mut is_added = false;
        for statement in statements {
            let span = statement.span();
            self.remarks_before(span, true);
            // What a reader has added has no text, and stands together.
            let was_added = std::mem::replace(&mut is_added, span.range().is_empty());
            let is_apart = match is_added {
                true => !was_added,
                false => remarks::follows_blank_line(self.sources, span),
            };
            if is_apart {
                self.blank_line();
            }
            match statement {
                Statement::Rule(rule) => self.rule(rule),
                Statement::Token(token) => self.token(token),
                Statement::Fragment(name, regex) => {
                    _ = write!(self.out, "{}fragment ", self.indent);
                    self.name(name);
                    self.out.push_str(" = ");
                    self.marked(name.span, |this| this.out.push_str(&raw(&regex.to_string())));
                    self.out.push_str(";\n");
                }
                Statement::Mode(name, inner) => {
                    self.out.push_str("mode ");
                    self.name(name);
                    self.out.push_str(" {\n");
                    self.indent = "    ";
                    self.statements(inner);
                    self.indent = "";
                    self.out.push_str("}\n");
                }
            }
        }
    }

    fn rule(&mut self, rule: &Rule) {
        if let Ahead::Rules(rules) = self.ahead {
            match rules.get(&rule.name.text) {
                Some(Lookahead::Tokens(n)) => _ = writeln!(self.out, "#[lookahead({n})]"),
                Some(Lookahead::Unbounded) => self.out.push_str("#[lookahead]\n"),
                None => {}
            }
        }
        self.out.push_str(if rule.is_entry { "pub " } else { "" });
        self.name(&rule.name);
        let has_remark = rule.alternatives.last().is_some_and(|it| self.has_remark_before(it.span));
        if !has_remark && rule.alternatives.iter().all(|it| it.precedence.is_none()) {
            self.out.push_str(" = ");
            self.alternatives(&rule.alternatives);
            return self.out.push_str(";\n");
        }
        self.out.push_str(" =\n");
        self.indent = "    ";
        for alternative in &rule.alternatives {
            self.remarks_before(alternative.span, false);
            self.out.push_str("    | ");
            self.alternative(alternative);
            self.out.push('\n');
        }
        self.indent = "";
        self.out.pop();
        self.out.push_str(";\n");
    }

    fn alternatives(&mut self, alternatives: &[Alternative]) {
        for (at, alternative) in alternatives.iter().enumerate() {
            self.out.push_str(if at == 0 { "" } else { " | " });
            self.alternative(alternative);
        }
    }

    fn alternative(&mut self, alternative: &Alternative) {
        if let Some(precedence) = alternative.precedence {
            let fixity = match precedence.fixity {
                Fixity::Left => "left",
                Fixity::Right => "right",
                Fixity::Nonassoc => "nonassoc",
                Fixity::Prefix => "prefix",
                Fixity::Postfix => "postfix",
            };
            let attribute = format!("#[{fixity}({})] ", precedence.level);
            self.marked(alternative.span, |this| this.out.push_str(&attribute));
        }
        self.marked(alternative.span, |this| {
            this.out.push_str(if alternative.items.is_empty() { "()" } else { "" });
            for (at, item) in alternative.items.iter().enumerate() {
                this.out.push_str(if at == 0 { "" } else { " " });
                this.item(item);
            }
        });
    }

    fn item(&mut self, item: &Item) {
        self.out.push_str(if matches!(item.kind, ItemKind::Lazy(_)) { "#[lazy] " } else { "" });
        if let Some(field) = &item.field {
            self.marked(item.span, |this| _ = write!(this.out, "{field}:"));
        }
        self.marked(item.span, |this| match &item.kind {
            ItemKind::Literal(text) => _ = write!(this.out, "{text:?}"),
            ItemKind::Name(name) => this.out.push_str(name),
            ItemKind::End => this.out.push('$'),
            ItemKind::AnyBut(items) => this.any_but(items),
            ItemKind::Optional(inner) => this.repeated(inner, '?'),
            ItemKind::ZeroOrMore(inner) => this.repeated(inner, '*'),
            ItemKind::OneOrMore(inner) => this.repeated(inner, '+'),
            ItemKind::Lazy(inner) => this.item(inner),
            ItemKind::Group(all) => this.bracketed(true, |this| this.alternatives(all)),
        });
    }

    fn any_but(&mut self, items: &[Item]) {
        self.out.push_str(if items.is_empty() { "." } else { ". - " });
        self.bracketed(items.len() > 1, |this| {
            for (at, item) in items.iter().enumerate() {
                this.out.push_str(if at == 0 { "" } else { " | " });
                this.item(item);
            }
        });
    }

    fn repeated(&mut self, item: &Item, sign: char) {
        let is_atom = match &item.kind {
            ItemKind::Optional(_)
            | ItemKind::ZeroOrMore(_)
            | ItemKind::OneOrMore(_)
            | ItemKind::Lazy(_) => false,
            ItemKind::AnyBut(items) => items.is_empty(),
            _ => true,
        };
        self.bracketed(!is_atom || item.field.is_some(), |this| this.item(item));
        self.out.push(sign);
    }

    fn bracketed(&mut self, is_needed: bool, write: impl FnOnce(&mut Self)) {
        self.out.push_str(if is_needed { "(" } else { "" });
        write(self);
        self.out.push_str(if is_needed { ")" } else { "" });
    }

    fn token(&mut self, token: &Token) {
        let attributes = [
            token.label.as_ref().map(|label| format!("label = {label:?}")),
            token.ignore_case.then(|| "ignore_case".to_owned()),
            token.seen_as.as_ref().map(|name| format!("as({name})")),
        ];
        let changes = token.changes.iter().map(|change| match change {
            ModeChange::Push(mode) => format!("push({mode})"),
            ModeChange::Pop => "pop".to_owned(),
            ModeChange::Replace(mode) => format!("mode({mode})"),
        });
        let attributes = attributes.into_iter().flatten().chain(changes);
        let keyword = match token.role {
            Role::Token => "token",
            Role::Skip => "skip",
            Role::More => "more",
        };
        let pattern = match &token.pattern {
            Pattern::None => None,
            Pattern::Literal(text) => Some(format!("{text:?}")),
            Pattern::Regex(regex) => Some(raw(&regex.to_string())),
            Pattern::Nested(open, close) => Some(format!("{open:?} nested {close:?}")),
        };
        let parts: Vec<String> = token.name.iter().cloned().chain(pattern).collect();
        self.marked(token.span, |Self { out, indent, .. }| {
            attributes.for_each(|it| _ = writeln!(out, "{indent}#[{it}]"));
            _ = writeln!(out, "{indent}{keyword} {};", parts.join(" = "));
        });
    }

    fn name(&mut self, name: &Name) {
        self.marked(name.span, |this| this.out.push_str(&name.text));
    }

    /// Notes that what `write` writes comes from `span`.
    fn marked(&mut self, span: Span, write: impl FnOnce(&mut Self)) {
        let start = self.out.len();
        write(self);
        self.origins.push((start..self.out.len(), span));
    }

    fn pending(&mut self, FileId(file): FileId) -> &mut VecDeque<Remark> {
        &mut self.remarks[usize::from(file)]
    }

    fn has_remark_before(&mut self, span: Span) -> bool {
        self.pending(span.file())
            .front()
            .is_some_and(|it| it.span.range().start < span.range().start)
    }

    fn remarks_before(&mut self, span: Span, with_blank_lines: bool) {
        while self.has_remark_before(span) {
            let Some(remark) = self.pending(span.file()).pop_front() else { return };
            if with_blank_lines
                && !remark.is_trailing
                && remarks::follows_blank_line(self.sources, remark.span)
            {
                self.blank_line();
            }
            self.remark(&remark);
        }
    }

    fn remark(&mut self, remark: &Remark) {
        let last_line = self.out.trim_end_matches('\n').rsplit('\n').next().unwrap_or_default();
        let has_room = !last_line.contains("// ") && !self.out.ends_with("\n\n");
        match &remark.lines[..] {
            [only] if remark.is_trailing && has_room && self.out.ends_with('\n') => {
                self.out.pop();
                _ = writeln!(self.out, " // {only}");
            }
            lines => lines.iter().for_each(|line| {
                _ = writeln!(self.out, "{}", format!("{}// {line}", self.indent).trim_end());
            }),
        }
    }

    fn blank_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with("\n\n") && !self.out.ends_with("{\n") {
            self.out.push('\n');
        }
    }
}

/// A raw string with as few `#` as will do.
fn raw(text: &str) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}
