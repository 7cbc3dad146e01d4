//! Makes the parser's types public beside the user's imports, without taking a name of theirs.

use proc_macro2::TokenStream;
use quote::quote;

use super::names::ident;
use crate::read::exports::is_taken;
use crate::read::module::Module;

/// Re-exports `items` of the module at `path`. If the grammar uses another `Error`, the parser's is
/// `ParseError`, and so for the rest.
pub(super) fn export(module: &Module, path: &TokenStream, items: &[&str]) -> TokenStream {
    let exports = items.iter().map(|&name| {
        let item = ident(name);
        if !is_taken(module, name) {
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
