//! The table as a textbook fills it, and its conflicts.
//!
//! A parser takes a production that can be empty by default. Here it stands only under FOLLOW.

use std::collections::BTreeMap;
use std::fmt;

use super::Analysis;
use crate::grammar::TokenId;
use crate::plain::numbered::Number;
use crate::productions::NonterminalId;
use crate::token_set::TokenSet;

/// A cell of the table that holds several productions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict<'a> {
    /// The cell's row.
    pub rule: &'a str,
    /// The cell's column.
    pub token: &'a str,
    /// How the token came to predict them all.
    pub kind: ConflictKind,
    /// The numbers of the productions, from 1.
    pub productions: Vec<usize>,
    /// Those of them that can start with the token. The others can be empty, and it can follow.
    pub starting: Vec<usize>,
}

/// Why productions collide. It displays as `FIRST/FIRST` or `FIRST/FOLLOW`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// At least two of them can start with the token.
    FirstFirst,
    /// At most one can start with it. The others can be empty, and the token can follow the rule.
    FirstFollow,
}

impl fmt::Display for ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FirstFirst => "FIRST/FIRST",
            Self::FirstFollow => "FIRST/FOLLOW",
        })
    }
}

impl Analysis {
    /// The cells of a rule's row that are not empty: each token, with the numbers of the
    /// productions that it predicts. `None` if there is no such rule.
    pub fn row(&self, rule: &str) -> Option<Vec<(&str, Vec<usize>)>> {
        let cells = self.cells(self.find(rule)?, None);
        Some(cells.map(|(token, all)| (self.token(token), shown(all))).collect())
    }

    /// Every cell with more than one production, row by row.
    pub fn conflicts(&self) -> impl Iterator<Item = Conflict<'_>> {
        self.grammar.choices.ids().flat_map(move |row| {
            let clashes = self.clashes(row);
            let cells = (!clashes.is_empty()).then(|| self.cells(row, Some(&clashes)));
            cells.into_iter().flatten().map(move |(token, all)| self.conflict(row, token, all))
        })
    }

    fn conflict(&self, row: NonterminalId, token: TokenId, all: Vec<Number>) -> Conflict<'_> {
        let starts =
            |&it: &Number| self.table.starts(self.grammar.productions[it].0).contains(token);
        let starting = shown(all.iter().copied().filter(starts));
        Conflict {
            rule: self.grammar.rule_name(row),
            token: self.token(token),
            kind: if starting.len() > 1 {
                ConflictKind::FirstFirst
            } else {
                ConflictKind::FirstFollow
            },
            productions: shown(all),
            starting,
        }
    }

    /// The tokens that predict several productions of a row.
    pub(super) fn clashes(&self, row: NonterminalId) -> TokenSet {
        let (mut seen, mut clashes) = (TokenSet::default(), TokenSet::default());
        for &number in &self.grammar.choices[row] {
            let predict = self.predict(number);
            clashes.union_with(&seen.intersection(&predict));
            seen.union_with(&predict);
        }
        clashes
    }

    fn cells(
        &self,
        row: NonterminalId,
        only: Option<&TokenSet>,
    ) -> impl Iterator<Item = (TokenId, Vec<Number>)> + use<> {
        let mut cells: BTreeMap<TokenId, Vec<Number>> = BTreeMap::new();
        for &number in &self.grammar.choices[row] {
            let predict = self.predict(number);
            for token in
                predict.iter().filter(|&token| only.is_none_or(|only| only.contains(token)))
            {
                cells.entry(token).or_default().push(number);
            }
        }
        let end = cells.remove_entry(&TokenId::END);
        cells.into_iter().chain(end)
    }
}

fn shown(numbers: impl IntoIterator<Item = Number>) -> Vec<usize> {
    numbers.into_iter().map(Number::shown).collect()
}
