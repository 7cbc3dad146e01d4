//! The tables of a parser, as constants. Every parser has a program, since errors are found on it.

use ll1_core::compile::{Compiled, StepTable};
use ll1_core::runtime::drive::Goal;
use ll1_core::runtime::program::Pc;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(crate) fn pc(pc: Pc) -> TokenStream {
    let pc = Literal::u32_unsuffixed(pc.0);
    quote!(Pc(#pc))
}

pub(crate) fn goal(goal: Goal) -> TokenStream {
    let goal = Literal::u32_unsuffixed(goal.0);
    quote!(drive::Goal(#goal))
}

pub(crate) fn numbers<T: Copy + Into<u128>>(numbers: &[T]) -> TokenStream {
    let numbers = numbers.iter().map(|&number| Literal::u128_unsuffixed(number.into()));
    quote!(&[#(#numbers),*])
}

/// The field that only the tables of a grammar with soft keywords or `.` have.
fn fallbacks(tokens: &[u16]) -> Option<TokenStream> {
    let numbers = numbers(tokens);
    (!tokens.is_empty()).then(|| quote!(, fallbacks: #numbers))
}

/// The static `PROGRAM`.
pub(crate) fn program(compiled: &Compiled) -> TokenStream {
    let program = compiled.program();
    let (ops, rows, cells) = (numbers(program.ops), numbers(program.rows), numbers(program.cells));
    let fallbacks = fallbacks(program.fallbacks);
    quote! {
        /// The grammar as data, which is run to find out what can come next. `ops` are the steps of
        /// all productions, and `rows` and `cells` are the LL(1) table. See `program` for the packing.
        pub static PROGRAM: Program<'static> = Program { ops: #ops, rows: #rows, cells: #cells #fallbacks };
    }
}

/// The static `STEPS`.
pub(crate) fn steps(table: &StepTable) -> TokenStream {
    let steps = steps_value(table);
    quote! {
        /// The parsing table. `steps` has a packed `drive::Step` for each goal and token, and `acts`
        /// lists the acts that the steps run.
        pub static STEPS: drive::Steps<'static> = #steps;
    }
}

pub(crate) fn steps_value(table: &StepTable) -> TokenStream {
    let (steps, acts) = (numbers(table.steps().steps), numbers(table.steps().acts));
    let fallbacks = fallbacks(table.steps().fallbacks);
    quote!(drive::Steps { steps: #steps, acts: #acts #fallbacks })
}
