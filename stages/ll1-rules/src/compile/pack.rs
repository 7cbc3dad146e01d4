//! Packs the rows of a sparse table into each other's gaps.

use ll1_base::lean::{CollectVec, Order};
use ll1_base::runtime::program::{Cell, Pc, Row, RowInfo};
use ll1_base::runtime::token::Token;

/// How many places a row is tried at before it goes to the end, which keeps packing linear.
const MAX_TRIES: usize = 512;

/// The owner of a gap, which is no row.
const NOBODY: Row = Row(u16::MAX);

/// One row of the LL(1) table.
#[derive(Default)]
pub(super) struct Choice {
    pub(super) cells: Vec<(Token, Pc)>,
    pub(super) default: Option<Pc>,
}

/// Where each row starts, given its columns, and how many cells there then are.
pub(super) fn bases(rows: &[Vec<usize>]) -> (Vec<usize>, usize) {
    let mut bases = vec![0; rows.len()];
    let mut used: Vec<bool> = Vec::new();
    let mut fullest_first: Vec<usize> = (0..rows.len()).collect_vec();
    fullest_first.order_by_key(|&row| std::cmp::Reverse(rows[row].len()));
    for row in fullest_first {
        let fits =
            |base: &usize| rows[row].iter().all(|column| used.get(base + column) != Some(&true));
        bases[row] = (used.len().saturating_sub(MAX_TRIES)..).find(fits).unwrap_or(used.len());
        for cell in rows[row].iter().map(|column| bases[row] + column) {
            used.resize(used.len().max(cell + 1), false);
            used[cell] = true;
        }
    }
    (bases, used.len())
}

/// The rows and the cells of a program.
pub(super) fn pack(choices: &[Choice]) -> (Vec<u64>, Vec<u64>) {
    let columns =
        |choice: &Choice| choice.cells.iter().map(|(token, _)| token.0.into()).collect_vec();
    let (bases, len) = bases(&choices.iter().map(columns).collect_vec());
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
