//! From tokens to a text that scans back to exactly those tokens.

use std::collections::HashMap;

use super::random::Random;
use super::sources::{Modes, Sources};
use crate::grammar::{Grammar, Input, Item, ItemKind, ModeId, TokenId};
use crate::ids::{Id, IdVec};
use crate::runtime::scan::TableScanner;
use crate::runtime::token::Token;
use crate::scanner::Automaton;
use crate::token_set::TokenSet;

/// How many texts of a token are made at a time.
const BATCH: usize = 64;
/// How many changes are tried on one sentence to satisfy its look-arounds.
const MAX_REPAIRS: usize = 200;

/// One token or skip of a sentence.
#[derive(Clone)]
struct Piece {
    token: TokenId,
    /// How many tokens the parser has seen before it.
    before: usize,
    mode: ModeId,
    /// Whether there may be a gap before it. After a `more` there may not.
    may_stand_apart: bool,
    gap: &'static [u8],
    text: Vec<u8>,
}

fn joined(pieces: &[Piece]) -> Vec<u8> {
    pieces.iter().flat_map(|piece| [piece.gap, &piece.text]).flatten().copied().collect()
}

#[derive(Debug)]
pub(super) struct Writer<'a> {
    grammar: &'a Grammar,
    automaton: Automaton,
    /// Texts for the tokens met so far. They are made in batches, since a speller is costly to make.
    spare: HashMap<TokenId, Vec<Vec<u8>>>,
    /// What can be put between tokens in each mode, plainest first.
    gaps: IdVec<ModeId, Vec<&'static [u8]>>,
    sources: Sources<'a>,
    /// The tokens that Rust code has the last word on: in a hook, or in an action that may fail.
    judged: TokenSet,
}

impl<'a> Writer<'a> {
    pub(super) fn new(grammar: &'a Grammar, automaton: Automaton, sources: Sources<'a>) -> Self {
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
        let gaps = grammar.modes.ids().map(|mode| gaps(grammar, &automaton, mode)).collect();
        Self { grammar, automaton, spare: HashMap::new(), gaps, sources, judged }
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
        let mut pieces = self.pieces(tokens, spaced, random)?;
        let mut agreed = self.agreement(&pieces, tokens);
        let looks_around = !self.automaton.tables().tests.is_empty();
        // Look-around asks for certain neighbours, so others are tried where the scanner disagrees.
        for _ in 0..if looks_around { MAX_REPAIRS } else { 0 } {
            let Some(fault) = pieces
                .iter()
                .rposition(|it| it.before <= agreed)
                .filter(|_| agreed <= tokens.len())
            else {
                break;
            };
            let at = (fault + random.below(3)).saturating_sub(1).min(pieces.len() - 1);
            let (old, gaps) = (pieces[at].clone(), &self.gaps[pieces[at].mode]);
            if old.may_stand_apart {
                pieces[at].gap =
                    gaps.get(random.below(gaps.len() + 1)).copied().unwrap_or_default();
            }
            pieces[at].text = self.token(old.token, random)?;
            match self.agreement(&pieces, tokens) {
                worse if worse < agreed => pieces[at] = old,
                better => agreed = better,
            }
        }
        (agreed > tokens.len()).then(|| joined(&pieces))
    }

    /// A piece for each token and for the end, and for the skips that lead to their modes.
    fn pieces(
        &mut self,
        tokens: &[TokenId],
        spaced: bool,
        random: &mut Random,
    ) -> Option<Vec<Piece>> {
        let (mut pieces, mut modes) = (Vec::<Piece>::new(), Modes::default());
        for (before, &wanted) in tokens.iter().chain([&TokenId::END]).enumerate() {
            for token in self.sources.lexemes(wanted, &modes, random)? {
                let mode = modes.current();
                let may_stand_apart =
                    pieces.last().is_none_or(|it| !self.grammar.tokens[it.token].more);
                let has_gap = spaced && may_stand_apart && before > 0 && token != TokenId::END;
                let gap = self.gaps[mode].first().copied().filter(|_| has_gap).unwrap_or_default();
                let text = self.token(token, random)?;
                pieces.push(Piece { token, before, mode, may_stand_apart, gap, text });
                modes.change(&self.grammar.tokens[token].changes);
            }
        }
        Some(pieces)
    }

    /// How many of `tokens`, and of the end after them, the scanner finds in the pieces.
    fn agreement(&self, pieces: &[Piece], tokens: &[TokenId]) -> usize {
        let (tables, text) = (self.automaton.tables(), joined(pieces));
        let mut scanner = TableScanner::new(&tables, &text);
        let wanted = tokens.iter().chain([&TokenId::END]);
        let wanted = wanted.map(|&id| Token::from(self.grammar.tokens[id].told_from.unwrap_or(id)));
        wanted.take_while(|&wanted| scanner.next_token(|it| it == wanted).token == wanted).count()
    }

    fn token(&mut self, token: TokenId, random: &mut Random) -> Option<Vec<u8>> {
        if token == TokenId::END {
            return Some(Vec::new());
        }
        let mut text = self.match_of(token, random)?;
        text.extend(self.grammar.tokens[token].closer.iter().flat_map(|closer| closer.bytes()));
        Some(text)
    }

    fn match_of(&mut self, token: TokenId, random: &mut Random) -> Option<Vec<u8>> {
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

/// The white space that a mode skips, plainest first.
fn gaps(grammar: &Grammar, automaton: &Automaton, mode: ModeId) -> Vec<&'static [u8]> {
    let tables = automaton.tables();
    let is_skipped = |text: &&[u8]| {
        let token =
            TableScanner::new(&tables, text).lexeme_at(0, mode.index() as u16, &|_| false).token;
        let skip = tables.is_skip(token).then(|| &grammar.tokens[TokenId::new(token.0.into())]);
        skip.is_some_and(|skip| skip.changes.is_empty() && !skip.more)
    };
    [&b" "[..], b"\t", b"\n"].into_iter().filter(is_skipped).collect()
}
