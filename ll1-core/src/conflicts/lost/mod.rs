//! Finds the sentences that `greedy` and `#[contextual]` take away from a grammar.
//!
//! Both attributes decide a choice for good, and the way that they rule out may be the only reading
//! of some input. `search` derives sentences from the `forms` of the written grammar, and gives each
//! to the real `parser`. A sentence that comes out is certainly refused. The search is bounded, so
//! it can miss a long one.

mod forms;
mod parser;
mod report;
mod search;
mod stacks;

use forms::Forms;
use parser::Parser;
use search::{Culprit, Loss, Search};

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::ids::IdVec;
use crate::productions::Productions;
use crate::rewrite;
use crate::scanner::{Automaton, Spelling};
use crate::sets::Sets;
use crate::token_set::TokenSet;

/// A warning for each attribute that loses a sentence, unless its author allows that.
/// `productions` are those of the parser, and `automaton` is its scanner, if it has one.
pub fn warnings(
    grammar: &Grammar,
    productions: &Productions,
    sets: &Sets,
    automaton: Option<&Automaton>,
) -> Vec<Diagnostic> {
    let automaton = automaton.filter(|_| grammar.tokens.values().any(|token| token.contextual));
    let spellings = |id| automaton.map(|it| it.spellings(grammar, id)).unwrap_or_default();
    let spellings = grammar.tokens.ids().map(spellings).collect();
    let losses = losses(grammar, productions, sets, &spellings);
    losses.iter().map(|loss| report::warning(grammar, loss)).collect()
}

/// A sentence that `greedy` on one of `rules` loses, as a message shows it.
pub(super) fn by_greedy(
    grammar: &Grammar,
    productions: &Productions,
    sets: &Sets,
    rules: &[RuleId],
) -> Option<String> {
    let spellings = grammar.tokens.map(|_| Vec::new());
    let losses = losses(grammar, productions, sets, &spellings);
    let is_theirs =
        |loss: &&Loss<'_>| rules.iter().any(|&it| loss.culprits.contains(&Culprit::Greedy(it)));
    losses.iter().find(is_theirs).map(|loss| report::sentence(grammar, loss))
}

/// Losses that have no culprit in common.
fn losses<'a>(
    grammar: &'a Grammar,
    productions: &'a Productions,
    sets: &Sets,
    spellings: &'a IdVec<TokenId, Vec<Spelling>>,
) -> Vec<Loss<'a>> {
    let greedy = grammar.rules.iter().filter(|(_, rule)| !rule.greedy.is_empty());
    let greedy = greedy.map(|(id, rule)| (Culprit::Greedy(id), rule.may_lose));
    let contextual = grammar
        .tokens
        .iter()
        .filter(|(id, it)| it.contextual && !it.skip && !spellings[*id].is_empty());
    let contextual = contextual.map(|(id, token)| (Culprit::Contextual(id), token.may_lose));
    let (allowed, suspects): (Vec<_>, Vec<_>) = greedy.chain(contextual).partition(|it| it.1);
    if suspects.is_empty() {
        return Vec::new();
    }
    let Some(written) = rewrite::unfactored(grammar) else { return Vec::new() };
    let forms = Forms::new(written, watched(grammar, spellings));
    let mut search = Search::new(grammar, spellings, forms, Parser::new(productions, sets));
    search.excused.extend(allowed.iter().map(|it| it.0));

    // Of several culprits one may be harmless, so such a loss counts only if none of them acts alone.
    let (mut losses, mut joint) = (Vec::new(), Vec::new());
    while let Some(loss) = (losses.len() < suspects.len()).then(|| search.next_loss()).flatten() {
        if let [only] = loss.culprits[..] {
            search.excused.insert(only);
            losses.push(loss);
        } else {
            joint.push(loss);
        }
    }
    for loss in joint {
        if !loss.culprits.iter().any(|it| search.excused.contains(it)) {
            search.excused.extend(&loss.culprits);
            losses.push(loss);
        }
    }
    losses
}

/// The tokens that a rule is greedy on, and those that can be mistaken for one another.
fn watched(grammar: &Grammar, spellings: &IdVec<TokenId, Vec<Spelling>>) -> TokenSet {
    let greedy = grammar.rules.values().flat_map(|rule| &rule.greedy).map(|&(token, _)| token);
    let rivals = spellings.values().flatten().map(|it| &it.matches).filter(|all| all.len() > 1);
    greedy.chain(rivals.flatten().copied()).collect()
}
