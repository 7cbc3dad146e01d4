//! An ANTLR grammar file as it is written.

use ll1_core::Span;

pub(super) use crate::regex::Count;

/// How deep blocks and operators may nest.
const MAX_HEIGHT: usize = 60;

pub(super) struct File {
    pub(super) kind: Kind,
    pub(super) name: Word,
    pub(super) statements: Vec<Statement>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Lexer,
    Parser,
    Combined,
}

/// One token of the file, such as a name or a literal with its quotes.
#[derive(Clone)]
pub(super) struct Word {
    pub(super) text: String,
    pub(super) span: Span,
}

pub(super) enum Statement {
    Options(Vec<Setting>),
    Import(Vec<Word>),
    /// `tokens { .. }` or `channels { .. }`. Their names need no declaration here.
    Names,
    /// Such as `@header { .. }`.
    Code(Span),
    Mode(Word),
    Parser(Rule),
    Lexer(Rule),
}

/// `name = value`.
pub(super) struct Setting {
    pub(super) name: Word,
    pub(super) value: Word,
}

pub(super) struct Rule {
    pub(super) name: Word,
    pub(super) is_fragment: bool,
    pub(super) settings: Vec<Setting>,
    /// Its arguments, results, named actions and exception handlers.
    pub(super) code: Vec<Span>,
    pub(super) alternatives: Vec<Alternative>,
}

/// What may stand between a rule's name and its colon.
pub(super) enum Heading {
    Options(Vec<Setting>),
    Code(Span),
}

pub(super) struct Alternative {
    pub(super) settings: Vec<Setting>,
    pub(super) elements: Vec<Element>,
    /// The name after `#`.
    pub(super) label: Option<Word>,
    pub(super) commands: Vec<Command>,
    pub(super) span: Span,
}

/// What follows `->` in a lexer rule.
pub(super) struct Command {
    pub(super) name: Word,
    pub(super) argument: Option<Word>,
}

pub(super) struct Element {
    pub(super) field: Option<Word>,
    pub(super) atom: Atom,
    pub(super) span: Span,
    /// At most [`MAX_HEIGHT`], so code may recurse over elements.
    pub(super) height: usize,
}

pub(super) enum Atom {
    /// With its arguments.
    Rule(Word, Option<Span>),
    Token(Word),
    Literal(Word),
    Range(Word, Word),
    Set(Word),
    Any,
    Not(Box<Element>),
    Block(Vec<Alternative>),
    Repeat(Box<Element>, Count),
    Action,
    Predicate,
}

impl File {
    /// The options of the whole file.
    pub(super) fn settings(&self) -> impl Iterator<Item = &Setting> {
        self.statements.iter().flat_map(|statement| match statement {
            Statement::Options(settings) => &settings[..],
            _ => &[],
        })
    }
}

/// The value that `name` is given among `settings`.
pub(super) fn setting<'a>(
    settings: impl IntoIterator<Item = &'a Setting>,
    name: &str,
) -> Option<&'a Word> {
    settings.into_iter().find(|it| it.name.text == name).map(|it| &it.value)
}

impl Rule {
    pub(super) fn new(
        name: Word,
        headings: Vec<Heading>,
        alternatives: Vec<Alternative>,
        handlers: Vec<Span>,
    ) -> Self {
        let (mut settings, mut code) = (Vec::new(), handlers);
        for heading in headings {
            match heading {
                Heading::Options(more) => settings.extend(more),
                Heading::Code(span) => code.push(span),
            }
        }
        Self { name, is_fragment: false, settings, code, alternatives }
    }

    /// Calls `visit` on every element, outer ones first.
    pub(super) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Element)) {
        self.alternatives.iter().flat_map(|it| &it.elements).for_each(|it| it.walk(visit));
    }
}

impl Alternative {
    pub(super) fn new(settings: Vec<Setting>, elements: Vec<Element>, span: Span) -> Self {
        Self { settings, elements, label: None, commands: Vec::new(), span }
    }

    /// The elements that match something.
    pub(super) fn symbols(&self) -> impl DoubleEndedIterator<Item = &Element> {
        self.elements.iter().filter(|it| !matches!(it.atom, Atom::Action | Atom::Predicate))
    }
}

impl Element {
    /// An element with no other inside it.
    pub(super) fn leaf(span: Span, atom: Atom) -> Self {
        Self { field: None, atom, span, height: 0 }
    }

    pub(super) fn new(span: Span, atom: Atom) -> Result<Self, String> {
        let element = Self::leaf(span, atom);
        match element.children().iter().map(|it| it.height + 1).max().unwrap_or(0) {
            height @ ..=MAX_HEIGHT => Ok(Self { height, ..element }),
            _ => Err(format!("blocks and operators nest more than {MAX_HEIGHT} deep")),
        }
    }

    fn children(&self) -> Vec<&Self> {
        match &self.atom {
            Atom::Not(inner) | Atom::Repeat(inner, _) => vec![inner],
            Atom::Block(all) => all.iter().flat_map(|it| &it.elements).collect(),
            _ => Vec::new(),
        }
    }

    fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.children().into_iter().for_each(|it| it.walk(visit));
    }
}
