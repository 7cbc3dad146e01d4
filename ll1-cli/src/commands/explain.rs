//! `ll1 explain`.

use std::io::Write;

use clap::Args;

use crate::failure::{Failure, Outcome};
use crate::output::Output;

/// The manual's pages on diagnostics. A section starts with a line such as `## E0101: title`.
const PAGES: &[&str] = &[
    include_str!("../../diagnostics/reading.md"),
    include_str!("../../diagnostics/tokens.md"),
    include_str!("../../diagnostics/rules.md"),
    include_str!("../../diagnostics/conflicts.md"),
    include_str!("../../diagnostics/textbook.md"),
    include_str!("../../diagnostics/import.md"),
];

/// Explain an error or a warning, with an example and its fix
#[derive(Args)]
#[command(after_help = "\
Examples:
  ll1 explain E0301
  ll1 explain")]
pub(crate) struct Explain {
    /// The code of a diagnostic. Without one, every code is listed
    code: Option<String>,
}

impl Explain {
    pub(super) fn run(self, out: &mut Output) -> Outcome {
        let sections = PAGES.iter().flat_map(|page| page.split("\n## ").skip(1));
        let mut sections =
            sections.filter_map(|section| Some((number(section.split_once(':')?.0)?, section)));
        let Some(code) = self.code else {
            let mut titles =
                Vec::from_iter(sections.map(|(number, section)| (number, section.lines().next())));
            titles.sort_unstable();
            return Ok(titles
                .into_iter()
                .filter_map(|(_, title)| title)
                .try_for_each(|title| writeln!(out, "{title}"))?);
        };
        let (_, section) =
            sections.find(|&(it, _)| Some(it) == number(&code)).ok_or_else(|| {
                Failure::Usage(format!(
                    "no diagnostic has the code `{code}`; `ll1 explain` lists them all"
                ))
            })?;
        let mut in_example = false;
        for line in section.trim_end().lines() {
            match line.starts_with("```") {
                true => in_example = !in_example,
                false if in_example && !line.is_empty() => writeln!(out, "    {line}")?,
                false => writeln!(out, "{line}")?,
            }
        }
        Ok(())
    }
}

/// No error has the number of a warning, so the letter and the zeros may be left out.
fn number(code: &str) -> Option<u16> {
    code.trim_start_matches(['E', 'e', 'W', 'w']).parse().ok()
}
