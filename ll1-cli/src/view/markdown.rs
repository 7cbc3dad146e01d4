//! A document as Markdown, with GitHub's tables.

use std::io::{self, Write};

use super::{Block, Line, Style, Table};

/// How many characters of a grid stand side by side.
const GRID_WIDTH: usize = 120;

pub(crate) fn write(title: &str, blocks: &[Block], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "# {}", escaped(title))?;
    for block in blocks {
        match block {
            Block::Heading(title) => writeln!(out, "\n## {}", escaped(title))?,
            Block::Paragraph(line) => writeln!(out, "\n{}", show(line))?,
            Block::List(lines) => list(lines.iter().map(show), out)?,
            Block::Table(it) if it.header.is_empty() => {
                list(
                    it.rows.iter().map(|row| Vec::from_iter(row.iter().map(show)).join(": ")),
                    out,
                )?;
            }
            Block::Table(it) => table(it, out)?,
            Block::Grid(grid) => {
                grid.bands(GRID_WIDTH, 3).try_for_each(|band| table(&band, out))?
            }
        }
    }
    Ok(())
}

fn list(mut items: impl Iterator<Item = String>, out: &mut impl Write) -> io::Result<()> {
    writeln!(out)?;
    items.try_for_each(|item| writeln!(out, "- {item}"))
}

fn table(table: &Table, out: &mut impl Write) -> io::Result<()> {
    let row = |cells: &[Line]| Vec::from_iter(cells.iter().map(show)).join(" | ");
    writeln!(out, "\n| {} |\n|{}", row(&table.header), "---|".repeat(table.header.len()))?;
    table.rows.iter().try_for_each(|cells| writeln!(out, "| {} |", row(cells)))
}

fn show(line: &Line) -> String {
    line.join(|word| match word.style {
        Style::Prose | Style::Sign | Style::Rule | Style::Number => escaped(&word.text),
        Style::Terminal => code(&word.text),
        Style::Added => format!("**«{}»**", code(&word.text)),
        Style::Collision(_) | Style::Good | Style::Bad => format!("**{}**", escaped(&word.text)),
    })
}

/// Readers of Markdown differ on what these mean in a code span, and agree on escapes.
fn code(text: &str) -> String {
    if text.contains(['`', '|', '<', '\\']) { escaped(text) } else { format!("`{text}`") }
}

fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
