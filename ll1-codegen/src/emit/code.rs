//! The Rust that one emitter adds to a module.

use std::collections::BTreeSet;

use ll1_core::runtime::File;
use proc_macro2::TokenStream;
use quote::quote;

/// Items for the two levels of a module, and the support code that they use.
#[derive(Clone, Debug, Default)]
pub(crate) struct Code {
    /// What stands beside the user's imports: the public interface, and all that names their types.
    pub(crate) top: TokenStream,
    /// What stands in `mod ll1_parser`, which sees none of the user's names.
    pub(crate) inner: TokenStream,
    pub(crate) files: BTreeSet<File>,
}

impl Code {
    pub(crate) fn add(&mut self, more: Self) {
        self.top.extend(more.top);
        self.inner.extend(more.inner);
        self.files.extend(more.files);
    }
}

/// The attribute of what must melt into the parser, where that does not swell its debug frames.
pub(super) fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
