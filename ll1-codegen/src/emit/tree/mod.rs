//! Emits the `tree_` functions, and the types of their trees.
//!
//! Input is first read as if it were valid, by a second parser of the module's own back end whose
//! marks make nodes. Only if that fails is it read again, with recovery.

mod kinds;
mod quick;
mod views;

use kinds::Kinds;
use ll1_core::compile::{Compiled, StepTable, compile};
use ll1_core::ids::Id;
use ll1_core::proof::Proof;
use ll1_core::runtime::plan::{Move, Plan};
use ll1_core::vocabulary::plan;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::errors::{text_type, token_code};
use super::exports::export;
use super::generics::Generics;
use super::program::{goal, pc};
use super::scanner::ScannerCode;
use super::search::Search;
use super::{Code, Parts, conditions, entries};

/// `parser` is the proof and the program of the `parse_` functions, and `search` is theirs too.
pub(super) fn code(
    parts: &Parts<'_>,
    parser: (&Proof, &Compiled),
    search: Option<&Search>,
    grown: &Proof,
    scanner: Option<&mut ScannerCode<'_>>,
) -> Code {
    let module = parts.module;
    let compiled = compile(grown);
    let steps = StepTable::new(&compiled, &grown.table, &[]);
    let kinds = Kinds::new(module);
    let plan = plan_code(parts, &kinds, &plan(&module.grammar, parser.0, grown, &compiled));
    let (text, kind, views) = (
        text_type(module),
        kinds.declaration(),
        views::code(module, &kinds, &parts.names.families),
    );
    let own_search = Search::new(&module.grammar, grown, &compiled).filter(|it| Some(it) != search);
    let inner = quick::code(parts, (grown, &compiled), &steps, own_search.as_ref(), scanner);
    let mut code = Code { inner, ..Code::default() };
    code.top.extend(export(module, &quote!(ll1_parser::public), &["Tree", "tree", "view"]));
    code.inner.extend(quote! {
        use self::plan::Move;

        type Text = #text;

        #kind

        /// What the numbers in a tree stand for, and the acts that build its nodes.
        static PLAN: plan::Plan = #plan;

        #[allow(dead_code, unused_imports)]
        pub mod public {
            pub use super::tree::Tree;

            /// The parts of a lossless tree.
            pub mod tree {
                pub use super::super::Kind;
                pub use super::super::tree::{Node, Tree, Walk};
            }

            /// A typed view of the nodes of each rule.
            pub mod view {
                use super::super::{prelude, tree};

                #views
            }
        }
    });
    for (number, stem) in entries::stems(module).iter().enumerate() {
        code.add(entry(parts, number, stem, parser.1, &steps));
    }
    code
}

fn entry(
    parts: &Parts<'_>,
    number: usize,
    stem: &str,
    compiled: &Compiled,
    steps: &StepTable,
) -> Code {
    let (name, text) = (format_ident!("tree_{stem}"), text_type(parts.module));
    let rule = Literal::usize_unsuffixed(parts.module.grammar.entries[number].index());
    let (checked, grown) = (pc(compiled.entries[number]), goal(steps.entries[number]));
    let max_depth = Literal::u32_unsuffixed(parts.module.options.max_depth);
    let doc = format!(" The lossless tree of any input by the rule `{stem}`, with its errors.");
    let options = parts.module.doc_options.get(&parts.module.grammar.entries[number]);
    let allow = entries::allowances();
    let program = parts.looks_ahead.then(|| quote!(&quick::PROGRAM,));
    let root =
        quote!(grow::Root { rule: #rule, checked: #checked, grown: #grown, max_depth: #max_depth });
    if !parts.module.conditions.is_empty() {
        let grow = quote!(grow::recovered(input, reader, &quick::STEPS, #program &PLAN, #root));
        return entry_with_conditions(parts, number, stem, &grow);
    }
    let top = quote! {
        #[doc = #doc]
        #options
        #allow
        pub fn #name(input: &#text) -> ll1_parser::tree::Tree<'_> {
            ll1_parser::#name(input)
        }
    };
    let inner = quote! {
        pub fn #name(input: &Text) -> tree::Tree<'_> {
            let root = #root;
            let valid = (input.len() <= builder::MAX_INPUT).then(|| quick::#name(input, root));
            valid.flatten().unwrap_or_else(|| {
                grow::recovered(input, reader(input), &quick::STEPS, #program &PLAN, root)
            })
        }
    };
    Code { top, inner }
}

/// Conditions depend on actions, so the parser runs first. `grow` then builds the tree from `reader`.
fn entry_with_conditions(parts: &Parts<'_>, number: usize, stem: &str, grow: &TokenStream) -> Code {
    let Parts { module, types, .. } = parts;
    let (name, whole) = (format_ident!("tree_{stem}"), entries::whole(stem));
    let doc = format!(
        "The lossless tree of any input by the rule `{stem}`, with its errors.\n\
         The actions run up to the first error, since the conditions of tokens may depend on them."
    );
    let returns = quote!(ll1_parser::tree::Tree<'input>);
    let top = entries::public(parts, module.grammar.entries[number], &name, &doc, &returns);
    let (Generics { declared, clause, .. }, turbofish) = (types.generics(), types.turbofish());
    let (field, context) = (types.context.field(), types.context.value());
    let closure = conditions::closure_of(parts, &quote!(parser));
    let inner = quote! {
        pub(super) fn #name<#declared>(input: &'input Text, #field) -> tree::Tree<'input> #clause {
            let mut parser = Parser #turbofish::new(Scanner::new(input), #context);
            let _ = parser.#whole();
            let reader = parser.scanner.into_reader(usize::MAX, #closure);
            #grow
        }
    };
    Code { top, inner }
}

fn plan_code(parts: &Parts<'_>, kinds: &Kinds, plan: &Plan) -> TokenStream {
    let Plan { legend, acts, variables, shortest } = plan;
    let tokens = legend.tokens.iter().map(|&(kind, is_skip)| {
        let kind = kinds.variant(kind);
        quote!((Kind::#kind, #is_skip))
    });
    let rules = legend.rules.iter().map(|&kind| kinds.variant(kind));
    let (fields, mark) = (&legend.fields, Literal::u16_unsuffixed(legend.byte_order_mark));
    let acts = acts.iter().map(|moves| {
        let moves = moves.iter().map(|&step| move_code(step));
        quote!(&[#(#moves),*])
    });
    let shortest = shortest.iter().map(|&token| token_code(parts.names, token));
    let variables = Literal::usize_unsuffixed(*variables);
    quote! {
        plan::Plan {
            legend: plan::Legend {
                tokens: &[#(#tokens),*],
                rules: &[#(Kind::#rules),*],
                fields: &[#(#fields),*],
                byte_order_mark: #mark,
            },
            acts: &[#(#acts),*],
            variables: #variables,
            shortest: &[#(#shortest),*],
        }
    }
}

fn move_code(step: Move) -> TokenStream {
    let (name, numbers) = match step {
        Move::Pop(var) => (quote!(Pop), vec![var]),
        Move::Push(var) => (quote!(Push), vec![var]),
        Move::Start(var) => (quote!(Start), vec![var]),
        Move::End(var) => (quote!(End), vec![var]),
        Move::Node(rule, from, to) => (quote!(Node), vec![rule, from, to]),
        Move::Field(name, from, to) => (quote!(Field), vec![name, from, to]),
    };
    let numbers = numbers.into_iter().map(Literal::u16_unsuffixed);
    quote!(Move::#name(#(#numbers),*))
}
