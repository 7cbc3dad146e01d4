//! Works out, before any input is seen, which contextual tokens the parser can take at each choice.
//!
//! Those are the choice's FIRST set and, if it is nullable, what comes after this call of it. A fused
//! parser does not know its callers. So it is possible only if each token that matters to a choice
//! comes after every call of it, or after none.

use ll1_core::grammar::Grammar;
use ll1_core::ids::IdVec;
use ll1_core::productions::{NonterminalId, StepKind};
use ll1_core::proof::Proof;
use ll1_core::token_set::TokenSet;

use crate::emit::marks;
use crate::emit::scanner::ScannerCode;

type Sets = IdVec<NonterminalId, TokenSet>;

/// The contextual tokens that can be taken at each choice, or `None` if the parser cannot be fused.
pub(super) fn takes(grammar: &Grammar, proof: &Proof, scanner: &ScannerCode<'_>) -> Option<Sets> {
    if !scanner.can_fuse() {
        return None;
    }
    let all = &proof.productions;
    let mut contextual = TokenSet::default();
    for (id, token) in grammar.tokens.iter().filter(|(_, token)| token.contextual) {
        contextual.insert(token.seen_as.unwrap_or(id));
    }
    if contextual.is_empty() {
        return Some(all.nonterminals.map(|_| TokenSet::default()));
    }
    // A guard or a mark looks at the next token where no choice says what can be taken.
    let looked_at = all.all().flat_map(|(_, it)| &it.steps).filter_map(|step| match step.kind {
        StepKind::Not(set) => Some(&all.token_sets[set]),
        StepKind::Mark(mark) => marks::asks_for(&all.marks[mark]),
        _ => None,
    });
    if !scanner.rivals(&looked_at.flat_map(TokenSet::iter).collect()).is_empty() {
        return None;
    }
    let (sometimes, always) = follow(proof, &contextual);
    let at_choice = |id| {
        let (choice, mut takes) = (&proof.table[id], always[id].clone());
        if !choice.nullable() {
            return Some(choice.tokens().intersection(&contextual));
        }
        takes.union_with(&choice.tokens().intersection(&contextual));
        let unknown = sometimes[id].difference(&takes);
        (!unknown.intersects(&scanner.rivals(choice.tokens()))).then_some(takes)
    };
    all.nonterminals.ids().map(at_choice).collect()
}

/// Those of `tokens` that come after some call of each nonterminal, and those that come after all.
fn follow(proof: &Proof, tokens: &TokenSet) -> (Sets, Sets) {
    let all = &proof.productions;
    let mut sometimes = all.nonterminals.map(|_| TokenSet::default());
    let mut always = all.nonterminals.map(|_| tokens.clone());
    all.entries.iter().for_each(|&entry| always[entry] = TokenSet::default());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (id, production) in all.all() {
            let mut after = [&sometimes, &always].map(|sets| sets[id.nonterminal].clone());
            for step in production.steps.iter().rev() {
                let (first, is_nullable) = match step.kind {
                    StepKind::Token(token) => (&TokenSet::from_iter([token]), false),
                    StepKind::Call(callee) => {
                        has_changed |= !after[0].is_subset(&sometimes[callee])
                            || !always[callee].is_subset(&after[1]);
                        sometimes[callee].union_with(&after[0]);
                        always[callee] = always[callee].intersection(&after[1]);
                        (proof.table[callee].tokens(), proof.table[callee].nullable())
                    }
                    _ => continue,
                };
                for set in &mut after {
                    if !is_nullable {
                        *set = TokenSet::default();
                    }
                    set.union_with(&first.intersection(tokens));
                }
            }
        }
    }
    (sometimes, always)
}
