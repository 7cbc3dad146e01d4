//! Warnings about modes that are never entered, and tokens that stand in the wrong one.

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Grammar, Item, ItemKind, ModeChange, ModeId, TokenId};
use crate::ids::IdVec;
use crate::scanner::codes;
use crate::scanner::pattern::describe;
use crate::token_set::TokenSet;

pub(crate) fn warnings(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut entered = grammar.modes.map(|_| false);
    let mut steady = grammar.modes.map(|_| true);
    entered[ModeId::MAIN] = true;
    for token in grammar.tokens.values() {
        for &change in &token.changes {
            if let ModeChange::Push(mode) | ModeChange::Switch(mode) = change {
                entered[mode] = true;
            }
        }
        steady[token.mode] &= !token.skip || token.changes.is_empty();
    }
    let unused = grammar.modes.iter().filter(|(id, _)| !entered[*id]).map(|(_, mode)| {
        let message = format!("no token enters the mode `{}`", mode.name);
        Diagnostic::new(codes::UNUSED_MODE, mode.span, message)
            .help(format!("put `#[push({})]` on the token that starts it", mode.name))
    });
    let warnings: Vec<_> = unused.collect();
    // A mode that is never entered would be blamed again for each of its tokens.
    if !warnings.is_empty() || grammar.modes.len() == 1 {
        return warnings;
    }
    let shared = grammar.tokens.values().filter_map(|token| token.seen_as).collect();
    let mut walk =
        Walk { grammar, steady, shared, warned: grammar.tokens.map(|_| false), warnings };
    for rule in grammar.rules.values() {
        for alternative in &rule.alternatives {
            walk.sequence(&alternative.items, None);
        }
    }
    walk.warnings
}

/// The mode that the scanner is certain to be in, and the token that makes it so.
type Known = Option<(ModeId, Span)>;

/// Follows the mode through each alternative, as far as the alternative itself tells it.
struct Walk<'g> {
    grammar: &'g Grammar,
    /// Whether no skip leaves each mode.
    steady: IdVec<ModeId, bool>,
    /// The tokens that others are seen as, which may be of any mode.
    shared: TokenSet,
    warned: IdVec<TokenId, bool>,
    warnings: Vec<Diagnostic>,
}

impl Walk<'_> {
    fn sequence(&mut self, items: &[Item], mut known: Known) -> Known {
        for item in items {
            known = self.item(item, known);
        }
        known
    }

    fn item(&mut self, item: &Item, known: Known) -> Known {
        match &item.kind {
            ItemKind::Empty | ItemKind::Literal(TokenId::END) => known,
            ItemKind::Rule(_) | ItemKind::OneOf(_) => None,
            ItemKind::Literal(token) | ItemKind::Token(token) => {
                self.token(*token, item.span, known)
            }
            ItemKind::Optional(inner) => either(known, self.item(inner, known)),
            ItemKind::Repeat(repeat) => {
                let after = self.item(&repeat.item, known);
                match &repeat.separator {
                    Some(separator) => {
                        either(either(known, after), self.item(&separator.item, after))
                    }
                    None => either(known, after),
                }
            }
            ItemKind::Group(alternatives) => {
                alternatives.iter().map(|it| self.sequence(&it.items, known)).reduce(either)?
            }
        }
    }

    fn token(&mut self, id: TokenId, span: Span, known: Known) -> Known {
        let Grammar { tokens, modes, .. } = self.grammar;
        let id = tokens[id].told_from.unwrap_or(id);
        let token = Some(&tokens[id]).filter(|_| !self.shared.contains(id))?;
        if let Some((mode, cause)) = known.filter(|known| known.0 != token.mode) {
            if !std::mem::replace(&mut self.warned[id], true) {
                let (own, current) = (&modes[token.mode].name, &modes[mode].name);
                let message =
                    format!("{} cannot come here: it is in the mode `{own}`", describe(token));
                let warning = Diagnostic::new(codes::WRONG_MODE, span, message)
                    .also(cause, format!("after this, the mode is `{current}`"))
                    .help(format!(
                        "declare it in `{current}`; a literal that is not declared is in `main`"
                    ));
                self.warnings.push(warning);
            }
            // Most likely it was meant to be in that mode.
            return known.filter(|_| token.changes.is_empty());
        }
        let mode = match token.changes.last().copied() {
            None => token.mode,
            Some(ModeChange::Push(mode) | ModeChange::Switch(mode)) => mode,
            Some(ModeChange::Pop) => return None,
        };
        self.steady[mode].then_some((mode, span))
    }
}

/// What is known after one of two ways.
fn either(a: Known, b: Known) -> Known {
    a.filter(|a| b.is_some_and(|b| a.0 == b.0))
}
