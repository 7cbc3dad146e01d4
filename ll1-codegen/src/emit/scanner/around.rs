//! Writes the tests of look-around. One that the next byte decides is written out, and the tables
//! answer the others.

use ll1_core::ids::Id;
use ll1_core::scanner::{Side, StateId, Test};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Tokens;
use super::bytes::{ByteSet, Classes};
use super::states::Edges;

/// The bytes at which `test` finds its pattern, if it needs to see no more than the next.
pub(super) fn next_bytes(tokens: Tokens<'_>, test: Test) -> Option<ByteSet> {
    let dfa = &tokens.automaton.dfa;
    let (edges, found) = (Edges::all(dfa, test.pattern), dfa.found?);
    let is_one_step = edges.test.is_none() && edges.targets().all(|to| to == found);
    let mut bytes = *edges.narrow.get(&found)?;
    if !edges.wide.is_empty() {
        let next = &dfa.states[test.pattern].next;
        dfa.alphabet.wide_ranges().all(|(.., class)| next[class] == found).then_some(())?;
        bytes.add_range(0x80, 0xFF);
    }
    (test.side == Side::Ahead && is_one_step).then_some(bytes)
}

/// The condition that `test`, which is that of `state`, finds its pattern.
pub(super) fn finds(
    tokens: Tokens<'_>,
    state: StateId,
    test: Test,
    classes: &mut Classes,
) -> TokenStream {
    let at = if test.is_late { quote!(start) } else { quote!(pos) };
    match next_bytes(tokens, test) {
        Some(set) if set.len() == 256 => quote!(#at < bytes.len()),
        Some(set) => {
            let has = classes.test(set, &quote!(byte));
            quote!(bytes.get(#at).is_some_and(|&byte| #has))
        }
        None => {
            let number =
                Literal::u16_unsuffixed(tokens.automaton.tables().state_tests[state.index()]);
            quote!(self.tables.is_found(#number, pos))
        }
    }
}
