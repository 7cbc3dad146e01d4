//! The form of the macro that reads its grammar from a file.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ll1_core::source;
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{format_ident, quote};

use super::{items, message};
use crate::emit::names::snake_case;
use crate::read::files::{Files, from_disk};
use crate::read::module::{Body, Line};
use crate::{read, worker};

/// The items of the module for the grammar file `name`, relative to the crate's manifest.
pub(super) fn expand(name: &str, span: Span) -> TokenStream {
    let full = folder().join(name);
    let bytes = fs::read(&full).map_err(|error| {
        format!("{error}\nnote: the path is relative to the folder that holds Cargo.toml")
    });
    let source = match bytes.and_then(|bytes| source::decode(&bytes).map_err(|it| it.to_string())) {
        Ok(source) => source,
        Err(cause) => return message::error(&format!("cannot read {name}: {cause}"), span, span),
    };
    let fallback = Fallback::force();
    let files = Files::gather(full, source, &from_disk);
    let (code, diagnostics) = worker::run(|| {
        let (code, diagnostics) = items::generate(read::files(&files), located);
        // The fallback's tokens cannot be mixed with the compiler's, so they go as text.
        (code.to_string(), diagnostics)
    });
    drop(fallback);
    let mut items = code.parse().unwrap_or_else(|error| {
        message::error(&format!("{name} holds Rust that rustc cannot read: {error}"), span, span)
    });
    for diagnostic in &diagnostics {
        let text = message::in_files(diagnostic, &files);
        items.extend(message::tokens(diagnostic, &text, span, span));
    }
    items.extend(files.iter().map(|(path, _)| watch(path)));
    items
}

/// The folder of the crate's manifest.
pub(super) fn folder() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").map_or_else(PathBuf::new, PathBuf::from)
}

/// An item that makes Cargo rebuild the crate when this file changes.
pub(super) fn watch(path: &Path) -> TokenStream {
    let watched = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let watched = watched.to_string_lossy();
    quote!(
        const _: &[::core::primitive::u8] = ::core::include_bytes!(#watched);
    )
}

/// The body of an action, inside a macro that is named after its line. No span can point into the
/// file, but rustc says which macro an error comes from.
pub(super) fn located(action: &Body) -> Group {
    let body = &action.code;
    // A `$` would be taken for this macro's own.
    let Some(source) = action.source.as_ref().filter(|source| !source.text.contains('$')) else {
        return body.clone();
    };
    let name = match &source.line {
        Line { number, file: None } => format_ident!("action_at_line_{number}"),
        Line { number, file: Some(file) } => {
            format_ident!("action_at_line_{number}_of_{}", snake_case(&file.replace('.', "_")))
        }
    };
    Group::new(Delimiter::Brace, quote!(macro_rules! #name { () => { #body } } #name!()))
}

/// While this lives, proc-macro2 makes tokens of its own, which know their byte positions.
pub(super) struct Fallback;

impl Fallback {
    pub(super) fn force() -> Self {
        proc_macro2::fallback::force();
        Self
    }
}

impl Drop for Fallback {
    fn drop(&mut self) {
        proc_macro2::fallback::unforce();
    }
}
