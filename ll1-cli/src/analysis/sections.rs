//! The sections that every analysis has.

use std::collections::HashMap;

use ll1_core::analysis::Set;

use super::Sheet;
use crate::view::{Block, Grid, Line, Style, Table, counted};

impl Sheet<'_> {
    /// What was read, so that a misreading cannot go unseen.
    pub(crate) fn reading(&self) -> Block<'_> {
        let Self { loaded, analysis, .. } = self;
        let rules = analysis.rules();
        let mut rows = vec![
            ("Start", self.symbol(analysis.start())),
            ("Nonterminals", self.symbols(&rules[..loaded.grammar.rules.len()], "∅")),
            ("Terminals", self.symbols(&analysis.terminals(), "∅")),
        ];
        let spelling = |it: &'_ String| match it.is_empty() {
            true => Line::prose("an alternative with nothing in it"),
            false => Line::of(Style::Terminal, it.clone()),
        };
        rows.extend(loaded.epsilons.iter().map(|it| ("Read as ε", spelling(it))));
        rows.extend(
            loaded.notes.iter().map(|note| ("Notation", Line::prose(&note.replace('`', "")))),
        );
        let rows = rows.into_iter().map(|(name, value)| vec![Line::prose(name), value]);
        Block::Table(Table { header: Vec::new(), rows: rows.collect() })
    }

    pub(crate) fn numbered_productions(&self) -> Table<'_> {
        let rows = self.productions.iter().map(|it| {
            let number = Line::of(Style::Number, it.number.to_string());
            vec![number, self.production(it.number), self.symbols(&it.predict, "∅")]
        });
        let header = ["#", "Production", "PREDICT"].map(Line::prose).to_vec();
        Table { header, rows: rows.collect() }
    }

    pub(crate) fn sets(&self) -> Table<'_> {
        let analysis = self.analysis;
        let mut nullable = analysis.nullable().into_iter().peekable();
        let rows = analysis.rules().into_iter().map(|rule| {
            let set =
                |set, tokens: Option<Vec<_>>| self.members(set, rule, &tokens.unwrap_or_default());
            let is_nullable =
                Line::prose(if nullable.next_if_eq(&rule).is_some() { "yes" } else { "no" });
            vec![
                self.symbol(rule),
                is_nullable,
                set(Set::First, analysis.first(rule)),
                set(Set::Follow, analysis.follow(rule)),
            ]
        });
        let header = ["Rule", "Nullable", "FIRST", "FOLLOW"].map(Line::prose).to_vec();
        Table { header, rows: rows.collect() }
    }

    /// The number of the conflict in each crowded cell, from 1, by its rule and its token.
    pub(crate) fn crowded_cells(&self) -> HashMap<(&str, &str), usize> {
        let cells = self.clashes.iter().zip(1..).flat_map(|(clash, number)| {
            clash.tokens.iter().map(move |&token| ((clash.first.rule, token), number))
        });
        cells.collect()
    }

    pub(crate) fn table(&self) -> Grid<'_> {
        let mut tokens = self.analysis.terminals();
        tokens.push("$");
        let columns: HashMap<_, _> = tokens.iter().copied().zip(0..).collect();
        let clashes = self.crowded_cells();
        let rows = self.analysis.rules().into_iter().map(|rule| {
            let cells = self.analysis.row(rule).into_iter().flatten().map(|(token, numbers)| {
                let style =
                    clashes.get(&(rule, token)).map_or(Style::Number, |&it| Style::Collision(it));
                let cell =
                    Line::of(style, Vec::from_iter(numbers.iter().map(usize::to_string)).join(","));
                (columns[token], cell)
            });
            (self.symbol(rule), cells.collect())
        });
        Grid {
            rows: rows.collect(),
            columns: tokens.iter().map(|token| self.symbol(token)).collect(),
        }
    }

    pub(crate) fn verdict(&self) -> Line<'_> {
        let line = match self.loaded.skipped() {
            Some(skipped) => Line::prose(&format!("{skipped}. The grammar is")),
            None => Line::prose("The grammar is"),
        };
        if self.analysis.is_ll1() {
            return line.add(Style::Good, "LL(1)").say(".");
        }
        let cells: usize = self.clashes.iter().map(|clash| clash.tokens.len()).sum();
        let conflicts = (cells > 0).then(|| counted(cells, "conflict"));
        let recursion =
            (!self.analysis.left_recursion().is_empty()).then(|| "left recursion".to_owned());
        let faults = Vec::from_iter(conflicts.into_iter().chain(recursion)).join(" and ");
        line.add(Style::Bad, "not LL(1)").say(&format!("as written: it has {faults}."))
    }
}
