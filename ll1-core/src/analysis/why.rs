//! Why a token is in a set: a shortest chain of productions that puts it there.

use std::collections::{HashSet, VecDeque};

use super::plain::{Number, Row, Symbol};
use super::{Analysis, Set, number};
use crate::grammar::TokenId;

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

type Claim = (Set, Row);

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
        let Symbol::Terminal(token) = *self.plain.symbols.get(token)? else { return None };
        let mut uses = self.plain.rows.map(|_| Vec::new());
        for (number, production) in self.plain.productions.iter() {
            for (at, symbol) in production.rhs.iter().enumerate() {
                symbol.row().into_iter().for_each(|row| uses[row].push((number, at)));
            }
        }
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
        let length = |number: Number| self.plain.productions[number].rhs.len();
        // What stands after a later use in the same production is that use's to find.
        let after = |(at, &(number, place)): (usize, &(Number, usize))| {
            let next = uses.get(at + 1).filter(|next| next.0 == number);
            (number, place + 1..next.map_or(length(number), |next| next.1 + 1), next.is_none())
        };
        let stretches: Vec<_> = match set {
            Set::First => {
                self.plain.choices[row].iter().map(|&it| (it, 0..length(it), false)).collect()
            }
            Set::Follow => uses.iter().enumerate().map(after).collect(),
        };
        let mut links = Vec::new();
        if set == Set::Follow && token == TokenId::END && self.plain.entries.contains(&row) {
            links.push(Link { claim, production: None, needs: None, past: &[] });
        }
        for (number, stretch, is_last) in stretches {
            let (lhs, rest) =
                (self.plain.productions[number].lhs, &self.plain.productions[number].rhs[stretch]);
            let link = |needs, past| Link { claim, production: Some(number), needs, past };
            for (at, &symbol) in self.sets.corners(rest).iter().enumerate() {
                if self.sets.can_start(symbol, token) {
                    links.push(link(symbol.row().map(|row| (Set::First, row)), &rest[..at]));
                }
            }
            if is_last && self.sets.all_nullable(rest) && self.sets.follow[lhs].contains(token) {
                links.push(link(Some((Set::Follow, lhs)), rest));
            }
        }
        links
    }

    fn reason(&self, link: &Link) -> Reason<'_> {
        Reason {
            set: link.claim.0,
            rule: &self.plain.rows[link.claim.1],
            production: link.production.map(number),
            source: link
                .needs
                .map_or(Source::Token, |(set, row)| Source::Set(set, &self.plain.rows[row])),
            past: link.past.iter().map(|&symbol| self.plain.name(symbol)).collect(),
        }
    }
}
