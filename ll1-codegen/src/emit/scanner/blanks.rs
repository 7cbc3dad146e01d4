//! Writes the code that passes skips after each token, which is the hottest in most parsers.
//!
//! Between two tokens stands mostly nothing or one space, so that much is tested where the token is
//! taken. A longer run of white space is a call, and only a comment needs the automaton.

use ll1_core::grammar::{ModeId, TokenId};
use ll1_core::runtime::lexicon::NO_BYTE;
use ll1_core::scanner::StateId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Tokens;
use super::bytes::{ByteSet, Classes};
use super::skeleton::Skeleton;
use super::states::Edges;

/// The bytes that the main mode can skip one by one, whatever follows them.
///
/// They lead to a state that matches a plain skip, and goes on only with what would start the same
/// skip anew. So it makes no difference where one such skip ends and the next begins.
pub(super) fn blanks(tokens: Tokens<'_>) -> ByteSet {
    let automaton = tokens.automaton;
    let start = automaton.dfa.starts[ModeId::MAIN];
    let mut blanks = ByteSet::default();
    for (state, bytes) in Edges::all(&automaton.dfa, start).narrow {
        if blank_skip(tokens, state).is_some() {
            blanks.add(bytes);
        }
    }
    // The end of the input must not be taken for one.
    if blanks.contains(NO_BYTE) { ByteSet::default() } else { blanks }
}

/// The skip that `state` matches, if the bytes that lead there from the start are blanks.
fn blank_skip(tokens: Tokens<'_>, state: StateId) -> Option<TokenId> {
    let automaton = tokens.automaton;
    let (states, start) = (&automaton.dfa.states, automaton.dfa.starts[ModeId::MAIN]);
    let id = *states[state].matches.first()?;
    let token = &tokens.grammar.tokens[id];
    let has_keywords = automaton.hosts.values().any(|&host| host == Some(id));
    let is_plain_skip =
        token.skip && !token.is_extended() && token.changes.is_empty() && !has_keywords;
    let starts_anew = |(class, &next)| {
        next == StateId::DEAD || next == state && states[start].next[class] == state
    };
    (is_plain_skip && states[state].next.iter().all(starts_anew)).then_some(id)
}

/// The `record::Blanks` of a tree: the skip that matches a space, if it is made of blanks alone.
pub(super) fn for_trees(tokens: Tokens<'_>) -> TokenStream {
    let dfa = &tokens.automaton.dfa;
    let from_start = Edges::all(dfa, dfa.starts[ModeId::MAIN]).narrow;
    let found = from_start.into_iter().find(|(_, bytes)| bytes.contains(b' '));
    let found = found.and_then(|(state, bytes)| {
        let id = blank_skip(tokens, state).filter(|_| dfa.states[state].test.is_none())?;
        let token = &tokens.grammar.tokens[id];
        (!token.contextual && !token.more).then_some(())?;
        // A run of blanks is one match only if each of them can follow any other.
        let repeats = match Edges::all(dfa, state).narrow.get(&state) {
            None => dfa.states[state].next.values().all(|&to| to == StateId::DEAD).then_some(false),
            Some(&again) => (again == bytes).then_some(true),
        };
        Some((tokens.seen(id), bytes, repeats?))
    });
    let (token, bytes, repeats) = found.unwrap_or((TokenId::END, ByteSet::default(), false));
    let blanks = Vec::from_iter((0..128).filter(|&byte| bytes.contains(byte)));
    let (token, blanks) = (tokens.names.token(token), Literal::byte_string(&blanks));
    quote!(record::Blanks::new(#token, #blanks, #repeats))
}

/// How skips begin.
pub(super) struct Skips {
    /// The first bytes of all.
    pub(super) starts: ByteSet,
    pub(super) blanks: ByteSet,
    /// The expression that finds a skip which starts with no blank.
    pub(super) others: TokenStream,
}

impl Skips {
    pub(super) fn add_to(self, skeleton: &mut Skeleton, tokens: Tokens<'_>, classes: &mut Classes) {
        let Self { starts, blanks, others } = self;
        if starts.is_empty() {
            return;
        }
        let may_skip = classes.lookup(starts, &quote!(first));
        let mut skip = quote!(if #may_skip { (pos, first) = self.skip(pos); });
        let mut all_blanks = TokenStream::new();
        let has_others = blanks != starts || tokens.has_modes();
        if !blanks.is_empty() {
            let run = classes.run(blanks, !tokens.module.options.forbid_unsafe);
            all_blanks = quote!(let bytes = self.cursor.bytes(); #run);
            let mut one_blank = quote!(pos += 1; first = self.cursor.byte(pos););
            let mut tests = Vec::new();
            tests.extend((blanks != starts).then(|| classes.lookup(blanks, &quote!(first))));
            if tokens.has_modes() {
                tests.push(quote!(self.modes.current == 0));
                all_blanks = quote!(if self.modes.current == 0 { #all_blanks });
            }
            if has_others {
                one_blank = quote!(if #(#tests)&&* { #one_blank });
            }
            skip = quote!(if #may_skip { #one_blank #skip });
        }
        skeleton.before_move.extend(skip);
        let mut rest = quote!((pos, first));
        if has_others {
            let changes = |id| !tokens.grammar.tokens[id].changes.is_empty();
            let change = tokens.skips().iter().any(changes).then(|| quote!(self.change_mode();));
            rest = quote!(if #may_skip { self.skip_others(pos) } else { #rest });
            let skips = tokens.pattern(tokens.skips().iter());
            skeleton.methods.extend(quote! {
                #[inline(never)]
                fn skip_others(&mut self, mut pos: usize) -> (usize, u8) {
                    loop {
                        self.cursor.seek(pos, self.cursor.byte(pos));
                        let token = #others;
                        if !matches!(token, #skips) {
                            return (pos, self.cursor.first());
                        }
                        pos = self.cursor.ahead;
                        #change
                        #all_blanks
                    }
                }
            });
        }
        skeleton.methods.extend(quote! {
            /// Passes all skips from `pos` on, and gives the place and the byte after them.
            #[inline(never)]
            fn skip(&mut self, mut pos: usize) -> (usize, u8) {
                #all_blanks
                let first = self.cursor.byte(pos);
                #rest
            }
        });
    }
}
