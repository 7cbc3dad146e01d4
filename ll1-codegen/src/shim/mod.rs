//! The body of `ll1_grammar!`.
//!
//! In go the macro's tokens. Out comes a module for each that they declare. A module whose grammar
//! has errors holds only those errors: rustc then reports no use of what the module lacks.

mod file;
mod header;
mod message;

use std::sync::{Mutex, PoisonError};

use proc_macro2::{Group, Span, TokenStream};
use quote::quote;

use self::header::{Body, Header};
use crate::read::rust::keep_grouping;
use crate::{emit, output};

/// Reading a file switches proc-macro2 to its fallback for all threads, and an editor may expand
/// macros on several.
static PROC_MACRO2: Mutex<()> = Mutex::new(());

/// Expands `ll1_grammar!`.
pub fn expand(input: TokenStream) -> TokenStream {
    let _exclusive = PROC_MACRO2.lock().unwrap_or_else(PoisonError::into_inner);
    let mut tokens = input.into_iter().peekable();
    let mut modules = TokenStream::new();
    loop {
        let Header { prefix, name, body } = match header::parse(&mut tokens) {
            Ok(header) => header,
            Err(error) => return quote!(#modules #error),
        };
        let items = match body {
            Body::Inline(grammar) => inline(&grammar, name.span()),
            Body::File(path, span) => file::expand(&path, span),
        };
        modules.extend(quote!(#prefix #name { #items }));
        if tokens.peek().is_none() {
            return modules;
        }
    }
}

fn inline(grammar: &Group, name: Span) -> TokenStream {
    // What has no place in the grammar is reported at the module's name.
    let mut spans = vec![name];
    let outcome =
        crate::read::inline(grammar.stream(), &mut spans).and_then(|(module, mut warnings)| {
            let emitted = emit::module(&module)?;
            let (doc, items) =
                (doc(&module.doc), output::tokens(&emitted, |body| keep_grouping(&body.code)));
            warnings.extend(emitted.warnings);
            Ok((quote!(#doc #items), warnings))
        });
    let (mut items, diagnostics) = outcome.unwrap_or_else(|errors| (TokenStream::new(), errors));
    items.extend(diagnostics.iter().map(|diagnostic| message::on_tokens(diagnostic, &spans)));
    items
}

/// The grammar's inner doc comment, as that of its module.
fn doc(text: &str) -> TokenStream {
    let lines = text.lines();
    quote!(#(#![doc = #lines])*)
}
