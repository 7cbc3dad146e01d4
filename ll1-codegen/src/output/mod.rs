//! Puts emitted code, the user's actions and the runtime's files together into one module.
//!
//! The result has no inner attribute, so it serves for `mod` and for `include!` alike. All but the
//! public interface and the actions is inside `mod ll1_parser`.

#[cfg(feature = "build")]
mod layout;
#[cfg(feature = "build")]
mod prune;
mod runtime;
#[cfg(feature = "build")]
pub(crate) mod text;

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::emit::Emitted;
use crate::read::module::Body;

/// The name of the macro whose call, alone in braces, stands for the body of an action.
const PLACEHOLDER: &str = "ll1_action";

/// The module's items as tokens, with what `code` makes of the body of each action.
pub(crate) fn tokens(emitted: &Emitted, code: impl Fn(&Body) -> Group) -> TokenStream {
    let top = with_actions(emitted.top.clone(), &|number| code(&emitted.bodies[number]));
    let files = runtime::files(emitted).into_iter().map(|(name, text)| {
        let name = Ident::new(name, Span::call_site());
        let code: TokenStream = text.parse().expect("the runtime is compiled as Rust");
        quote!(pub mod #name { #code })
    });
    let (inner, allow) = (&emitted.inner, allow());
    quote! {
        #top
        // Nobody reads these tokens, so no time is spent on pruning them.
        #[allow(unused, rustdoc::all)]
        #allow
        mod ll1_parser { #inner #(#files)* }
    }
}

/// Silences lints on code that the user did not write. It leaves out those that a crate is likely
/// to `forbid`, since to allow a forbidden lint is an error.
fn allow() -> TokenStream {
    quote! {
        #[allow(unreachable_pub, unused_qualifications, unused_results, unnameable_types)]
        #[allow(elided_lifetimes_in_paths, single_use_lifetimes, unused_extern_crates)]
        #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
    }
}

/// Replaces each placeholder by the body of its action.
fn with_actions(code: TokenStream, body: &impl Fn(usize) -> Group) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Group(group) => {
            TokenTree::Group(action_number(&group).map(body).unwrap_or_else(|| {
                let mut filled = Group::new(group.delimiter(), with_actions(group.stream(), body));
                filled.set_span(group.span());
                filled
            }))
        }
        token => token,
    };
    code.into_iter().map(replace).collect()
}

fn action_number(braces: &Group) -> Option<usize> {
    let mut tokens = braces.stream().into_iter();
    match [tokens.next()?, tokens.next()?, tokens.next()?] {
        [TokenTree::Ident(name), _, TokenTree::Group(number)] if name == PLACEHOLDER => {
            number.stream().to_string().parse().ok()
        }
        _ => None,
    }
}
