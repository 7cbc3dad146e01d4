//! From tokens to a text that scans back to exactly those tokens.

use std::collections::HashMap;

use super::random::Random;
use crate::grammar::{Grammar, Input, Item, ItemKind, ModeChange, ModeId, TokenId};
use crate::ids::{Id, IdVec};
use crate::runtime::scan::TableScanner;
use crate::runtime::token::Token;
use crate::scanner::Automaton;
use crate::token_set::TokenSet;

/// How many texts of a token are made at a time.
const BATCH: usize = 64;

#[derive(Debug)]
pub(super) struct Writer<'a> {
    grammar: &'a Grammar,
    automaton: Automaton,
    /// Texts for the tokens met so far. They are made in batches, since a speller is costly to make.
    spare: HashMap<TokenId, Vec<Vec<u8>>>,
    /// What to put between tokens in each mode. It is empty where nothing is skipped.
    gaps: IdVec<ModeId, Vec<u8>>,
    /// The tokens that Rust code has the last word on: in a hook, or in an action that may fail.
    judged: TokenSet,
}

impl<'a> Writer<'a> {
    pub(super) fn new(grammar: &'a Grammar, automaton: Automaton) -> Self {
        let mut judged: TokenSet =
            grammar.tokens.ids().filter(|&id| grammar.tokens[id].hook).collect();
        let fallible =
            grammar.alternatives().filter(|(_, it)| it.action.is_some_and(|it| it.fallible));
        for item in fallible.flat_map(|(_, alternative)| &alternative.items) {
            item.walk(&mut |item: &Item| {
                if let ItemKind::Token(token) = item.kind {
                    judged.insert(token);
                }
            });
        }
        let gaps = grammar.modes.ids().map(|mode| gap(grammar, &automaton, mode)).collect();
        Self { grammar, automaton, spare: HashMap::new(), gaps, judged }
    }

    /// Gives nothing if neighbouring tokens ran together. `spaced` puts gaps wherever it can.
    pub(super) fn text(
        &mut self,
        tokens: &[TokenId],
        spaced: bool,
        random: &mut Random,
    ) -> Option<Vec<u8>> {
        if self.grammar.input == Input::Tokens {
            let names = tokens.iter().map(|&token| &*self.grammar.tokens[token].name);
            return Some(Vec::from_iter(names).join(" ").into_bytes());
        }
        let (mut text, mut modes) = (Vec::new(), Vec::new());
        for &token in tokens {
            if spaced && !text.is_empty() {
                text.extend(&self.gaps[modes.last().copied().unwrap_or(ModeId::MAIN)]);
            }
            text.extend(self.token(token, random)?);
            match self.grammar.tokens[token].change {
                Some(ModeChange::Push(mode)) => modes.push(mode),
                Some(ModeChange::Pop) => drop(modes.pop()),
                None => {}
            }
        }
        let tables = self.automaton.tables();
        let mut scanner = TableScanner::new(&tables, &text);
        let mut wanted =
            tokens.iter().chain([&TokenId::END]).map(|token| Token(token.index() as u16));
        wanted.all(|wanted| scanner.next_token(|it| it == wanted).token == wanted).then_some(text)
    }

    fn token(&mut self, token: TokenId, random: &mut Random) -> Option<Vec<u8>> {
        if let Some(literal) = self.grammar.tokens[token].literal().filter(|it| it.is_ascii()) {
            return Some(literal.into());
        }
        let spare = self.spare.entry(token).or_default();
        if spare.is_empty() {
            let speller = self.automaton.speller(token)?;
            spare.extend((0..BATCH).map(|_| speller.random(&mut |bound| random.below(bound))));
            // The plainer a text, the likelier that code which cannot be run here would take it.
            if self.judged.contains(token) {
                let shortest = self.automaton.shortest(token)?;
                spare.retain(|text| outline(text) == outline(&shortest));
                spare.insert(0, shortest);
            }
        }
        spare.pop()
    }
}

/// The text with one `0` for each run of digits, and one `a` for each run of letters.
fn outline(text: &[u8]) -> Vec<u8> {
    let kind = |&byte: &u8| match byte {
        b'0'..=b'9' => b'0',
        _ if byte.is_ascii_alphabetic() => b'a',
        _ => byte,
    };
    let mut outline: Vec<u8> = text.iter().map(kind).collect();
    outline.dedup_by(|a, b| a == b && a.is_ascii_alphanumeric());
    outline
}

/// The plainest white space that a mode skips.
fn gap(grammar: &Grammar, automaton: &Automaton, mode: ModeId) -> Vec<u8> {
    let tables = automaton.tables();
    let is_skipped = |text: &&[u8]| {
        let token =
            TableScanner::new(&tables, text).lexeme_at(0, mode.index() as u16, &|_| false).token;
        tables.is_skip(token) && grammar.tokens[TokenId::new(token.0.into())].change.is_none()
    };
    [&b" "[..], b"\t", b"\n"].into_iter().find(is_skipped).unwrap_or_default().to_vec()
}
