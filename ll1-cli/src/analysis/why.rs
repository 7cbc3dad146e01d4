//! The question `FOLLOW(X)`, and the chains of productions that answer it.

use ll1_core::analysis::{Reason, Set, Source};

use super::Sheet;
use crate::failure::{Failure, Outcome};
use crate::view::{Block, Line, Style};

/// A set of a rule.
#[derive(Clone)]
pub(crate) struct Question {
    pub(super) set: Set,
    pub(super) rule: String,
    /// Whether it is about the whole set, and not about one token.
    is_whole: bool,
}

/// Each token that was asked about, with its chain if it is in the set.
pub(crate) type Answers<'a> = Vec<(&'a str, Option<Vec<Reason<'a>>>)>;

impl std::str::FromStr for Question {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.trim().strip_suffix(')').and_then(|text| text.split_once('('));
        let question = parts.and_then(|(name, rule)| {
            let is_named = |set: &Set| name.trim().eq_ignore_ascii_case(&set.to_string());
            let set = [Set::First, Set::Follow].into_iter().find(is_named)?;
            Some(Self { set, rule: rule.trim().to_owned(), is_whole: true })
        });
        question.ok_or("write FIRST(RULE) or FOLLOW(RULE)")
    }
}

impl Sheet<'_> {
    /// With no `token`, the question is about every token of the set.
    pub(crate) fn answers(
        &self,
        question: &mut Question,
        token: Option<&str>,
    ) -> Outcome<Answers<'_>> {
        let analysis = self.analysis;
        question.rule = self.loaded.rule_named(&question.rule, |name| analysis.is_rule(name))?;
        question.is_whole = token.is_none();
        let Question { set, rule, .. } = &*question;
        let tokens = match token {
            None if *set == Set::First => analysis.first(rule).unwrap_or_default(),
            None => analysis.follow(rule).unwrap_or_default(),
            Some(token) => {
                let mut terminals = analysis.terminals().into_iter().chain(["$"]);
                let quoted = format!("'{token}'");
                let found = terminals.clone().find(|&it| it == token);
                let found =
                    found.or_else(|| terminals.find(|&it| self.label(it) == token || it == quoted));
                let message = || format!("{} has no terminal `{token}`", self.loaded.source.name);
                vec![found.ok_or_else(|| Failure::Usage(message()))?]
            }
        };
        Ok(tokens.into_iter().map(|token| (token, analysis.why(*set, rule, token))).collect())
    }

    pub(crate) fn why<'s>(
        &'s self,
        question: &'s Question,
        answers: &'s Answers,
    ) -> Vec<Block<'s>> {
        let set = || self.set_of(question.set, &question.rule);
        let mut blocks = Vec::new();
        for (token, chain) in answers {
            match chain {
                Some(chain) => blocks.extend([
                    Block::Paragraph(self.symbol(token).say("is in").then(set()).say("because")),
                    Block::List(chain.iter().map(|link| self.link(link, token)).collect()),
                ]),
                None => blocks.push(Block::Paragraph(
                    self.symbol(token)
                        .say("is not in")
                        .then(set())
                        .say(": no production puts it there."),
                )),
            }
        }
        if question.is_whole && self.shows_epsilon(question.set, &question.rule) {
            let line = Line::of(Style::Sign, "ε").say("is in").then(set()).say("because");
            blocks
                .push(Block::Paragraph(line.then(self.symbol(&question.rule)).say("is nullable.")));
        } else if answers.is_empty() {
            blocks.push(Block::Paragraph(set().say("is empty.")));
        }
        blocks
    }

    fn set_of<'s>(&'s self, set: Set, rule: &'s str) -> Line<'s> {
        Line::of(Style::Prose, format!("{set}(")).glue(self.symbol(rule)).say(")")
    }

    fn link<'s>(&'s self, link: &'s Reason, token: &'s str) -> Line<'s> {
        let Some(number) = link.production else {
            return self
                .symbol(link.rule)
                .say("is the start rule, so the end of the input follows it");
        };
        let (next, from) = match link.source {
            Source::Set(set, rule) => (rule, self.set_of(set, rule)),
            _ => (token, self.symbol(token)),
        };
        let mut line = self.cited(number).then(match (link.set, link.source) {
            (Set::First, _) => Line::prose("starts with").then(self.symbol(next)),
            (_, Source::Set(Set::Follow, _)) => {
                Line::prose("ends with").then(self.symbol(link.rule))
            }
            _ => {
                Line::prose("has").then(self.symbol(next)).say("after").then(self.symbol(link.rule))
            }
        });
        if !link.past.is_empty() {
            let verb = if link.past.len() == 1 { "is empty" } else { "are empty" };
            line = line.say("when").then(self.symbols(&link.past, "")).say(verb);
        }
        line.say(", so").then(self.set_of(link.set, link.rule)).say("holds").then(from)
    }
}
