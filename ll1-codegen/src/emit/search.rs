//! Emits what a parser needs to search its input: the function that gives the choice at the next
//! fork, and the table that the search runs on.

use ll1_core::compile::{Compiled, StepTable};
use ll1_core::grammar::Grammar;
use ll1_core::proof::Proof;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::forks::{can_peek, searches, signature};
use super::program;

/// All that the choices of a search depend on. The parser of trees mostly has the same as that of
/// values, and then calls its search.
#[derive(PartialEq)]
pub(super) struct Search {
    table: StepTable,
    /// Whether a peek decides each fork. The search does not log those choices.
    peeked: Vec<bool>,
}

impl Search {
    /// `None` if the parser does not search.
    pub(super) fn new(grammar: &Grammar, proof: &Proof, compiled: &Compiled) -> Option<Self> {
        searches(grammar, proof).then(|| Self {
            table: StepTable::for_search(compiled, &proof.table),
            peeked: proof.table.forks().map(|(_, fork)| fork.peek.is_some()).collect(),
        })
    }

    /// `scanner` is the type of the generated scanner, if there is one. With `steps`, the search runs
    /// on that table, which the module has as `STEPS`, and needs none of its own.
    pub(super) fn code(
        &self,
        grammar: &Grammar,
        compiled: &Compiled,
        scanner: Option<&TokenStream>,
        steps: Option<&StepTable>,
    ) -> TokenStream {
        let (signature, (tokens, wanted)) = (signature(scanner), all_tokens(grammar));
        let start = start(compiled, steps.unwrap_or(&self.table));
        let steps = steps.map_or_else(|| program::steps_value(&self.table), |_| quote!(STEPS));
        let forks = program::numbers(&Vec::from_iter(compiled.forks.iter().map(|pc| pc.0)));
        quote! {
            /// The next choice of the first reading. The whole input is searched for that reading
            /// when the first choice is needed.
            #[inline]
            fn searched #signature -> Option<u16> {
                scanner.route.next_choice().or_else(|| search_input(scanner))
            }

            #[cold]
            fn search_input #signature -> Option<u16> {
                #tokens
                let start = #start;
                scanner.route.search(&SEARCHED, start, tokens, backtrack::Wanted::#wanted)
            }

            /// What a search runs on. `forks` says where each fork is in the program, and `steps` has a
            /// packed `drive::Step` for each goal and token.
            static SEARCHED: moves::Folded<'static> = moves::Folded { program: &PROGRAM, forks: #forks, steps: #steps };
        }
    }
}

/// Statements that put the tokens of the whole input in `tokens`, and which forks to log.
fn all_tokens(grammar: &Grammar) -> (TokenStream, TokenStream) {
    if !can_peek(grammar) {
        let code = quote! {
            let (mut reader, start) = (reader(scanner.cursor.input), state::State::new(Pc(scanner.route.entry)));
            let tokens = route::Viable::read(SYNTAX, start, None, &mut |takes| reader.token(takes, &mut |_| {})).into_sentence()?;
        };
        return (code, quote!(All));
    }
    (quote!(let tokens = scanner.all_tokens();), quote!(Searched))
}

/// An expression for the goal in `table` at which the parse of `scanner` has started.
fn start(compiled: &Compiled, table: &StepTable) -> TokenStream {
    let mut goals = table.entries.iter().map(|&goal| program::goal(goal));
    let first = goals.next();
    if goals.len() == 0 {
        return quote!(#first);
    }
    let entries = compiled.entries[1..].iter().map(|pc| Literal::u32_unsuffixed(pc.0));
    quote!(match scanner.route.entry { #(#entries => #goals,)* _ => #first })
}
