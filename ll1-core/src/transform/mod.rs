//! From a grammar to an LL(1) grammar for the same language, in a form that people can read.
//!
//! It has plain productions, no actions, and a name for every helper. Where the two steps of the
//! textbooks are enough, it is what they give. Otherwise it is what the parser is made from. Where that
//! parser looks ahead, so do these rules, and they are not LL(1).

mod classic;
mod guards;
#[cfg(feature = "textbook")]
mod listing;
mod names;
mod tidy;

pub use classic::classic;
#[cfg(feature = "textbook")]
pub use listing::Listing;

use names::Namer;

use crate::grammar::{Grammar, RuleId};
use crate::plain::{Plain, PlainRule};
use crate::proof::{Proof, Rewrite};
use crate::token_set::TokenSet;

/// An LL(1) grammar, and how it came about.
#[derive(Clone, Debug, Default)]
pub struct Transformed {
    pub plain: Plain,
    /// Empty if it is the written grammar.
    pub changes: Vec<Change>,
    /// Where it takes more than the written grammar does: the operators of a rule that it lets
    /// chain, since no plain rule can forbid it.
    pub inexact: Vec<(RuleId, TokenSet)>,
}

/// One step on the way.
#[derive(Clone, Debug, Default)]
pub struct Change {
    /// What was done, as a heading.
    pub title: String,
    /// The rule that it was done to, if that was plain.
    pub before: Vec<PlainRule>,
    pub after: Vec<PlainRule>,
}

impl Transformed {
    /// A sentence for each place where it is inexact.
    pub fn caveats(&self, grammar: &Grammar) -> Vec<String> {
        let caveat = |(rule, tokens): &(RuleId, TokenSet)| {
            let tokens: Vec<_> = tokens.iter().map(|it| grammar.tokens[it].display()).collect();
            let (rule, tokens) = (&grammar.rules[*rule].name, tokens.join(", "));
            format!(
                "as plain rules, `{rule}` can be followed by {tokens} in places where its attributes forbid it"
            )
        };
        self.inexact.iter().map(caveat).collect()
    }
}

/// The grammar that `proof` shows to exist. Its marks, if it has any, are left out.
pub fn transform(grammar: &Grammar, proof: &Proof) -> Transformed {
    if let Some(classic) = classic(grammar).filter(|it| it.plain.conflicts().is_empty()) {
        return classic;
    }
    let (mut plain, inexact) = guards::remove(proof);
    let order = plain.order();
    Namer::new(grammar).name_all(&mut plain, &order);
    let mut changes = Vec::new();
    for rules in order.chunk_by(|&a, &b| plain.rules[a].of == plain.rules[b].of) {
        let of = plain.rules[rules[0]].of;
        let ours = proof.rewrites.iter().filter(|rewrite| rewrite.rule == of);
        let mut done: Vec<_> = ours.map(|Rewrite { kind, .. }| kind.describe()).collect();
        if done.is_empty() && rules.len() > 1 {
            done.push("written out as plain rules");
        }
        if !done.is_empty() {
            let title = format!("{}: {}", grammar.rules[of].name, done.join(", "));
            let after = rules.iter().map(|&id| plain.rules[id].clone()).collect();
            changes.push(Change { title, before: Vec::new(), after });
        }
    }
    Transformed { plain, changes, inexact }
}
