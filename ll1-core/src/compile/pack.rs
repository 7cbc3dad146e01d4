//! Packs the rows of the LL(1) table into each other's gaps.

use crate::runtime::program::{Cell, Pc, Row, RowInfo};
use crate::runtime::token::Token;

/// How many places a row is tried at before it goes to the end, which keeps packing linear.
const MAX_TRIES: usize = 512;

/// The owner of a gap, which is no row.
const NOBODY: Row = Row(u16::MAX);

/// One row of the table.
#[derive(Default)]
pub(super) struct Choice {
    pub(super) cells: Vec<(Token, Pc)>,
    pub(super) default: Option<Pc>,
}

pub(super) fn pack(choices: &[Choice]) -> (Vec<RowInfo>, Vec<Cell>) {
    let mut rows: Vec<_> =
        choices.iter().map(|choice| RowInfo { base: 0, default: choice.default }).collect();
    let mut cells: Vec<Cell> = Vec::new();
    let mut fullest_first: Vec<usize> = (0..choices.len()).collect();
    fullest_first.sort_by_key(|&row| std::cmp::Reverse(choices[row].cells.len()));
    for row in fullest_first {
        let columns = || choices[row].cells.iter().map(|&(token, pc)| (usize::from(token.0), pc));
        let is_gap = |at: usize| cells.get(at).is_none_or(|cell| cell.0 == NOBODY);
        let fits = |base: &usize| columns().all(|(column, _)| is_gap(base + column));
        let base = (cells.len().saturating_sub(MAX_TRIES)..).find(fits).unwrap_or(cells.len());
        rows[row].base = base as u32;
        for (column, pc) in columns() {
            cells.resize(cells.len().max(base + column + 1), Cell(NOBODY, Pc(0)));
            cells[base + column] = Cell(Row(row as u16), pc);
        }
    }
    (rows, cells)
}
