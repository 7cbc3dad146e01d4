//! The Rust that one emitter adds to a module.

use proc_macro2::TokenStream;
use quote::quote;

/// Items for the two levels of a module.
#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    /// What stands beside the user's imports: the public interface, and all that names their types.
    pub(crate) top: TokenStream,
    /// What stands in `mod ll1_parser`, which sees none of the user's names.
    pub(crate) inner: TokenStream,
}

impl Code {
    pub(crate) fn add(&mut self, more: Self) {
        self.top.extend(more.top);
        self.inner.extend(more.inner);
    }
}

/// Forces inlining in release builds only. In a debug build that would make the parser's frames large.
pub(super) fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
