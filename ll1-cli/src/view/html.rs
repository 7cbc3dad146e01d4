//! The blocks of a document as HTML, in which rules, productions and conflicts are links.

use std::collections::HashMap;

use super::{Block, Grid, Line, Style, Table, Word};

/// A grid with more cells than this is divided into bands on the screen too.
const MAX_GRID_CELLS: usize = 100_000;
/// About how many characters of a grid fit across a printed page.
const PRINT_WIDTH: usize = 104;

/// What the links of a page lead to.
#[derive(Default)]
pub(crate) struct Html<'a> {
    /// The id that the name of each rule leads to.
    pub(crate) rules: HashMap<&'a str, String>,
    /// What the id of a production has before its number.
    pub(crate) anchor: &'static str,
    /// Whether the page has a card for each conflict.
    pub(crate) has_conflicts: bool,
    /// Each production as plain text, to show when its number is pointed at.
    pub(crate) productions: Vec<String>,
}

impl Html<'_> {
    pub(crate) fn blocks(&self, blocks: &[Block]) -> String {
        let show = |block: &Block| match block {
            Block::Heading(title) => element("h3", "", &escape(title)),
            Block::Paragraph(line) => element("p", "", &self.line(line)),
            Block::List(lines) => element(
                "ul",
                "",
                &String::from_iter(lines.iter().map(|it| element("li", "", &self.line(it)))),
            ),
            Block::Table(table) => self.table(table, "list", None),
            Block::Grid(grid) => self.grid(grid),
        };
        blocks.iter().map(show).collect()
    }

    /// With `anchor`, row `n` has the id `anchor-n`, from 1.
    pub(crate) fn table(&self, table: &Table, class: &str, anchor: Option<&str>) -> String {
        let heads =
            table.header.iter().map(|cell| element("th", r#"scope="col""#, &self.line(cell)));
        let head = element("thead", "", &element("tr", "", &String::from_iter(heads)));
        let rows = table.rows.iter().zip(1..).map(|(row, number)| {
            let cells = row.iter().enumerate().map(|(at, cell)| match at {
                0 => element("th", r#"scope="row""#, &self.line(cell)),
                _ => element("td", "", &self.line(cell)),
            });
            let id = anchor.map(|anchor| format!(r#"id="{anchor}-{number}""#)).unwrap_or_default();
            element("tr", &id, &String::from_iter(cells)) + "\n"
        });
        let head = if table.header.is_empty() { "" } else { &head };
        let table = element(
            "table",
            "",
            &(head.to_owned() + &element("tbody", "", &String::from_iter(rows))),
        );
        element("div", &format!(r#"class="scroll {class}" tabindex="0""#), &table)
    }

    /// A screen can scroll and paper cannot, so a wide grid is there both whole and in bands.
    fn grid(&self, grid: &Grid) -> String {
        let bands =
            Vec::from_iter(grid.bands(PRINT_WIDTH, 2).map(|band| self.table(&band, "grid", None)));
        if bands.len() == 1 || grid.columns.len() * grid.rows.len() > MAX_GRID_CELLS {
            return bands.concat();
        }
        let whole = self.table(&grid.band(0..grid.columns.len()), "grid on-screen", None);
        whole + &element("div", r#"class="on-paper""#, &bands.concat())
    }

    pub(crate) fn line(&self, line: &Line) -> String {
        line.join(|word| self.word(word))
    }

    fn word(&self, word: &Word) -> String {
        let text = escape(&word.text);
        match word.style {
            Style::Prose => text,
            Style::Sign => element("span", r#"class="sign""#, &text),
            Style::Rule => match self.rules.get(&*word.text) {
                Some(id) => element("a", &format!(r##"class="rule" href="#{id}""##), &text),
                None => element("span", r#"class="rule""#, &text),
            },
            Style::Terminal => element("code", "", &text),
            Style::Added => element("code", r#"class="added""#, &text),
            Style::Collision(number) if self.has_conflicts => {
                element("a", &format!(r##"class="collision" href="#conflict-{number}""##), &text)
            }
            Style::Number | Style::Collision(_) => {
                let production =
                    word.text.parse().ok().and_then(|it: usize| self.productions.get(it - 1));
                let title = production.map(|it| escape(it)).unwrap_or_default();
                element(
                    "a",
                    &format!(r##"class="number" href="#{}-{text}" title="{title}""##, self.anchor),
                    &text,
                )
            }
            Style::Good => element("strong", r#"class="good""#, &text),
            Style::Bad => element("strong", r#"class="bad""#, &text),
        }
    }
}

/// `attributes` and `content` are HTML already.
pub(crate) fn element(name: &str, attributes: &str, content: &str) -> String {
    let space = if attributes.is_empty() { "" } else { " " };
    format!("<{name}{space}{attributes}>{content}</{name}>")
}

/// Content that is shown when its title is clicked.
pub(crate) fn folded(title: &str, content: &str) -> String {
    element("details", "", &(element("summary", "", title) + content))
}

/// Plain text that keeps its lines and columns.
pub(crate) fn preformatted(text: &str) -> String {
    element("pre", r#"class="card" tabindex="0""#, &escape(text.trim_end()))
}

/// Text as it may stand in an element, or in an attribute between double quotes.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
