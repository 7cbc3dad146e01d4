//! A document as text that lines up in a terminal.

use std::io::{self, Write};

use super::{Block, Line, Style, Table, Word};

const INDENT: &str = "  ";
/// What stands between the columns of a table, and of a grid.
const GAPS: [&str; 2] = ["   ", " │ "];
const GAP_WIDTH: usize = 3;

/// What the text is written for.
#[derive(Clone, Copy)]
pub(crate) struct Terminal {
    pub(crate) width: usize,
    pub(crate) colour: bool,
}

impl Terminal {
    pub(crate) fn write(self, blocks: &[Block], out: &mut impl Write) -> io::Result<()> {
        let room = self.width.saturating_sub(INDENT.len());
        for (at, block) in blocks.iter().enumerate() {
            let clings = at == 0
                || matches!((&blocks[at - 1], block), (Block::Heading(_), _) | (_, Block::List(_)));
            if !clings {
                writeln!(out)?;
            }
            match block {
                Block::Heading(title) => writeln!(out, "{}", self.paint("1", title))?,
                Block::Paragraph(line) => self.flow(line, [INDENT, INDENT], out)?,
                Block::List(lines) => {
                    lines.iter().try_for_each(|line| self.flow(line, ["  • ", "    "], out))?;
                }
                Block::Table(table) => self.table(table, false, out)?,
                Block::Grid(grid) => {
                    for (at, band) in grid.bands(room, GAP_WIDTH).enumerate() {
                        out.write_all(if at > 0 { b"\n" } else { b"" })?;
                        self.table(&band, true, out)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn flow(self, line: &Line, [first, later]: [&str; 2], out: &mut impl Write) -> io::Result<()> {
        for (at, part) in wrap(line, self.width.saturating_sub(later.len())).iter().enumerate() {
            writeln!(out, "{}{}", if at == 0 { first } else { later }, self.show(part))?;
        }
        Ok(())
    }

    fn table(self, table: &Table, ruled: bool, out: &mut impl Write) -> io::Result<()> {
        let gaps = GAP_WIDTH * table.rows.first().map_or(0, |row| row.len().saturating_sub(1));
        let mut widths = table.widths(self.width.saturating_sub(INDENT.len() + gaps));
        let rows = [&table.header]
            .into_iter()
            .chain(&table.rows)
            .map(|row| row.iter().zip(&widths).map(|(cell, &width)| wrap(cell, width)).collect());
        let rows: Vec<Vec<Vec<Line>>> = rows.collect();
        // Breaking leaves a column narrower than it was allowed, or wider by a word that is too long.
        for (column, width) in widths.iter_mut().enumerate() {
            let parts = rows.iter().filter_map(|row| row.get(column)).flatten();
            *width = parts.map(Line::width).max().unwrap_or(0);
        }
        let gap = if ruled { self.paint("2", GAPS[1]) } else { GAPS[0].to_owned() };
        for (at, row) in rows.iter().enumerate() {
            for depth in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
                let cells = row.iter().zip(&widths).map(|(parts, width)| match parts.get(depth) {
                    Some(part) => self.show(part) + &" ".repeat(width - part.width()),
                    None => " ".repeat(*width),
                });
                writeln!(out, "{INDENT}{}", Vec::from_iter(cells).join(&gap).trim_end())?;
            }
            if at == 0 && !row.is_empty() {
                let rules = Vec::from_iter(widths.iter().map(|&width| "─".repeat(width)));
                let rule = rules.join(if ruled { "─┼─" } else { GAPS[0] });
                writeln!(out, "{INDENT}{}", self.paint("2", &rule))?;
            }
        }
        Ok(())
    }

    fn show(self, line: &Line) -> String {
        line.join(|word| {
            let (open, close) = word.brackets();
            let text = format!("{open}{}{close}", word.text);
            match word.style {
                Style::Prose | Style::Sign | Style::Number => text,
                Style::Rule => self.paint("36", &text),
                Style::Terminal => self.paint("33", &text),
                Style::Added | Style::Good => self.paint("1;32", &text),
                Style::Collision(_) | Style::Bad => self.paint("1;31", &text),
            }
        })
    }

    fn paint(self, code: &str, text: &str) -> String {
        if self.colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    }
}

/// Breaks a line between words, into parts of at most `width` columns where that can be done.
fn wrap<'a>(line: &Line<'a>, width: usize) -> Vec<Line<'a>> {
    let mut parts: Vec<Line> = Vec::new();
    let mut used = 0;
    for words in line.0.chunk_by(|_, next| next.glued) {
        let needed: usize = words.iter().map(Word::width).sum();
        match parts.last_mut() {
            Some(part) if used + 1 + needed <= width => {
                part.0.extend_from_slice(words);
                used += 1 + needed;
            }
            _ => {
                parts.push(Line(words.to_vec()));
                used = needed;
            }
        }
    }
    parts
}
