//! A table that may be far wider than the page, and its division into bands that are not.

use std::ops::Range;

use super::{Line, Table};

/// The widest that a cell counts as. A wider one is broken.
const MAX_CELL: usize = 36;

/// Named rows and columns, with only the cells that hold something.
pub(crate) struct Grid<'a> {
    pub(crate) columns: Vec<Line<'a>>,
    /// The name of each row, and its cells by ascending column.
    pub(crate) rows: Vec<(Line<'a>, Vec<(usize, Line<'a>)>)>,
}

impl<'a> Grid<'a> {
    /// Tables of consecutive columns that fit in `room`, where each column needs `gap` more than
    /// its text. If there are several, rows and bands with nothing in them are left out.
    pub(crate) fn bands(&self, room: usize, gap: usize) -> impl Iterator<Item = Table<'a>> {
        let mut widths: Vec<_> = self.columns.iter().map(Line::width).collect();
        for (column, cell) in self.rows.iter().flat_map(|(_, cells)| cells) {
            widths[*column] = cell.width().min(MAX_CELL).max(widths[*column]);
        }
        let names = self.rows.iter().map(|(name, _)| name.width()).max().unwrap_or(0).min(MAX_CELL);
        let mut bands: Vec<Range<usize>> = Vec::new();
        let mut used = 0;
        for (column, width) in widths.into_iter().enumerate() {
            match bands.last_mut() {
                Some(band) if used + gap + width <= room => band.end += 1,
                _ => {
                    bands.push(column..column + 1);
                    used = names;
                }
            }
            used += gap + width;
        }
        bands.into_iter().map(|band| self.band(band)).filter(|table| !table.rows.is_empty())
    }

    /// Some of the columns, as a table.
    pub(crate) fn band(&self, columns: Range<usize>) -> Table<'a> {
        let rows = self.rows.iter().filter_map(|(name, cells)| {
            let bound = |column| cells.partition_point(|(at, _)| *at < column);
            let cells = &cells[bound(columns.start)..bound(columns.end)];
            if cells.is_empty() && columns.len() < self.columns.len() {
                return None;
            }
            let mut row = vec![Line::default(); 1 + columns.len()];
            row[0] = name.clone();
            for (column, cell) in cells {
                row[1 + column - columns.start] = cell.clone();
            }
            Some(row)
        });
        let header =
            [Line::default()].into_iter().chain(self.columns[columns.clone()].iter().cloned());
        Table { header: header.collect(), rows: rows.collect() }
    }
}
