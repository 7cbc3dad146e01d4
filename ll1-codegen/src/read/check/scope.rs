//! What the names and the literals of a grammar stand for.

use std::collections::HashMap;

use ll1_core::Span;
use ll1_core::grammar::{ModeId, Token, TokenId};

use crate::read::report::{Report, duplicate};

/// What a name stands for. Rules and tokens share one set of names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Token(TokenId),
    /// A rule, by its position among those written.
    Rule(usize),
}

#[derive(Default)]
pub(crate) struct Scope {
    names: HashMap<String, (Symbol, Span)>,
    literals: HashMap<String, Vec<TokenId>>,
    /// The literals that ignore case, in lower case.
    folded: HashMap<String, Vec<TokenId>>,
    /// The literals of the main mode that the parser sees as other tokens.
    hidden: HashMap<String, TokenId>,
}

impl Scope {
    pub(crate) fn symbol(&self, name: &str) -> Option<Symbol> {
        self.names.get(name).map(|&(symbol, _)| symbol)
    }

    /// The tokens and skips, of any mode, that a literal in a rule may mean.
    pub(crate) fn literal(&self, text: &str) -> &[TokenId] {
        let found = self.literals.get(text).or_else(|| self.folded.get(&text.to_lowercase()));
        found.map_or(&[], Vec::as_slice)
    }

    /// The token that would be scanned in place of a new literal with this text.
    pub(super) fn hidden_literal(&self, text: &str) -> Option<TokenId> {
        self.hidden.get(text).copied()
    }

    /// Every name, in no particular order.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    pub(super) fn declare(&mut self, name: &str, span: Span, symbol: Symbol, report: &mut Report) {
        let Some(&(other, first)) = self.names.get(name) else {
            self.names.insert(name.to_owned(), (symbol, span));
            return;
        };
        let message = format!("`{name}` is defined twice");
        let error = duplicate(message, span.max(first), span.min(first));
        report.add(match (symbol, other) {
            (Symbol::Rule(_), Symbol::Rule(_)) => {
                error.help("write the rule once, with `|` between its alternatives")
            }
            _ => error.help("rules, tokens and skips share one set of names, across all modes"),
        });
    }

    pub(super) fn declare_token(&mut self, id: TokenId, token: &Token, report: &mut Report) {
        if token.named {
            self.declare(&token.name, token.span, Symbol::Token(id), report);
        }
        let (spellings, text) = match token.literal() {
            Some(text) if token.seen_as.is_some() => {
                self.hidden.extend((token.mode == ModeId::MAIN).then(|| (text.to_owned(), id)));
                return;
            }
            Some(text) if token.ignore_case => (&mut self.folded, text.to_lowercase()),
            Some(text) => (&mut self.literals, text.to_owned()),
            None => return,
        };
        spellings.entry(text).or_default().push(id);
    }
}
