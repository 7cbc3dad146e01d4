//! The program as a constant. Every parser has one, since errors are worked out on it.

use ll1_core::compile::Compiled;
use ll1_core::runtime::program::{Cell, Op, Pc, RowInfo};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

fn number(number: impl Into<u32>) -> Literal {
    Literal::u32_unsuffixed(number.into())
}

pub(crate) fn pc(pc: Pc) -> TokenStream {
    let pc = number(pc.0);
    quote!(Pc(#pc))
}

/// An expression of type `Program<'static>`.
pub(crate) fn program(compiled: &Compiled) -> TokenStream {
    let program = compiled.program();
    let ops = program.ops.iter().map(|&op| {
        let (name, wrapper, operand) = match op {
            Op::Take(token) => (quote!(Take), quote!(Token), token.0),
            Op::Refuse(token) => (quote!(Refuse), quote!(Token), token.0),
            Op::Call(row) => (quote!(Call), quote!(Row), row.0),
            Op::Nest(row) => (quote!(Nest), quote!(Row), row.0),
            Op::Jump(row) => (quote!(Jump), quote!(Row), row.0),
            Op::Run(act) => (quote!(Run), quote!(Act), act.0),
            Op::Return => return quote!(Return),
            Op::Accept => return quote!(Accept),
        };
        let operand = number(operand);
        quote!(#name(#wrapper(#operand)))
    });
    let rows = program.rows.iter().map(|&RowInfo { base, default }| {
        let base = number(base);
        let default = default.map(pc).map_or_else(|| quote!(None), |pc| quote!(Some(#pc)));
        quote!(RowInfo { base: #base, default: #default })
    });
    let cells = program.cells.iter().map(|&Cell(row, start)| {
        let (row, start) = (number(row.0), pc(start));
        quote!(Cell(Row(#row), #start))
    });
    quote!({
        use self::program::Op::*;
        use self::program::{Act, Cell, Row, RowInfo};
        Program { ops: &[#(#ops),*], rows: &[#(#rows),*], cells: &[#(#cells),*] }
    })
}
