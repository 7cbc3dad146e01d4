//! The table back end: a `Parser` that gives the table driver its tokens and its values.

pub(crate) mod values;

use ll1_core::compile::{Compiled, StepTable};
use ll1_core::grammar::print;
use ll1_core::proof::Proof;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use values::Values;

use super::code::{always_inline, comment};
use super::generics::Generics;
use super::{Parts, conditions, entries, forks, program};

/// The parser. `values` has its own code, which recovery needs too.
pub(super) fn code(
    parts: &Parts<'_>,
    proof: &Proof,
    (compiled, table): (&Compiled, &StepTable),
    values: &Values<'_>,
) -> TokenStream {
    let Parts { module, types, source, .. } = parts;
    let (Generics { declared, passed, clause, .. }, field, context) =
        (types.generics(), types.context.field(), types.context.value());
    let (scanner, param, bounded) = (&source.scanner, &source.param, &source.bounded_param);
    let all = &proof.productions;
    let (steps, acts) = (program::steps(table), !compiled.acts.is_empty());
    let max_depth = Literal::u32_unsuffixed(module.options.max_depth);
    let wholes =
        entries::Entry::all(module, proof).into_iter().zip(&table.entries).map(|(way, &goal)| {
            let ty = &all.nonterminals[all.entries[way.number]].result;
            let (name, entry) = (way.method(), program::goal(goal));
            let (result, ty) = (values.result(&quote!(self.values), ty), types.inner(ty));
            quote! {
                fn #name(&mut self) -> Option<#ty> {
                    self.parse(#entry)?;
                    #result
                }
            }
        });
    let rules = module.grammar.rules.ids().map(|id| comment(&print::rule(&module.grammar, id)));
    let note_next = values.note_next(&quote!(token));
    let (about, inline) = (comment("`STEPS` is the table of these rules:"), always_inline());
    let choose = forks::choose_method(parts, proof);
    let tell = (!module.conditions.is_empty()).then(|| {
        let closure = conditions::closure_of(parts, &quote!(self));
        quote!(#[inline] fn tell(&mut self, token: Token) -> Token { self.scanner.tell(token, #closure) })
    });
    quote! {
        #about
        #(#rules)*
        struct Parser<#declared #param> #clause {
            scanner: #scanner,
            values: Values<#passed>,
        }

        impl<#declared #bounded> Parser<#passed #param> #clause {
            fn new(scanner: #scanner, #field) -> Self {
                Parser { scanner, values: Values::new(#context) }
            }

            fn parse(&mut self, entry: drive::Goal) -> Option<()> {
                let outcome = STEPS.parse(entry, #max_depth, self);
                if outcome == Err(drive::Stop::TooDeep) {
                    self.values.failure = Failure::TooDeep(self.scanner.start());
                }
                outcome.ok()
            }

            #(#wholes)*
        }

        impl<#declared #bounded> drive::Host for Parser<#passed #param> #clause {
            const ACTS: bool = #acts;

            #inline
            fn peek(&mut self, takes: impl Fn(Token) -> bool) -> Token {
                let token = self.scanner.peek(takes);
                #note_next
                token
            }

            #inline
            fn take(&mut self) {
                self.values.taken = self.scanner.take();
            }

            #[inline]
            fn run(&mut self, act: program::Act) -> Option<()> {
                self.values.run(act, self.scanner.start(), self.scanner.end())
            }

            #choose
            #tell
        }

        #steps
    }
}
