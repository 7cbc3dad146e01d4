//! Puts an [`Analysis`] into words and tables, for `analyze` and for the report.

mod conflicts;
pub(crate) mod json;
mod sections;
mod steps;
mod why;

use std::collections::{HashMap, HashSet};

use clap::Args;
pub(crate) use conflicts::rewrites;
use ll1_core::analysis::{Analysis, Production, Set};
pub(crate) use steps::Steps;
pub(crate) use why::Question;

use self::conflicts::Clash;
use crate::failure::{Failure, Outcome};
use crate::load::Loaded;
use crate::view::html::Html;
use crate::view::{self, Line, Style};

/// The most tokens in all the sets of a document, which is laid out in memory.
const MAX_ENTRIES: usize = 3_000_000;

/// The most productions of a grammar that is taken for an exercise.
const MAX_EXERCISE: usize = 40;

/// How the sets are written, which `analyze` and `report` share.
#[derive(Args)]
pub(crate) struct SetArgs {
    /// Write ε in FIRST of each nullable rule, as most books do
    #[arg(long)]
    epsilon_in_first: bool,
}

/// An analysis, with all that its presentation looks up more than once.
pub(crate) struct Sheet<'a> {
    pub(crate) loaded: &'a Loaded,
    pub(crate) analysis: &'a Analysis,
    pub(crate) productions: Vec<Production<'a>>,
    pub(crate) clashes: Vec<Clash<'a>>,
    /// How each terminal is shown, if not by its name.
    labels: HashMap<&'a str, String>,
    /// The rules whose FIRST is shown with ε in it.
    with_epsilon: HashSet<&'a str>,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(loaded: &'a Loaded, analysis: &'a Analysis, args: &SetArgs) -> Outcome<Self> {
        let sets = analysis
            .rules()
            .into_iter()
            .flat_map(|rule| [analysis.first(rule), analysis.follow(rule)]);
        let mut sizes =
            sets.flatten().chain(analysis.productions().map(|it| it.predict)).map(|set| set.len());
        if sizes.try_fold(MAX_ENTRIES, usize::checked_sub).is_none() {
            return Err(Failure::Fault(format!(
                "the sets have over {MAX_ENTRIES} entries, too many to lay out; `ll1 analyze --format json` has no limit"
            )));
        }
        let tokens = loaded.grammar.tokens.iter().skip(1).filter(|(_, it)| !it.skip && !it.named);
        let labels = tokens.filter_map(|(id, token)| {
            let text = &token.name;
            let is_unclear = text.contains(|c: char| c.is_whitespace() || c.is_control())
                || ["ε", "∅", "→", "|"].contains(&&**text);
            let label = match loaded.is_textbook() {
                false => loaded.grammar.spelling(id),
                true if is_unclear => format!("'{}'", view::visible(text)),
                true => return None,
            };
            Some((analysis.token(id), label))
        });
        Ok(Self {
            loaded,
            analysis,
            productions: analysis.productions().collect(),
            clashes: conflicts::clashes(analysis),
            labels: labels.collect(),
            with_epsilon: analysis
                .nullable()
                .into_iter()
                .filter(|_| args.epsilon_in_first)
                .collect(),
        })
    }

    /// Whether it is small enough to be worked out on paper.
    pub(crate) fn is_exercise(&self) -> bool {
        self.productions.len() <= MAX_EXERCISE
    }

    /// What writes this sheet as HTML. The arguments are those fields of [`Html`].
    pub(crate) fn html(&self, anchor: &'static str, rules: HashMap<&'a str, String>) -> Html<'a> {
        let text = |it: &Production| self.production(it.number).join(|word| word.text.to_string());
        let productions = self.productions.iter().map(text).collect();
        Html { rules, anchor, has_conflicts: true, productions }
    }

    /// How a terminal is shown: in quotes if it is written so, or could be taken for something else.
    pub(crate) fn label<'s>(&'s self, terminal: &'s str) -> &'s str {
        self.labels.get(terminal).map_or(terminal, String::as_str)
    }

    pub(crate) fn symbol<'s>(&'s self, name: &'s str) -> Line<'s> {
        match self.analysis.is_rule(name) {
            true => Line::of(Style::Rule, name),
            false => Line::of(Style::Terminal, self.label(name)),
        }
    }

    /// The symbols with spaces between, or `none` if there are none.
    pub(crate) fn symbols<'s>(&'s self, names: &[&'s str], none: &'s str) -> Line<'s> {
        match names {
            [] => Line::of(Style::Sign, none),
            _ => names.iter().map(|name| self.symbol(name)).collect(),
        }
    }

    /// The `tokens` that a set of `rule` holds, and after them ε if it is to be shown there.
    fn members<'s>(&'s self, set: Set, rule: &str, tokens: &[&'s str]) -> Line<'s> {
        match self.shows_epsilon(set, rule) {
            true if tokens.is_empty() => Line::of(Style::Sign, "ε"),
            true => self.symbols(tokens, "").add(Style::Sign, "ε"),
            false => self.symbols(tokens, "∅"),
        }
    }

    fn shows_epsilon(&self, set: Set, rule: &str) -> bool {
        set == Set::First && self.with_epsilon.contains(rule)
    }

    pub(crate) fn production(&self, number: usize) -> Line<'_> {
        let Production { lhs, rhs, .. } = &self.productions[number - 1];
        self.symbol(lhs).add(Style::Sign, "→").then(self.symbols(rhs, "ε"))
    }

    /// A production after its number.
    fn cited(&self, number: usize) -> Line<'_> {
        Line::prose("(")
            .glue(Line::of(Style::Number, number.to_string()))
            .say(")")
            .then(self.production(number))
    }
}
