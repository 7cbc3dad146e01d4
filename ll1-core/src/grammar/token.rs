//! Tokens, skips and scanner modes.

use super::{Grammar, ModeId, TokenId, Type};
use crate::diagnostic::Span;

/// A token or a skip.
#[derive(Clone, Debug)]
pub struct Token {
    /// The declared name, or the text of a literal that is declared by its use.
    pub name: String,
    /// Whether `name` was declared. It is not for bare literals and for skips without a name.
    pub named: bool,
    pub label: Option<String>,
    pub doc: String,
    pub pattern: Pattern,
    /// What binding the token gives.
    pub value: Type,
    /// Whether the parser never sees it.
    pub skip: bool,
    /// Whether it is a skip whose text becomes the start of the next token or skip.
    pub more: bool,
    /// The token that the parser sees in its place. No rule names a token that has one.
    pub seen_as: Option<TokenId>,
    /// The token that Rust code tells it from. It then has no pattern.
    pub told_from: Option<TokenId>,
    /// Whether in a rule it also stands for each literal that its pattern matches.
    pub soft_keywords: bool,
    /// Whether it is a literal that no token with soft keywords stands for.
    pub reserved: bool,
    pub ignore_case: bool,
    /// Whether it is looked for only where the grammar can take it next.
    pub contextual: bool,
    /// Whether its author accepts that, being contextual, it loses sentences.
    pub may_lose: bool,
    /// Whether a function of the user's says how far it goes on after the pattern.
    pub hook: bool,
    /// The text that closes it, if its pattern is a literal that opens it and the two nest.
    pub closer: Option<String>,
    /// The one mode in which it is looked for.
    pub mode: ModeId,
    /// What it does to the stack of modes, in order.
    pub changes: Vec<ModeChange>,
    /// Its name where it is declared, or else its first use.
    pub span: Span,
    pub pattern_span: Span,
}

impl Token {
    /// An ordinary token of the main mode whose name was not declared.
    pub fn new(name: impl Into<String>, pattern: Pattern, span: Span) -> Self {
        Self {
            name: name.into(),
            named: false,
            label: None,
            doc: String::new(),
            pattern,
            value: Type::Text,
            skip: false,
            more: false,
            seen_as: None,
            told_from: None,
            soft_keywords: false,
            reserved: false,
            ignore_case: false,
            contextual: false,
            may_lose: false,
            hook: false,
            closer: None,
            mode: ModeId::MAIN,
            changes: Vec::new(),
            span,
            pattern_span: span,
        }
    }

    /// The text of a literal token.
    pub fn literal(&self) -> Option<&str> {
        match &self.pattern {
            Pattern::Literal(text) => Some(text),
            _ => None,
        }
    }

    /// Whether it goes on after its pattern, by a hook or to a closer.
    pub fn is_extended(&self) -> bool {
        self.hook || self.closer.is_some()
    }

    /// The token as messages name it: by its label, a literal in backticks, or by its name.
    pub fn display(&self) -> String {
        match (&self.label, &self.pattern) {
            (Some(label), _) => label.clone(),
            (None, Pattern::End) => "end of input".to_owned(),
            (None, Pattern::Literal(text)) if !self.named => {
                let shown = |c: char| match c.is_control() {
                    true => c.escape_default().to_string(),
                    false => c.to_string(),
                };
                format!("`{}`", text.chars().map(shown).collect::<String>())
            }
            (None, _) => self.name.clone(),
        }
    }
}

#[doc(hidden)]
impl Grammar {
    /// The kinds of each token that others are told from: first that token, then those in order.
    pub fn told_kinds(&self) -> Vec<Vec<TokenId>> {
        let mut all: Vec<Vec<TokenId>> = Vec::new();
        for (id, host) in self.tokens.iter().filter_map(|(id, it)| Some((id, it.told_from?))) {
            match all.iter_mut().find(|kinds| kinds[0] == host) {
                Some(kinds) => kinds.push(id),
                None => all.push(vec![host, id]),
            }
        }
        all
    }
}

/// What a token matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// The end of the input.
    End,
    /// This text. With the user's own lexer it is only the token's spelling.
    Literal(String),
    /// A regex in the syntax of the regex crate.
    Regex(String),
    /// No pattern. The token comes from the user's own lexer, or else from other tokens: those that
    /// are seen as it, or the one that it is told from.
    External,
}

/// A named part of regexes, which they spell `(?&NAME)`. It is no token.
#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: String,
    /// A regex or a literal.
    pub pattern: Pattern,
    /// Its name where it is declared.
    pub span: Span,
    pub pattern_span: Span,
}

/// A set of tokens and skips that are looked for together.
#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub span: Span,
}

/// What matching a token does to the stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    /// With nothing pushed, the scanner goes to the main mode.
    Pop,
    /// This mode takes the place of the current one.
    Switch(ModeId),
}
