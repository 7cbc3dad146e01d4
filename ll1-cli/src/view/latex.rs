//! A document as LaTeX that compiles as it is, with only packages that every distribution has.

use std::io::{self, Write};

use super::{Block, Line, Style, Table};

/// About how many characters fit across the page.
const PAGE_WIDTH: usize = 84;
const COLUMN_GAP: usize = 3;
const MAX_UNBROKEN_ROWS: usize = 20;

const PREAMBLE: &str = r"% Symbols outside the Latin alphabet need lualatex or xelatex, and a font that has them.
\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\setlength{\LTleft}{0pt}
\renewcommand{\arraystretch}{1.2}
\newcommand{\nt}[1]{\textit{#1}}
\newcommand{\tm}[1]{\texttt{#1}}
\begin{document}
\raggedright";

pub(crate) fn write(title: &str, blocks: &[Block], out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{PREAMBLE}\n\n\\section*{{\\texttt{{{}}}}}", typewriter(title))?;
    for block in blocks {
        match block {
            Block::Heading(title) => writeln!(out, "\n\\subsection*{{{}}}", roman(title))?,
            Block::Paragraph(line) => writeln!(out, "\n{}", show(line))?,
            Block::List(lines) => {
                writeln!(out, "\n\\begin{{itemize}}")?;
                lines.iter().try_for_each(|line| writeln!(out, "\\item {}", show(line)))?;
                writeln!(out, "\\end{{itemize}}")?;
            }
            Block::Table(it) => table(it, "", out)?,
            Block::Grid(grid) => {
                grid.bands(PAGE_WIDTH, COLUMN_GAP).try_for_each(|band| table(&band, "|", out))?;
            }
        }
    }
    writeln!(out, "\n\\end{{document}}")
}

fn table(table: &Table, separator: &str, out: &mut impl Write) -> io::Result<()> {
    let whole = table.widths(usize::from(u16::MAX));
    let widths = table.widths(PAGE_WIDTH.saturating_sub(COLUMN_GAP * whole.len()));
    let column = |(width, whole): (&usize, &usize)| match width < whole {
        true => format!(
            ">{{\\raggedright\\arraybackslash}}p{{{:.2}\\linewidth}}",
            *width as f64 / PAGE_WIDTH as f64
        ),
        false => "l".to_owned(),
    };
    let columns = Vec::from_iter(widths.iter().zip(&whole).map(column)).join(separator);
    let row = |cells: &[Line]| Vec::from_iter(cells.iter().map(show)).join(" & ");
    // Only a long table may be broken across pages, which can part it from its heading.
    let is_long = table.rows.len() > MAX_UNBROKEN_ROWS || widths != whole;
    let (environment, head_end) =
        if is_long { ("longtable", "\\endhead") } else { ("tabular", "") };
    writeln!(out, "\n\\begin{{{environment}}}{{{columns}}}")?;
    if !table.header.is_empty() {
        writeln!(out, "{} \\\\ \\hline{head_end}", row(&table.header))?;
    }
    table.rows.iter().try_for_each(|cells| writeln!(out, "{} \\\\", row(cells)))?;
    writeln!(out, "\\end{{{environment}}}")
}

fn show(line: &Line) -> String {
    line.join(|word| match word.style {
        Style::Prose | Style::Sign | Style::Number => roman(&word.text),
        // A helper is named by its text, which only the typewriter font has every sign of.
        Style::Rule if word.text.contains(['"', '\\']) => {
            format!("\\tm{{{}}}", typewriter(&word.text))
        }
        Style::Rule => format!("\\nt{{{}}}", roman(&word.text)),
        Style::Terminal => format!("\\tm{{{}}}", typewriter(&word.text)),
        Style::Added => format!("\\fbox{{\\tm{{{}}}}}", typewriter(&word.text)),
        Style::Collision(_) => format!("\\fbox{{\\textbf{{{}}}}}", word.text),
        Style::Good | Style::Bad => format!("\\textbf{{{}}}", roman(&word.text)),
    })
}

fn roman(text: &str) -> String {
    let show = |c: char| match c {
        '\'' => r"\ensuremath{'}".to_owned(),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        '\\' | '^' | '~' | '"' => format!("\\texttt{{{}}}", typewriter(&c.to_string())),
        _ => common(c),
    };
    text.chars().map(show).collect()
}

/// The typewriter font has every ASCII sign at its own code.
fn typewriter(text: &str) -> String {
    let show = |c: char| match c {
        '\\' | '{' | '}' | '^' | '~' | '_' | '`' | '"' | '$' => {
            format!("\\symbol{{{}}}", u32::from(c))
        }
        ' ' => "\\ ".to_owned(),
        _ => common(c),
    };
    text.chars().map(show).collect()
}

fn common(c: char) -> String {
    let command = match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return format!("\\{c}"),
        '→' => "to",
        'ε' => "varepsilon",
        '∅' => "emptyset",
        '∈' => "in",
        '…' => "ldots",
        'λ' => "lambda",
        '∧' => "wedge",
        '∨' => "vee",
        '≤' => "leq",
        '≥' => "geq",
        '≠' => "neq",
        '−' => return r"\ensuremath{-}".to_owned(),
        _ => return c.to_string(),
    };
    format!("\\ensuremath{{\\{command}}}")
}
