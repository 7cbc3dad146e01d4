//! The form of the macro that reads its grammar from a file.

use std::path::PathBuf;
use std::{env, fs};

use ll1_core::diagnostic::FileId;
use ll1_core::source;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{format_ident, quote};

use super::{items, message};
use crate::read::module::Body;
use crate::{read, worker};

/// The items of the module for the grammar file `name`, relative to the crate's manifest.
pub(super) fn expand(name: &str, span: Span) -> TokenStream {
    let full =
        env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from).join(name);
    let bytes = fs::read(&full).map_err(|error| {
        format!("{error}\nnote: the path is relative to the folder that holds Cargo.toml")
    });
    let source = match bytes.and_then(|bytes| source::decode(&bytes).map_err(|it| it.to_string())) {
        Ok(source) => source,
        Err(cause) => return message::error(&format!("cannot read {name}: {cause}"), span, span),
    };
    let (code, diagnostics) = {
        let _fallback = Fallback::force();
        worker::run(|| {
            let (code, diagnostics) =
                items::generate(read::file(&source, FileId::default()), located);
            // The fallback's tokens cannot be mixed with the compiler's, so they go as text.
            (code.to_string(), diagnostics)
        })
    };
    let mut items = code.parse().unwrap_or_else(|error| {
        message::error(&format!("{name} holds Rust that rustc cannot read: {error}"), span, span)
    });
    for diagnostic in &diagnostics {
        let text = message::in_file(diagnostic, name, &source);
        items.extend(message::tokens(diagnostic, &text, span, span));
    }
    // Cargo rebuilds a crate when a file that it includes changes.
    let watched = std::path::absolute(&full).unwrap_or(full);
    let watched = watched.to_string_lossy();
    quote!(#items const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);)
}

/// The body of an action, inside a macro that is named after its line. No span can point into the
/// file, but rustc says which macro an error comes from.
fn located(action: &Body) -> Group {
    let body = &action.code;
    // A `$` would be taken for this macro's own.
    let Some(source) = action.source.as_ref().filter(|source| !source.text.contains('$')) else {
        return body.clone();
    };
    let name = format_ident!("action_at_line_{}", source.line);
    Group::new(Delimiter::Brace, quote!(macro_rules! #name { () => { #body } } #name!()))
}

/// While this lives, proc-macro2 makes tokens of its own, which know their byte positions.
struct Fallback;

impl Fallback {
    fn force() -> Self {
        proc_macro2::fallback::force();
        Self
    }
}

impl Drop for Fallback {
    fn drop(&mut self) {
        proc_macro2::fallback::unforce();
    }
}
