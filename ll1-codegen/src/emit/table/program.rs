//! The tables of a parser, as constants. Every parser has a program, since errors are found on it.

use ll1_core::compile::{Compiled, StepTable};
use ll1_core::runtime::drive::State;
use ll1_core::runtime::program::Pc;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(crate) fn pc(pc: Pc) -> TokenStream {
    let pc = Literal::u32_unsuffixed(pc.0);
    quote!(Pc(#pc))
}

pub(super) fn state(state: State) -> TokenStream {
    let state = Literal::u32_unsuffixed(state.0);
    quote!(drive::State(#state))
}

fn numbers<T: Copy + Into<u128>>(numbers: &[T]) -> TokenStream {
    let numbers = numbers.iter().map(|&number| Literal::u128_unsuffixed(number.into()));
    quote!(&[#(#numbers),*])
}

/// An expression of type `Program<'static>`.
pub(crate) fn program(compiled: &Compiled) -> TokenStream {
    let program = compiled.program();
    let (ops, rows, cells) = (numbers(program.ops), numbers(program.rows), numbers(program.cells));
    quote!(Program { ops: #ops, rows: #rows, cells: #cells })
}

/// An expression of type `drive::Steps<'static>`.
pub(super) fn steps(table: &StepTable) -> TokenStream {
    let (steps, acts) = (numbers(table.steps().steps), numbers(table.steps().acts));
    quote!(drive::Steps { steps: #steps, acts: #acts })
}
