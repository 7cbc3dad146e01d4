//! Finds a grammar's brackets. Spelling and position suggest them, as with `(` and `)` or with `do`
//! and `end`, and they count only if every sentence has as many openers as closers.

use std::collections::BTreeMap;

use super::keyword;
use crate::grammar::{Grammar, TokenId};
use crate::ids::IdVec;
use crate::productions::{NonterminalId, Production, Productions, Step, StepKind};
use crate::runtime::token::Token;
use crate::sort;
use crate::token_set::TokenSet;

/// How many closing words are considered, which keeps the check linear in the grammar.
const MAX_WORDS: usize = 32;

/// Any of the openers is closed by any of the closers.
struct Family {
    openers: TokenSet,
    closers: TokenSet,
}

pub(super) fn brackets(grammar: &Grammar, written: &Productions) -> Vec<(Token, Token)> {
    let mut families = punctuation(grammar);
    families.extend(words(grammar, written));
    let mut used = TokenSet::default();
    let mut pairs = Vec::new();
    for (family, balanced) in families.iter().zip(balanced(&families, written)) {
        if balanced && !used.intersects(&family.openers) && !used.intersects(&family.closers) {
            used.union_with(&family.openers);
            used.union_with(&family.closers);
            for opener in family.openers.iter() {
                pairs.extend(family.closers.iter().map(|closer| (opener.into(), closer.into())));
            }
        }
    }
    pairs
}

fn punctuation(grammar: &Grammar) -> Vec<Family> {
    let spelled = |test: &dyn Fn(&str) -> bool| {
        let tokens = grammar.tokens.iter().filter(|(_, token)| token.literal().is_some_and(test));
        tokens.map(|(id, _)| id).collect()
    };
    let with =
        |has: char, lacks: char| spelled(&|text| text.contains(has) && !text.contains(lacks));
    let family = |(open, close)| Family { openers: with(open, close), closers: with(close, open) };
    let angles = Family { openers: spelled(&|it| it == "<"), closers: spelled(&|it| it == ">") };
    [('(', ')'), ('[', ']'), ('{', '}')].map(family).into_iter().chain([angles]).collect()
}

/// For each word that ends a production, the words that start what it ends.
fn words(grammar: &Grammar, written: &Productions) -> Vec<Family> {
    let word = |step: &Step| match step.kind {
        StepKind::Token(token) if keyword(&grammar.tokens[token]).is_some() => Some(token),
        _ => None,
    };
    let mut ended: BTreeMap<TokenId, Vec<(NonterminalId, &[Step])>> = BTreeMap::new();
    let mut leads = written.nonterminals.map(|_| Vec::new());
    for (id, Production { steps, .. }) in written.all() {
        if let [body @ .., last] = &steps[..]
            && let Some(closer) = word(last)
            && body.iter().any(|step| step.callee().is_some())
        {
            ended.entry(closer).or_default().push((id.nonterminal, body));
        }
        let mut latest = None;
        for step in steps {
            latest = word(step).or(latest);
            step.callee().into_iter().for_each(|callee| leads[callee].extend(latest));
        }
    }
    let family = |(closer, mut bodies): (TokenId, Vec<(NonterminalId, &[Step])>)| {
        // `do .. end` comes before `while .. do .. end`, which then needs no opener of its own.
        sort::by_key(&mut bodies, |(_, body)| body.len());
        let mut openers = TokenSet::default();
        for (owner, body) in bodies {
            if !body.iter().filter_map(word).any(|token| openers.contains(token)) {
                let own = word(&body[0]).map(|token| vec![token]);
                openers
                    .union_with(&own.unwrap_or_else(|| leads[owner].clone()).into_iter().collect());
            }
        }
        Family { openers, closers: [closer].into_iter().collect() }
    };
    ended.into_iter().take(MAX_WORDS).map(family).collect()
}

/// Whether each family is balanced: all productions of a nonterminal leave the same number open,
/// and an entry leaves none.
fn balanced(families: &[Family], written: &Productions) -> Vec<bool> {
    type Counts = Vec<i64>;
    let left_open = |known: &IdVec<NonterminalId, Option<Counts>>, production: &Production| {
        let mut counts = vec![0i64; families.len()];
        for step in &production.steps {
            for (at, (count, family)) in counts.iter_mut().zip(families).enumerate() {
                *count = count.wrapping_add(match step.kind {
                    StepKind::Token(token) if family.openers.contains(token) => 1,
                    StepKind::Token(token) if family.closers.contains(token) => -1,
                    StepKind::Call(callee) => known[callee].as_ref()?[at],
                    _ => 0,
                });
            }
        }
        Some(counts)
    };
    let mut known = written.nonterminals.map(|_| None);
    written.fixed_point(|id| {
        let productions = &written.nonterminals[id].productions;
        known[id].is_none() && {
            known[id] = productions.iter().find_map(|production| left_open(&known, production));
            known[id].is_some()
        }
    });
    let mut balanced: Vec<_> =
        families.iter().map(|it| !it.openers.intersects(&it.closers)).collect();
    let mut require = |counts: Option<&Counts>, wanted: Option<&Counts>| {
        for (at, (count, wanted)) in
            counts.iter().zip(wanted).flat_map(|(a, b)| a.iter().zip(b)).enumerate()
        {
            balanced[at] &= count == wanted;
        }
    };
    for (id, production) in written.all() {
        require(left_open(&known, production).as_ref(), known[id.nonterminal].as_ref());
    }
    for &entry in &written.entries {
        require(known[entry].as_ref(), Some(&vec![0; families.len()]));
    }
    balanced
}
