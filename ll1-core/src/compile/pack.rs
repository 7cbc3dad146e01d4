//! Packs the rows of a sparse table into each other's gaps.

use crate::runtime::program::{Cell, Pc, Row, RowInfo};
use crate::runtime::token::Token;
use crate::sort;

/// How far before the end of the table a row may end. Older gaps are left, which keeps packing linear.
const LOOK_BACK: usize = 512;

/// The owner of a gap, which is no row.
const NOBODY: Row = Row(u16::MAX);

/// One row of the LL(1) table.
#[derive(Default)]
pub(super) struct SparseRow {
    pub(super) cells: Vec<(Token, Pc)>,
    pub(super) default: Option<Pc>,
}

impl SparseRow {
    /// Keeps the cell of a token only if it differs from that of its fallback.
    pub(super) fn leave_to_fallbacks(&mut self, fallbacks: &[u16]) {
        if fallbacks.is_empty() {
            return;
        }
        let mut all = vec![Pc(0); fallbacks.len()];
        self.cells.iter().for_each(|&(token, pc)| all[usize::from(token.0)] = pc);
        self.cells = needed(Vec::from_iter(&all), &Pc(0), fallbacks)
            .map(|(token, &pc)| (token, pc))
            .collect();
    }
}

/// The cells that a row needs, given what it does on each token and what it does with no cell.
/// The number after the last token gets what most of the tokens that fall back on it do.
pub(super) fn needed<'a, T: Eq>(
    mut all: Vec<&'a T>,
    default: &'a T,
    fallbacks: &'a [u16],
) -> impl Iterator<Item = (Token, &'a T)> {
    let voters = all.iter().zip(fallbacks).filter(|it| usize::from(*it.1) == fallbacks.len());
    // This is Boyer and Moore's vote, which finds the majority if there is one.
    let (most, _) = voters.fold((default, 0), |(leader, lead), (&cell, _)| match lead {
        0 => (cell, 1),
        _ if cell == leader => (leader, lead + 1),
        _ => (leader, lead - 1),
    });
    all.push(most);
    (0..all.len()).filter_map(move |at| {
        let fallback = fallbacks.get(at).filter(|&&it| it != 0);
        let implied = fallback.map_or(default, |&it| all[usize::from(it)]);
        (all[at] != implied).then_some((Token(at as u16), all[at]))
    })
}

/// Where each row starts, given its columns, and how many cells there then are.
pub(super) fn bases(rows: &[Vec<usize>]) -> (Vec<usize>, usize) {
    let mut bases = vec![0; rows.len()];
    let mut used: Vec<bool> = Vec::new();
    let mut fullest_first: Vec<usize> = (0..rows.len()).collect::<Vec<_>>();
    sort::by_key(&mut fullest_first, |&row| std::cmp::Reverse(rows[row].len()));
    for row in fullest_first {
        let fits =
            |base: &usize| rows[row].iter().all(|column| used.get(base + column) != Some(&true));
        let width = rows[row].iter().max().unwrap_or(&0);
        bases[row] =
            (used.len().saturating_sub(LOOK_BACK + width)..).find(fits).unwrap_or(used.len());
        for cell in rows[row].iter().map(|column| bases[row] + column) {
            used.resize(used.len().max(cell + 1), false);
            used[cell] = true;
        }
    }
    (bases, used.len())
}

/// The rows and the cells of a program.
pub(super) fn pack(choices: &[SparseRow]) -> (Vec<u64>, Vec<u64>) {
    let columns =
        |choice: &SparseRow| choice.cells.iter().map(|(token, _)| token.0.into()).collect();
    let (bases, len) = bases(&choices.iter().map(columns).collect::<Vec<_>>());
    let mut cells = vec![Cell(NOBODY, Pc(0)).pack(); len];
    let mut rows = Vec::new();
    for (choice, base) in choices.iter().zip(bases) {
        for &(token, pc) in &choice.cells {
            cells[base + usize::from(token.0)] = Cell(Row(rows.len() as u16), pc).pack();
        }
        rows.push(RowInfo { base: base as u32, default: choice.default }.pack());
    }
    (rows, cells)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_of_late_tokens_leave_few_gaps() {
        for row in [vec![2000], vec![0, 2000], vec![0, 700, 2000]] {
            let (bases, len) = bases(&vec![row.clone(); 3000]);
            let cells = bases.iter().flat_map(|base| row.iter().map(move |column| base + column));
            let cells = std::collections::BTreeSet::from_iter(cells);
            assert_eq!(cells.len(), 3000 * row.len(), "rows overlap");
            assert!(len < 2 * cells.len() + 2000, "{row:?} take {len} cells");
        }
    }
}
