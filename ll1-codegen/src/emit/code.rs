//! The Rust that one emitter adds to a module.

use ll1_core::grammar::{AltId, Grammar, print};
use ll1_core::productions::{Productions, Role};
use ll1_core::runtime::snippet::is_unprintable;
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

/// A parser with more symbols in its productions than this is *large*.
const MAX_SMALL: usize = 2_000;

/// Whether a parser is large. It then calls what a small one has in line. rustc takes half as long over
/// that, and the parser loses little, since it would not fit in the processor's cache anyway.
pub(super) fn is_large(all: &Productions) -> bool {
    let written = all.all().filter(|(id, _)| all.nonterminals[id.nonterminal].role != Role::Set);
    written.flat_map(|(_, it)| &it.steps).filter(|step| step.is_symbol()).count() > MAX_SMALL
}

/// `usual` in a small parser. In a large one, the attribute that forbids inlining.
pub(super) fn unless_large(is_large: bool, usual: TokenStream) -> TokenStream {
    if is_large { quote!(#[inline(never)]) } else { usual }
}

/// Tokens have no comments, so a comment is emitted as a doc comment that starts with this.
pub(crate) const PLAIN_COMMENT: &str = "ll1:";

/// A comment for the item or the match arm that follows. Unlike a doc comment, it is no Markdown.
pub(super) fn comment(text: &str) -> TokenStream {
    let line = |line: &str| format!("{PLAIN_COMMENT} {}", line.replace(is_unprintable, " "));
    let lines = text.lines().map(line);
    quote!(#(#[doc = #lines])*)
}

/// A comment that quotes an alternative.
pub(super) fn written(grammar: &Grammar, id: AltId) -> TokenStream {
    let alternative = print::alternative(grammar, grammar.alternative(id));
    comment(&format!("In `{}`: {alternative}", grammar.rules[id.rule].name))
}
