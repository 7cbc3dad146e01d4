//! The ways in which a piece of code hands over its value.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Lifetime;

/// Where the value of the code that is being written goes.
#[derive(Clone)]
pub(super) struct Exit {
    way: Way,
    /// The variable with the place that the parser goes on at, for contextual tokens.
    pub(super) up: Ident,
}

#[derive(Clone)]
enum Way {
    /// It is the last expression of the method.
    Result,
    Return,
    /// It is returned from one state of a shared group, and ends that group's loop.
    Finish,
    /// It is the last expression of a block.
    Value,
    Break(Lifetime),
}

impl Exit {
    pub(super) fn function(up: Ident) -> Self {
        Self { way: Way::Result, up }
    }

    pub(super) fn state(up: Ident) -> Self {
        Self { way: Way::Finish, up }
    }

    pub(super) fn block(up: Ident) -> Self {
        Self { way: Way::Value, up }
    }

    /// Leaves with a value. `None` stands for `()`.
    pub(super) fn value(&self, value: Option<TokenStream>) -> TokenStream {
        let or_unit = value.clone().unwrap_or_else(|| quote!(()));
        match &self.way {
            Way::Result => quote!(Some(#or_unit)),
            Way::Return => quote!(return Some(#or_unit);),
            Way::Finish => quote!(return Some(ControlFlow::Break(#or_unit));),
            Way::Value => quote!(#value),
            Way::Break(label) => quote!(break #label #value;),
        }
    }

    /// Leaves with what a method gives.
    pub(super) fn call(&self, call: TokenStream) -> TokenStream {
        match &self.way {
            Way::Result => call,
            Way::Return => quote!(return #call;),
            Way::Finish => quote!(return #call.map(ControlFlow::Break);),
            Way::Value => quote!(#call?),
            Way::Break(label) => quote!(break #label #call?;),
        }
    }

    /// The same exit from inside a loop or block, which must have `label` if this says so.
    pub(super) fn nested(&self, label: &Lifetime) -> (Self, bool) {
        let way = match &self.way {
            Way::Result | Way::Return => Way::Return,
            Way::Value => Way::Break(label.clone()),
            Way::Finish | Way::Break(_) => self.way.clone(),
        };
        (Self { way, up: self.up.clone() }, matches!(self.way, Way::Value))
    }
}
