//! How a piece of generated code delivers its value: as its last expression, or by `return` or `break`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Lifetime;

/// Where the value of the code that is being written goes.
#[derive(Clone)]
pub(super) struct Exit {
    way: Way,
    /// The variant of an enum that the value is put in. See `pending`.
    variant: Option<TokenStream>,
    /// The variable that holds the continuation, if there are contextual tokens.
    pub(super) up: Ident,
}

#[derive(Clone)]
enum Way {
    /// The value is the last expression of the method.
    Result,
    Return,
    /// The value is returned from one state of a state machine, and ends the machine's loop.
    Finish,
    /// The value is the last expression of a block.
    Value,
    Break(Lifetime),
}

impl Exit {
    pub(super) fn function(up: Ident) -> Self {
        Self { way: Way::Result, variant: None, up }
    }

    pub(super) fn state(up: Ident) -> Self {
        Self { way: Way::Finish, variant: None, up }
    }

    pub(super) fn block(up: Ident) -> Self {
        Self { way: Way::Value, variant: None, up }
    }

    /// The same exit, for a value that is to be put in `variant`.
    pub(super) fn through(&self, variant: TokenStream) -> Self {
        Self { variant: Some(variant), ..self.clone() }
    }

    /// Leaves with a value. `None` stands for `()`.
    pub(super) fn value(&self, value: Option<TokenStream>) -> TokenStream {
        let or_unit = |value: &Option<TokenStream>| value.clone().unwrap_or_else(|| quote!(()));
        let bare = or_unit(&value);
        let value = self.variant.as_ref().map(|variant| quote!(#variant(#bare))).or(value);
        let or_unit = or_unit(&value);
        match &self.way {
            Way::Result => quote!(Some(#or_unit)),
            Way::Return => quote!(return Some(#or_unit);),
            Way::Finish => quote!(return Some(ControlFlow::Break(#or_unit));),
            Way::Value => quote!(#value),
            Way::Break(label) => quote!(break #label #value;),
        }
    }

    /// The expression that makes the method fail.
    pub(super) fn failure(&self) -> TokenStream {
        if matches!(self.way, Way::Result) { quote!(None) } else { quote!(return None) }
    }

    /// Leaves with the result of a call.
    pub(super) fn call(&self, call: TokenStream) -> TokenStream {
        match &self.way {
            _ if self.variant.is_some() => self.value(Some(quote!(#call?))),
            Way::Result => call,
            Way::Return => quote!(return #call;),
            Way::Finish => quote!(return #call.map(ControlFlow::Break);),
            Way::Value => quote!(#call?),
            Way::Break(label) => quote!(break #label #call?;),
        }
    }

    /// The same exit, for code inside a further loop or block, and whether that needs `label`.
    pub(super) fn nested(&self, label: &Lifetime) -> (Self, bool) {
        let way = match &self.way {
            Way::Result | Way::Return => Way::Return,
            Way::Value => Way::Break(label.clone()),
            Way::Finish | Way::Break(_) => self.way.clone(),
        };
        (Self { way, ..self.clone() }, matches!(self.way, Way::Value))
    }
}
