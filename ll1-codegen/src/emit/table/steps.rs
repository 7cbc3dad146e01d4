//! The table of steps, as a constant.

use ll1_core::compile::StepTable;
use ll1_core::runtime::drive::{Push, State, Step};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn state(state: State) -> TokenStream {
    let number = Literal::u32_unsuffixed(state.0);
    match state {
        State::RETURN => quote!(State::RETURN),
        State::ACCEPT => quote!(State::ACCEPT),
        State::FAIL => quote!(State::FAIL),
        _ => quote!(State(#number)),
    }
}

/// An expression of type `drive::Steps<'static>`.
pub(super) fn steps(table: &StepTable) -> TokenStream {
    let table = table.steps();
    let steps = table.steps.iter().map(|&Step { column, push, back, takes, acts, next }| {
        let push = match push {
            Push::None => quote!(Push::None),
            Push::Call => quote!(Push::Call),
            Push::Nest => quote!(Push::Nest),
        };
        let [column, back, acts] = [column.into(), back.0, acts].map(Literal::u32_unsuffixed);
        let next = state(next);
        quote!(Step::new(#column, #push, #back, #takes, #acts, #next))
    });
    let acts = table.acts.iter().map(|act| match act.map(|act| Literal::u16_unsuffixed(act.0)) {
        Some(number) => quote!(Some(Act(#number))),
        None => quote!(None),
    });
    quote!({
        use self::drive::{Push, State, Step, Steps};
        use self::program::Act;
        Steps { steps: &[#(#steps),*], acts: &[#(#acts),*] }
    })
}
