//! The grammar as written, with every name resolved. Both notations are read into this.
//!
//! Rust types and actions are opaque here: a type is a number, and an action is known by the
//! alternative that has it. Rules with parameters have been expanded into one rule for each use.

mod builder;
mod one_of;
pub mod print;
mod rule;
mod token;
mod value;

pub use builder::Builder;
pub use one_of::OneOf;
pub use rule::{
    Action, AltId, Alternative, Fixity, Item, ItemKind, Level, Lookahead, Precedence, Repeat, Rule,
    Separator,
};
pub use token::{Fragment, Mode, ModeChange, Pattern, Token};
pub use value::{Type, valued_items};

use std::collections::BTreeMap;

use crate::diagnostic::Span;
use crate::ids::IdVec;
use crate::sort;
use crate::token_set::TokenSet;

crate::ids! {
    /// A token or a skip.
    pub struct TokenId;
    /// A written rule.
    pub struct RuleId;
    /// A scanner mode.
    pub struct ModeId;
    /// A type that the user wrote. Types with the same spelling have the same id.
    pub struct TypeId;
}

impl TokenId {
    /// The end of the input, which every grammar has.
    pub const END: Self = Self(0);
}

impl ModeId {
    /// The mode that scanning starts in, which every grammar has.
    pub const MAIN: Self = Self(0);
}

/// What a parser reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Input {
    /// UTF-8 text.
    #[default]
    Text,
    /// Any bytes.
    Bytes,
    /// Tokens from the user's own lexer.
    Tokens,
}

/// How a grammar was written, and so how messages and listings speak of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// ll1's grammar language.
    Language,
    /// Productions as in a textbook. It has no attributes.
    Textbook,
}

/// A context-free grammar with its tokens.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grammar {
    /// [`TokenId::END`], then tokens and skips. Among patterns, an earlier one wins a tie.
    #[doc(hidden)]
    pub tokens: IdVec<TokenId, Token>,
    /// In written order. No two have one name.
    #[doc(hidden)]
    pub fragments: Vec<Fragment>,
    /// Each token with `#[soft_keywords]` that has any, with the literals that it also stands for.
    #[doc(hidden)]
    pub soft_keywords: BTreeMap<TokenId, TokenSet>,
    #[doc(hidden)]
    pub rules: IdVec<RuleId, Rule>,
    /// The rules that a parse may start at. The first is the start rule of analyses.
    #[doc(hidden)]
    pub entries: Vec<RuleId>,
    /// The rules that the author has a use for even if no entry reaches them, such as the `pub`
    /// rules that [`Grammar::set_start`] has put aside.
    pub(crate) also_used: Vec<RuleId>,
    #[doc(hidden)]
    pub modes: IdVec<ModeId, Mode>,
    #[doc(hidden)]
    pub input: Input,
    #[doc(hidden)]
    pub notation: Notation,
    /// Whether rewriting is forbidden.
    #[doc(hidden)]
    pub strict: bool,
    /// Whether the choices of every rule may read as far ahead as they need.
    #[doc(hidden)]
    pub lookahead: bool,
    /// Whether a lossless tree is wanted.
    #[doc(hidden)]
    pub tree: bool,
}

#[doc(hidden)]
impl Grammar {
    /// A grammar with only the end of input and the main mode.
    pub fn empty() -> Self {
        let end = Token { value: Type::Unit, ..Token::new("$", Pattern::End, Span::default()) };
        let main = Mode { name: "main".to_owned(), span: Span::default() };
        Self {
            tokens: [end].into_iter().collect(),
            fragments: Vec::new(),
            soft_keywords: BTreeMap::new(),
            rules: IdVec::default(),
            entries: Vec::new(),
            also_used: Vec::new(),
            modes: [main].into_iter().collect(),
            input: Input::Text,
            notation: Notation::Language,
            strict: false,
            lookahead: false,
            tree: false,
        }
    }

    pub fn alternative(&self, id: AltId) -> &Alternative {
        &self.rules[id.rule].alternatives[id.index]
    }

    /// Every alternative, rule by rule.
    pub fn alternatives(&self) -> impl Iterator<Item = (AltId, &Alternative)> {
        self.rules.iter().flat_map(|(rule, written)| {
            let alternatives = written.alternatives.iter().enumerate();
            alternatives.map(move |(index, alternative)| (AltId { rule, index }, alternative))
        })
    }

    /// The alternatives without `!`, in the order that numbers productions: that of the text, in
    /// which the lines of one rule may stand apart.
    pub fn written_order(&self) -> Vec<AltId> {
        let plain = self.alternatives().filter(|(_, alternative)| !alternative.recovery);
        let by_rule: Vec<AltId> = plain.map(|(id, _)| id).collect::<Vec<_>>();
        let span = |id: &AltId| self.alternative(*id).span;
        let mut by_text = by_rule.clone();
        sort::by_key(&mut by_text, span);
        // The uses of a rule with parameters share their text, and each is kept together.
        let is_shared = by_text.windows(2).any(|pair| span(&pair[0]) == span(&pair[1]));
        if is_shared { by_rule } else { by_text }
    }

    /// A token as it is written in a rule. The end of the input is `$`.
    pub fn spelling(&self, id: TokenId) -> String {
        let token = &self.tokens[id];
        match self.notation {
            _ if token.named || id == TokenId::END => token.name.clone(),
            Notation::Language => format!("{:?}", token.name),
            Notation::Textbook if token.name == "$" => "'$'".to_owned(),
            Notation::Textbook => token.name.clone(),
        }
    }

    /// How far the choices of a rule may read ahead. `None` means one token.
    pub fn lookahead_of(&self, rule: RuleId) -> Option<Lookahead> {
        let everywhere = self.lookahead.then_some(Lookahead::Unbounded);
        self.rules[rule].lookahead.or(everywhere).filter(|_| !self.strict)
    }

    /// The furthest that any choice may read ahead.
    pub fn furthest_lookahead(&self) -> Option<Lookahead> {
        self.rules.ids().filter_map(|rule| self.lookahead_of(rule)).max()
    }

    /// The positions of the entries that have `#[prefix_entry]`.
    pub fn prefix_entries(&self) -> Vec<usize> {
        (0..self.entries.len()).filter(|&at| self.rules[self.entries[at]].prefix_entry).collect()
    }

    /// Whether any rule has a `!` alternative.
    pub fn recovers(&self) -> bool {
        self.alternatives().any(|(_, alternative)| alternative.recovery)
    }
}
