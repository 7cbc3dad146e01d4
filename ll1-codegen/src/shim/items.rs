//! The items inside a module of the macro.

use ll1_core::Diagnostic;
use proc_macro2::{Group, TokenStream};
use quote::quote;

use crate::read::Outcome;
use crate::read::module::Body;
use crate::{emit, output};

/// The parser of a grammar that has been read, with its warnings, or else only the errors.
/// `action` gives the code for the body of each action.
pub(super) fn generate(
    read: Outcome,
    action: fn(&Body) -> Group,
) -> (TokenStream, Vec<Diagnostic>) {
    let generated = read.and_then(|(module, mut warnings)| {
        let proven = emit::check(&module)?;
        let emitted = emit::module(&module, &proven);
        let (doc, items) = (module.doc.lines(), output::tokens(&emitted, action));
        warnings.extend(proven.warnings);
        Ok((quote!(#(#![doc = #doc])* #items), warnings))
    });
    generated.unwrap_or_else(|errors| (TokenStream::new(), errors))
}
