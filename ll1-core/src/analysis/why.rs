//! Why a token is in a set: a shortest chain of productions that puts it there.

use std::collections::{HashSet, VecDeque};

use super::{Analysis, Set};
use crate::grammar::TokenId;
use crate::plain::Symbol;
use crate::plain::numbered::Number;
use crate::productions::NonterminalId;

/// One link in the chain that puts a token in a set.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason<'a> {
    /// The kind of set that this link puts the token in.
    pub set: Set,
    /// The rule whose set that is.
    pub rule: &'a str,
    /// The number of the production that does it. `None` puts the end in FOLLOW of a start rule.
    pub production: Option<usize>,
    /// Where the token comes from.
    pub source: Source<'a>,
    /// The nullable rules that the production lets it past.
    pub past: Vec<&'a str>,
}

/// Where a link of a chain takes its token from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source<'a> {
    /// It is written in the production, or it is the end of the input.
    Token,
    /// It is in this set of this rule, as the next link shows.
    Set(Set, &'a str),
}

type Claim = (Set, NonterminalId);

/// A way to make a claim true: outright, or if another claim is.
struct Link<'a> {
    claim: Claim,
    production: Option<Number>,
    needs: Option<Claim>,
    past: &'a [Symbol],
}

impl Analysis {
    /// A shortest chain from a rule's set to where `token` is written. `None` if it is not there.
    ///
    /// ```
    /// use ll1_core::analysis::{Analysis, Set};
    ///
    /// let (grammar, _) = ll1_core::textbook::read("S -> A b \n A -> a B \n B -> c").unwrap();
    /// let analysis = Analysis::new(&grammar);
    /// let chain = analysis.why(Set::Follow, "B", "b").unwrap();
    /// let links: Vec<_> = chain.iter().map(|link| (link.rule, link.production)).collect();
    /// assert_eq!(links, [("B", Some(2)), ("A", Some(1))]);
    /// assert_eq!(analysis.why(Set::Follow, "B", "a"), None);
    /// ```
    pub fn why(&self, set: Set, rule: &str, token: &str) -> Option<Vec<Reason<'_>>> {
        let Symbol::Token(token) = *self.symbols.get(token)? else { return None };
        let uses = self.grammar.uses();
        let goal = (set, self.find(rule)?);
        // Every link tried, with the position here of the one that needs it.
        let mut tried: Vec<(Link, Option<usize>)> = Vec::new();
        let mut queue = VecDeque::from([(goal, None)]);
        let mut seen = HashSet::from([goal]);
        while let Some((claim, wanted_by)) = queue.pop_front() {
            for link in self.links(claim, token, &uses[claim.1]) {
                let needs = link.needs;
                if needs.is_some_and(|needs| !seen.insert(needs)) {
                    continue;
                }
                tried.push((link, wanted_by));
                let Some(needs) = needs else {
                    let chain =
                        std::iter::successors(tried.last(), |(_, by)| by.map(|at| &tried[at]));
                    let mut chain: Vec<_> = chain.map(|(link, _)| self.reason(link)).collect();
                    chain.reverse();
                    return Some(chain);
                };
                queue.push_back((needs, Some(tried.len() - 1)));
            }
        }
        None
    }

    fn links(&self, claim: Claim, token: TokenId, uses: &[(Number, usize)]) -> Vec<Link<'_>> {
        let (set, row) = claim;
        let length = |number: Number| self.grammar.rhs(number).len();
        // What stands after a later use in the same production is that use's to find.
        let after = |(at, &(number, place)): (usize, &(Number, usize))| {
            let next = uses.get(at + 1).filter(|next| next.0 == number);
            (number, place + 1..next.map_or(length(number), |next| next.1 + 1), next.is_none())
        };
        let stretches: Vec<_> = match set {
            Set::First => {
                self.grammar.choices[row].iter().map(|&it| (it, 0..length(it), false)).collect()
            }
            Set::Follow => uses.iter().enumerate().map(after).collect(),
        };
        let mut links = Vec::new();
        if set == Set::Follow && token == TokenId::END && self.grammar.plain.entries.contains(&row)
        {
            links.push(Link { claim, production: None, needs: None, past: &[] });
        }
        for (number, stretch, is_last) in stretches {
            let (lhs, rest) = (self.grammar.lhs(number), &self.grammar.rhs(number)[stretch]);
            let link = |needs, past| Link { claim, production: Some(number), needs, past };
            for (at, &symbol) in self.left_corners(rest).iter().enumerate() {
                let starts = |rule| self.table[rule].tokens().contains(token);
                if symbol.rule().map_or(symbol == Symbol::Token(token), starts) {
                    links.push(link(symbol.rule().map(|row| (Set::First, row)), &rest[..at]));
                }
            }
            let can_end = is_last && rest.iter().all(|&symbol| self.is_nullable(symbol));
            if can_end && self.follow[lhs].contains(token) {
                links.push(link(Some((Set::Follow, lhs)), rest));
            }
        }
        links
    }

    fn reason(&self, link: &Link) -> Reason<'_> {
        Reason {
            set: link.claim.0,
            rule: self.grammar.rule_name(link.claim.1),
            production: link.production.map(Number::shown),
            source: link
                .needs
                .map_or(Source::Token, |(set, row)| Source::Set(set, self.grammar.rule_name(row))),
            past: self.grammar.names(link.past),
        }
    }
}
