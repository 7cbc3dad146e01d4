//! Makes the parser's types public beside the user's imports, without taking a name of theirs.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::names::ident;
use crate::read::module::Module;

/// Re-exports `items` of the module at `path`. If the grammar uses another `Error`, the parser's is
/// `ParseError`, and so for the rest.
pub(super) fn export(module: &Module, path: &TokenStream, items: &[&str]) -> TokenStream {
    let exports = items.iter().map(|&name| {
        let item = ident(name);
        let mut written =
            module.uses.iter().chain(module.types.values()).chain(&module.options.error);
        if !written.any(|tokens| binds(tokens.clone(), name, false)) {
            return quote!(#item);
        }
        let prefix = if name.starts_with(char::is_uppercase) { "Parse" } else { "parse_" };
        let other = ident(&format!("{prefix}{name}"));
        quote!(#item as #other)
    });
    quote! {
        #[allow(unreachable_pub, unused_imports)]
        pub use self::#path::{#(#exports),*};
    }
}

/// Whether a `use` item imports `name`, or a type has it as a whole path.
fn binds(tokens: TokenStream, name: &str, mut is_import: bool) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is = |at: Option<usize>, text: &str| {
        at.and_then(|at| tokens.get(at)).is_some_and(|token| token.to_string() == text)
    };
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => binds(group.stream(), name, is_import),
        TokenTree::Ident(word) if word == name && is_import => {
            let lists_self = matches!(tokens.get(at + 3), Some(TokenTree::Group(group)) if binds(group.stream(), "self", true));
            !is(Some(at + 1), "as") && (!is(Some(at + 1), ":") || lists_self)
        }
        TokenTree::Ident(word) if word == name => !is(at.checked_sub(1), ":"),
        TokenTree::Ident(word) => {
            is_import |= word == "use";
            false
        }
        _ => false,
    })
}
