//! The passes that compute the sets, as tables.

use ll1_core::analysis::{Analysis, PassRow, Set};

use super::Sheet;
use crate::failure::{Failure, Outcome};
use crate::view::{Block, Grid, Line, Style, Table};

/// The most entries in all the passes of one set. Each pass repeats every set whole.
const MAX_ENTRIES: usize = 2_000_000;

pub(crate) struct Steps<'a> {
    nullable: Vec<Vec<&'a str>>,
    pub(super) first: Vec<Vec<PassRow<'a>>>,
    pub(super) follow: Vec<Vec<PassRow<'a>>>,
}

impl<'a> Steps<'a> {
    pub(crate) fn new(analysis: &'a Analysis) -> Outcome<Self> {
        let productions = analysis.productions().count();
        let nullable = bounded(analysis.nullable_passes(), |_| productions)?;
        let entries = |rows: &Vec<PassRow>| {
            productions + rows.iter().map(|row| row.tokens.len()).sum::<usize>()
        };
        let first = bounded(analysis.passes(Set::First), entries)?;
        Ok(Self { nullable, first, follow: bounded(analysis.passes(Set::Follow), entries)? })
    }
}

fn bounded<T>(passes: impl Iterator<Item = T>, entries: impl Fn(&T) -> usize) -> Outcome<Vec<T>> {
    let mut total = 0;
    let admit = |pass| {
        total += entries(&pass);
        let message = || {
            format!(
                "the passes of this grammar have over {MAX_ENTRIES} entries; leave out `--steps`"
            )
        };
        if total > MAX_ENTRIES { Err(Failure::Fault(message())) } else { Ok(pass) }
    };
    passes.map(admit).collect()
}

impl Sheet<'_> {
    pub(crate) fn steps<'s>(&'s self, steps: &'s Steps) -> Vec<Block<'s>> {
        let found = (1..).zip(&steps.nullable).map(|(pass, rules)| {
            let found =
                if rules.is_empty() { Line::prose("nothing new") } else { self.symbols(rules, "") };
            vec![Line::prose(&pass.to_string()), found]
        });
        let header = ["Pass", "Found to be nullable"].map(Line::prose).to_vec();
        let legend = "Each pass takes the productions in order, and what it adds is marked. The last adds nothing.";
        vec![
            Block::Heading("Nullable, pass by pass"),
            Block::Table(Table { header, rows: found.collect() }),
            Block::Heading("FIRST, pass by pass"),
            Block::Paragraph(Line::prose(legend)),
            self.passes(Set::First, &steps.first),
            Block::Heading("FOLLOW, pass by pass"),
            self.passes(Set::Follow, &steps.follow),
        ]
    }

    fn passes<'s>(&'s self, set: Set, passes: &'s [Vec<PassRow>]) -> Block<'s> {
        let rows = self.analysis.rules().into_iter().enumerate().map(|(at, rule)| {
            (
                self.symbol(rule),
                passes.iter().map(|rows| self.growing(set, &rows[at])).enumerate().collect(),
            )
        });
        let columns = (1..=passes.len()).map(|pass| Line::of(Style::Prose, format!("Pass {pass}")));
        Block::Grid(Grid { columns: columns.collect(), rows: rows.collect() })
    }

    fn growing<'s>(&'s self, set: Set, row: &'s PassRow) -> Line<'s> {
        let mut line = self.members(set, row.rule, &row.tokens);
        let mut added = row.added.iter().peekable();
        for (word, token) in line.0.iter_mut().zip(&row.tokens) {
            if added.next_if_eq(&token).is_some() {
                word.style = Style::Added;
            }
        }
        line
    }
}
