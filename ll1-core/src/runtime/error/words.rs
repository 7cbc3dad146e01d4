//! What messages call the tokens and the rules of a grammar, and which tokens are brackets.

use super::token::Token;
use super::{Name, Table};

/// How messages name the parts of a grammar.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// Every token that a parser can take, in the order that messages list them.
    pub names: Table<(Token, Name)>,
    /// The literals that are words, with their spelling.
    pub keywords: Table<(Token, Name)>,
    /// Each keyword that would otherwise be a name, with the token of that name.
    pub reserved: Table<(Token, Token)>,
    /// The tokens and skips that run up to a delimiter, with a noun such as `string`.
    pub delimited: Table<(Token, Name)>,
    /// Openers with their closers. They are balanced in every sentence.
    pub brackets: Table<(Token, Token)>,
    /// A rule's label comes before the labels of the rules that it can start with.
    pub labels: Table<Label>,
}

/// A rule with `#[label]`, or the operators that can follow an operand.
#[derive(Clone, Debug)]
pub struct Label {
    pub name: Name,
    /// The numbers of the nonterminals that can start with the rule.
    pub rows: Table<u16>,
    /// The tokens that the rule can start with.
    pub tokens: Table<Token>,
    /// It stands for no fewer tokens than this.
    pub least: usize,
}

/// What `table` says of `token`.
pub fn lookup<T>(table: &[(Token, T)], token: Token) -> Option<&T> {
    table.iter().find(|entry| entry.0 == token).map(|entry| &entry.1)
}

impl Vocabulary {
    pub fn closer(&self, opener: Token) -> Option<Token> {
        lookup(&self.brackets, opener).copied()
    }

    pub fn pairs(&self, opener: Token, closer: Token) -> bool {
        self.brackets.contains(&(opener, closer))
    }

    pub fn is_closer(&self, token: Token) -> bool {
        self.brackets.iter().any(|pair| pair.1 == token)
    }
}
