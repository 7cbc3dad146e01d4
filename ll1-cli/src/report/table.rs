//! The LL(1) table, in the fullest form that fits.
//!
//! The forms are a grid of productions, a grid of their numbers, and a list by rule. A crowded cell
//! spells out its productions in all three. Only the browser knows how much room there is, so each
//! form has a class that says how much it needs, and the style sheet chooses.

use std::collections::HashMap;

use crate::analysis::Sheet;
use crate::view::html::{Html, element};
use crate::view::{Line, Style};

/// The widths in rem that the style sheet has classes for.
const WIDTHS: [usize; 10] = [20, 24, 28, 32, 36, 42, 48, 56, 64, 71];
/// A table with more cells than this has no grid.
const MAX_CELLS: usize = 20_000;
/// The most productions that one cell spells out, and the most symbols of each.
const MAX_PRODUCTIONS: usize = 6;
const MAX_SYMBOLS: usize = 12;
/// A production of more characters than this may take several lines, unless its cell is crowded.
const MAX_UNBROKEN: usize = 18;

/// The numbered productions, which the cells refer to.
pub(super) fn productions(sheet: &Sheet, html: &Html) -> String {
    html.table(&sheet.numbered_productions(), "list productions", Some(html.anchor))
}

pub(super) fn draw(sheet: &Sheet, html: &Html) -> String {
    let table = Cells::new(sheet, html);
    let content = match table.has_grid() {
        true => {
            let room = table.room(false);
            let switch =
                r#"<input type="checkbox"> Show it as a grid, which is wider than the page"#;
            element("label", &format!(r#"class="switch below-{room}""#), switch)
                + &table.grid(&format!("from-{room}"))
                + &table.list(&format!("below-{room}"))
        }
        false => table.list(""),
    };
    element("div", r#"class="table""#, &content)
}

/// The table as a grid however wide it is, unless it is too large for one.
pub(super) fn grid(sheet: &Sheet, html: &Html) -> Option<String> {
    let table = Cells::new(sheet, html);
    table.has_grid().then(|| element("div", r#"class="table""#, &table.grid("")))
}

struct Cells<'a> {
    sheet: &'a Sheet<'a>,
    html: &'a Html<'a>,
    tokens: Vec<&'a str>,
    rows: Vec<Row<'a>>,
    /// The number of the conflict in each crowded cell.
    conflicts: HashMap<(&'a str, &'a str), usize>,
}

struct Row<'a> {
    rule: &'a str,
    /// The tokens of the cells that hold something, each with the numbers of its productions.
    cells: Vec<(&'a str, Vec<usize>)>,
}

impl<'a> Cells<'a> {
    fn new(sheet: &'a Sheet, html: &'a Html) -> Self {
        let analysis = sheet.analysis;
        let row = |rule| Row { rule, cells: analysis.row(rule).unwrap_or_default() };
        Self {
            sheet,
            html,
            tokens: analysis.terminals().into_iter().chain(["$"]).collect(),
            rows: analysis.rules().into_iter().map(row).collect(),
            conflicts: sheet.crowded_cells(),
        }
    }

    fn has_grid(&self) -> bool {
        self.tokens.len() * self.rows.len() <= MAX_CELLS
    }

    /// The least of [`WIDTHS`] that the grid fits in, or `never`.
    fn room(&self, is_spelled: bool) -> String {
        // A word is padded by about a character.
        let width = |line: Line| line.width() + line.0.len();
        let header = |name| width(self.sheet.symbol(name));
        let mut columns: HashMap<_, _> = self.tokens.iter().map(|&it| (it, header(it))).collect();
        for (token, numbers) in self.rows.iter().flat_map(|row| &row.cells) {
            let symbols = |&number: &usize| match numbers.len() {
                1 if !is_spelled => 3,
                1 => 3 + width(self.symbols(number)).min(MAX_UNBROKEN),
                _ => 3 + width(self.symbols(number)),
            };
            let widest = numbers.iter().take(MAX_PRODUCTIONS).map(symbols).max().unwrap_or(0);
            columns.entry(token).and_modify(|it| *it = widest.max(*it));
        }
        let names = self.rows.iter().map(|row| header(row.rule)).max().unwrap_or(0);
        // A character is about half a rem wide, and a column has one rem of padding.
        let rem = (names + columns.values().sum::<usize>()) / 2 + 1 + columns.len();
        WIDTHS.iter().find(|&&it| rem <= it).map_or("never".to_owned(), usize::to_string)
    }

    fn grid(&self, class: &str) -> String {
        let spelled = format!("from-{}", self.room(true));
        let heads = self.tokens.iter().map(|token| self.head("col", token));
        let head = element("tr", "", &format!("<td></td>{}", String::from_iter(heads)));
        let rows = self.rows.iter().map(|Row { rule, cells }| {
            let mut cells = cells.iter().peekable();
            let cells = self.tokens.iter().map(|token| match cells.next_if(|it| it.0 == *token) {
                Some((_, numbers)) => self.cell(rule, token, numbers, &spelled),
                None => element("td", "", ""),
            });
            element("tr", "", &(self.head("row", rule) + &String::from_iter(cells))) + "\n"
        });
        frame(&format!("grid {class}"), &head, &String::from_iter(rows))
    }

    /// One line for all the cells of a row that hold the same.
    fn list(&self, class: &str) -> String {
        let heads =
            ["Rule", "Next token", "Production"].map(|it| element("th", r#"scope="col""#, it));
        let mut body = String::new();
        for Row { rule, cells } in &self.rows {
            let (mut groups, mut places) = (Vec::new(), HashMap::new());
            for (token, numbers) in cells {
                let at = *places.entry(numbers).or_insert(groups.len());
                groups.extend((at == groups.len()).then(|| (numbers, Vec::new())));
                groups[at].1.push(*token);
            }
            let name = self.html.line(&self.sheet.symbol(rule));
            let attributes = format!(r#"scope="rowgroup" rowspan="{}""#, groups.len());
            let mut head = Some(element("th", &attributes, &name));
            for (numbers, tokens) in groups {
                let line = head.take().unwrap_or_default()
                    + &element("td", "", &self.html.line(&self.sheet.symbols(&tokens, "")))
                    + &self.cell(rule, tokens[0], numbers, "");
                body += &(element("tr", "", &line) + "\n");
            }
        }
        frame(&format!("by-rule {class}"), &element("tr", "", &heads.concat()), &body)
    }

    fn head(&self, scope: &str, name: &str) -> String {
        element("th", &format!(r#"scope="{scope}""#), &self.html.line(&self.sheet.symbol(name)))
    }

    /// The symbols of a production that has the cell to itself get the class `spelled`.
    fn cell(&self, rule: &str, token: &str, numbers: &[usize], spelled: &str) -> String {
        let cited = |number: usize, style, class| {
            let symbols = self.html.line(&self.symbols(number));
            let number = self.html.line(&Line::of(style, number.to_string()));
            format!(r#"{number} <span class="{class}">{symbols}</span>"#)
        };
        let Some(&conflict) = self.conflicts.get(&(rule, token)) else {
            return element("td", "", &cited(numbers[0], Style::Number, spelled));
        };
        let shown = numbers.iter().take(MAX_PRODUCTIONS);
        let lines = shown.map(|&number| cited(number, Style::Collision(conflict), ""));
        let more = numbers.get(MAX_PRODUCTIONS..).filter(|rest| !rest.is_empty());
        let lines = lines.chain(more.map(|rest| format!("and {} more", rest.len())));
        element(
            "td",
            r#"class="crowded""#,
            &String::from_iter(lines.map(|it| element("div", "", &it))),
        )
    }

    fn symbols(&self, number: usize) -> Line<'a> {
        let all = &self.sheet.productions[number - 1].rhs;
        match all.get(..MAX_SYMBOLS).filter(|_| all.len() > MAX_SYMBOLS) {
            Some(start) => self.sheet.symbols(start, "").add(Style::Sign, "…"),
            None => self.sheet.symbols(all, "ε"),
        }
    }
}

fn frame(class: &str, head: &str, body: &str) -> String {
    let table = element("table", "", &(element("thead", "", head) + &element("tbody", "", body)));
    element("div", &format!(r#"class="scroll {class}" tabindex="0""#), &table)
}
