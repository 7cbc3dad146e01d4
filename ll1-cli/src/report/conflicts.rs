//! What keeps a grammar from being LL(1) as written, and what ll1 does about it.

use ll1_codegen::cli::Checked;
use ll1_core::proof::Attempt;

use super::{Verdict, ambiguity};
use crate::analysis::{Sheet, rewrites};
use crate::choices;
use crate::view::html::{Html, element, folded, preformatted};
use crate::view::{Block, Line};

/// More cards than this are folded away, since they stand at the top of the page.
const MAX_OPEN: usize = 6;

pub(super) fn section(
    sheet: &Sheet,
    html: &Html,
    verdict: &Verdict,
    attempt: Option<&Attempt>,
) -> Option<String> {
    if sheet.analysis.is_ll1() && verdict.checked.is_ok() {
        return None;
    }
    let mut content = html.blocks(&[Block::Paragraph(sheet.verdict())]) + &faults(sheet, html);
    match &verdict.checked {
        Ok(checked) => content += &mended(sheet, html, checked),
        Err(errors) => {
            content.extend(attempt.map(|it| ambiguity::in_conflicts(sheet, it)));
            content += &element("p", "", "No parser can be generated, even with rewriting:");
            content += &preformatted(&sheet.loaded.source.quote(errors));
        }
    }
    Some(content)
}

/// A card for each left recursion, and for each group of crowded cells.
fn faults(sheet: &Sheet, html: &Html) -> String {
    let cycles = sheet.analysis.left_recursion();
    let cycles =
        cycles.iter().map(|it| element("div", r#"class="card""#, &html.blocks(&sheet.cycle(it))));
    let clashes = sheet.clashes.iter().zip(1..).map(|(clash, number)| {
        let attributes = format!(r#"class="card" id="conflict-{number}""#);
        element("div", &attributes, &html.blocks(&sheet.clash(clash)))
    });
    let cards = Vec::from_iter(cycles.chain(clashes));
    let all = element("div", r#"class="faults""#, &cards.concat());
    if cards.len() > MAX_OPEN { folded(&format!("All {} causes", cards.len()), &all) } else { all }
}

fn mended(sheet: &Sheet, html: &Html, checked: &Checked) -> String {
    let list = rewrites(&sheet.loaded.grammar, &checked.rewrites);
    let lead = Line::prose(match (checked.choices.is_empty(), list.is_empty()) {
        (true, true) => "A parser needs none of the rules at fault.",
        (true, false) => "ll1 generates a parser all the same, by rewriting these rules:",
        (false, true) => "ll1 generates a parser all the same, by looking ahead.",
        (false, false) => {
            "ll1 generates a parser all the same, by looking ahead and by rewriting these rules:"
        }
    });
    let content = html.blocks(&[Block::Paragraph(lead), Block::List(list)]);
    element("div", r#"class="card mended""#, &content)
}

/// The choices that look ahead, if there are any.
pub(super) fn lookahead(sheet: &Sheet, verdict: &Verdict) -> Option<String> {
    let all = &verdict.checked.as_ref().ok().filter(|it| !it.choices.is_empty())?.choices;
    let loaded = sheet.loaded;
    let lines = all.iter().map(|it| choices::text(loaded, loaded.source.file_name(), it));
    let lead = element("p", "", "The next token does not decide these choices:");
    Some(lead + &preformatted(&String::from_iter(lines)) + &ambiguity::in_choices(sheet, all))
}
