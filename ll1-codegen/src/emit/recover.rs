//! Emits the `recover_` functions of a grammar with `!`. They run the acts of the table back end,
//! whichever back end the `parse_` functions have.

use ll1_core::compile::Compiled;
use ll1_core::grammar::Type;
use ll1_core::ids::Id;
use ll1_core::proof::Proof;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::generics::Generics;
use super::program::pc;
use super::table::values::Values;
use super::{Code, Parts, conditions, entries};

/// How many of a rule's first tokens are tried as a way into it. One would do, but for a greedy
/// rule before it that takes that token for itself.
const STARTS: usize = 3;

pub(super) fn code(
    parts: &Parts<'_>,
    proof: &Proof,
    compiled: &Compiled,
    values: &Values<'_>,
) -> Code {
    let mut code = Code { inner: host(parts, values), ..Code::default() };
    code.inner.extend(handlers(parts, proof));
    let Parts { module, types, source, .. } = parts;
    let max_depth = Literal::u32_unsuffixed(module.options.max_depth);
    for (number, stem) in entries::stems(module).iter().enumerate() {
        let rule = module.grammar.entries[number];
        let ty = module.grammar.rules[rule].ty.map_or(Type::Unit, Type::Named);
        let (name, entry) = (format_ident!("recover_{stem}"), pc(compiled.entries[number]));
        let doc = format!(
            "Parses the whole input by the rule `{stem}`, going on after errors by the `!` alternatives.\n\
             It gives a value if one can be made, and every error."
        );
        let (top, prelude) = (types.top(&ty), quote!(ll1_parser::prelude));
        let returns = quote!((#prelude::Option<#top>, #prelude::Vec<ll1_parser::Error>));
        code.top.extend(entries::public(parts, rule, &name, &doc, &returns));

        let (result, ty) = (values.result(&quote!(host.values), &ty), types.inner(&ty));
        let turbofish = types.turbofish();
        let (Generics { declared, clause, .. }, param, input) =
            (types.generics(), &source.bounded_param, &source.input);
        let (field, context) = (types.context.field(), types.context.value());
        code.inner.extend(quote! {
            pub(super) fn #name<#declared #param>(input: #input, #field) -> (Option<#ty>, Vec<Error>) #clause {
                let mut host = Resumer::new(input, Values #turbofish::new(#context));
                let (has_value, errors) = resume::parse(SYNTAX, HANDLERS, (#entry, #max_depth), &mut host);
                (if has_value { #result } else { None }, errors)
            }
        });
    }
    code
}

fn handlers(parts: &Parts<'_>, proof: &Proof) -> TokenStream {
    let handlers = proof.productions.nonterminals.iter().filter_map(|(id, nonterminal)| {
        let [rule, choice] = [id, nonterminal.recovery?].map(|it| Literal::usize_unsuffixed(it.index()));
        // A rule with precedence shares its `!` with its operand, and leaves a broken start to that.
        let mut heads = nonterminal.productions.iter().filter_map(|it| it.steps[it.head()?].callee());
        let is_shared = heads.any(|it| proof.productions.nonterminals[it].recovery == nonterminal.recovery);
        let starts = proof.table[id].tokens().iter().take(if is_shared { 0 } else { STARTS });
        let starts = starts.map(|it| parts.names.token(it));
        Some(quote! {
            resume::Handler { rule: program::Row(#rule), choice: program::Row(#choice), starts: &[#(#starts),*] }
        })
    });
    quote! {
        /// The rules with `!`, by their rows in `PROGRAM`.
        static HANDLERS: &[resume::Handler] = &[#(#handlers),*];
    }
}

/// The struct `Resumer`, which has the tokens and the values of a parse.
fn host(parts: &Parts<'_>, values: &Values<'_>) -> TokenStream {
    let Parts { types, source, .. } = parts;
    let (Generics { declared, passed, clause, .. }, input) = (types.generics(), &source.input);
    let (param, bounded, scanner) = (&source.param, &source.bounded_param, &source.scanner);
    let (fields, new, taken) = match source.adapter {
        Some(_) => (
            quote!(source: resync_tokens::Tokens<#scanner>),
            quote!(source: resync_tokens::Tokens(Scanner::new(input), SYNTAX)),
            quote!(self.source.0.take()),
        ),
        None => (
            quote!(input: #input, source: resync_text::Lookahead<'input>),
            quote!(input, source: resync_text::Lookahead::new(reader(input))),
            quote!(&self.input[lexeme.start..lexeme.end]),
        ),
    };
    let note_next = values.note_next(&quote!(next.token));
    let conditions = conditions::resumable(parts);
    let stacks: Vec<_> = values.stacks().collect();
    let numbers = (0..stacks.len()).map(Literal::usize_unsuffixed);
    let positions = values.stack(&Type::Position).into_iter();
    quote! {
        struct Resumer<#declared #param> #clause {
            #fields,
            values: Values<#passed>,
        }

        impl<#declared #bounded> Resumer<#passed #param> #clause {
            fn new(input: #input, values: Values<#passed>) -> Self {
                Resumer { #new, values }
            }
        }

        impl<#declared #bounded> resume::Resumable for Resumer<#passed #param> #clause {
            fn source(&mut self) -> &mut dyn resync::Source {
                &mut self.source
            }

            fn take(&mut self, lexeme: Lexeme) {
                self.values.taken = #taken;
            }

            fn run(&mut self, act: program::Act, next: Lexeme, end: usize) -> Result<(), Failure> {
                #note_next
                let outcome = self.values.run(act, next.start, end);
                outcome.ok_or_else(|| mem::replace(&mut self.values.failure, Failure::Syntax))
            }

            #conditions

            fn heights(&self, heights: &mut Vec<usize>) {
                #(heights.push(self.values.#stacks.len());)*
            }

            fn unwind(&mut self, heights: &[usize], start: usize) {
                #(self.values.#stacks.truncate(heights[#numbers]);)*
                #(self.values.#positions.push(start);)*
            }
        }
    }
}
