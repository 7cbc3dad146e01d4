//! Finds what the conditions of a grammar must have said, if its input is valid.
//!
//! Conditions are Rust, and are not run. So each token that they would be asked about is tried as
//! every kind that it may be, until all but one way to read the input have failed.

use crate::grammar::Grammar;
use crate::runtime::program::Pc;
use crate::runtime::replay::Reader;
use crate::runtime::state::State;
use crate::runtime::token::{Lexeme, Token};
use crate::runtime::told::Told;

/// How many ways are followed at once.
const MAX_WAYS: usize = 64;
/// How many tokens may wait for their kinds.
const MAX_WAITING: usize = 256;

/// The kinds as far as the input is valid. If the rules allow several for some token, also where
/// that starts.
pub(super) fn infer(grammar: &Grammar, mut reader: Reader<'_>, entry: Pc) -> (Told, Option<usize>) {
    let (all, syntax) = (grammar.told_kinds(), reader.syntax);
    let mut told = Told::default();
    if all.is_empty() {
        return (told, None);
    }
    // Each way has a kind for each of the tokens that wait.
    let (mut ways, mut waiting) =
        (vec![(State::new(entry), Vec::<Token>::new())], Vec::<Lexeme>::new());
    let mut agreed = |waiting: &mut Vec<Lexeme>, kinds: &mut Vec<Token>| {
        for (lexeme, kind) in waiting.drain(..).zip(kinds.drain(..)) {
            told.decide(lexeme.start, lexeme.token, || kind);
        }
    };
    let is_open = loop {
        let takes = |token| ways.iter().any(|way| way.0.takes(syntax, token));
        let lexeme = reader.token(&takes, &mut |_| {});
        let several = all.iter().find(|kinds| lexeme.token == kinds[0].into());
        let kinds =
            several.map_or(vec![lexeme.token], |all| all.iter().map(|&it| it.into()).collect());
        let mut next = Vec::new();
        for ((state, chosen), token) in
            ways.iter().flat_map(|way| kinds.iter().map(move |&it| (way, it)))
        {
            let chosen = || chosen.iter().copied().chain(several.map(|_| token)).collect();
            next.extend(
                state.after(syntax, Lexeme { token, ..lexeme }).map(|state| (state, chosen())),
            );
        }
        if next.is_empty() {
            break false;
        }
        ways = next;
        waiting.extend(several.map(|_| lexeme));
        if let [(_, kinds)] = &mut ways[..] {
            agreed(&mut waiting, kinds);
        }
        if lexeme.token == Token::END || ways.len() > MAX_WAYS || waiting.len() > MAX_WAITING {
            break true;
        }
    };
    let differs = |&at: &usize| ways.iter().any(|way| way.1[at] != ways[0].1[at]);
    let unclear = (0..waiting.len()).find(differs).filter(|_| is_open).map(|at| waiting[at].start);
    agreed(&mut waiting, &mut ways[0].1);
    (told, unclear)
}
