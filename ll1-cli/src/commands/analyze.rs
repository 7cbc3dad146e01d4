//! `ll1 analyze`.

use clap::{Args, ValueEnum};
use ll1_core::analysis::Analysis;

use crate::analysis::{Question, SetArgs, Sheet, Steps, json};
use crate::failure::Outcome;
use crate::load::GrammarArgs;
use crate::output::Output;
use crate::view::{self, Block, latex, markdown};

/// Show nullable, FIRST, FOLLOW, PREDICT, the table and the conflicts of a grammar as written
#[derive(Args)]
#[command(
    alias = "analyse",
    after_help = "\
Examples:
  ll1 analyze exercise.txt
  ll1 analyze exercise.txt --steps --format latex
  ll1 analyze exercise.txt --why 'FOLLOW(T)' --token ')'"
)]
pub(crate) struct Analyze {
    /// Show each pass that computes the sets
    #[arg(long)]
    steps: bool,
    /// Show only how tokens get into FIRST(RULE) or FOLLOW(RULE)
    #[arg(long, value_name = "SET", conflicts_with = "steps")]
    why: Option<Question>,
    /// The one token that --why asks about
    #[arg(long, requires = "why", allow_hyphen_values = true)]
    token: Option<String>,
    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    sets: SetArgs,
    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
    Latex,
}

impl Analyze {
    pub(super) fn run(mut self, out: &mut Output) -> Outcome {
        let loaded = self.grammar.load()?;
        loaded.source.report(&ll1_core::lower::useless_rules(&loaded.grammar));
        let analysis = Analysis::new(&loaded.grammar);
        let steps = self.steps.then(|| Steps::new(&analysis)).transpose()?;
        if self.format == Format::Json && self.why.is_none() {
            return Ok(json::analysis(&analysis, steps.as_ref(), out)?);
        }
        let sheet = Sheet::new(&loaded, &analysis, &self.sets)?;
        let answers;
        let blocks = match &mut self.why {
            Some(question) => {
                answers = sheet.answers(question, self.token.as_deref())?;
                if self.format == Format::Json {
                    return Ok(json::why(question, &answers, out)?);
                }
                sheet.why(question, &answers)
            }
            None => document(&sheet, steps.as_ref()),
        };
        let title = view::visible(loaded.source.file_name());
        Ok(match self.format {
            Format::Markdown => markdown::write(&title, &blocks, out),
            Format::Latex => latex::write(&title, &blocks, out),
            Format::Text | Format::Json => out.terminal().write(&blocks, out),
        }?)
    }
}

fn document<'a>(sheet: &'a Sheet, steps: Option<&'a Steps>) -> Vec<Block<'a>> {
    let mut blocks = vec![
        Block::Heading("Grammar"),
        sheet.reading(),
        Block::Heading("Productions"),
        Block::Table(sheet.numbered_productions()),
    ];
    blocks.extend(steps.into_iter().flat_map(|steps| sheet.steps(steps)));
    blocks.extend([
        Block::Heading("Sets"),
        Block::Table(sheet.sets()),
        Block::Heading("Table"),
        Block::Grid(sheet.table()),
    ]);
    if !sheet.analysis.is_ll1() {
        blocks.push(Block::Heading("Conflicts"));
        blocks.extend(sheet.analysis.left_recursion().iter().flat_map(|cycle| sheet.cycle(cycle)));
        blocks.extend(sheet.clashes.iter().flat_map(|clash| sheet.clash(clash)));
    }
    let mut verdict = sheet.verdict();
    if !sheet.analysis.is_ll1() {
        verdict = verdict
            .say("Run")
            .add(view::Style::Terminal, "ll1 check")
            .say("to see whether rewriting mends that.");
    }
    blocks.extend([Block::Heading("Verdict"), Block::Paragraph(verdict)]);
    blocks
}
