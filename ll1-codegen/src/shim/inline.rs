//! The form of the macro that has its grammar in braces.

use ll1_core::diagnostic::FileId;
use proc_macro2::{Span, TokenStream};

use super::file::{self, Fallback};
use super::{items, message};
use crate::read::files::{Files, from_disk};
use crate::read::report::Report;
use crate::read::rust::keep_grouping;
use crate::read::trees::{self, Tree};
use crate::{read, worker};

/// The items of the module. What has no place among its tokens is reported at its `name`.
pub(super) fn expand(grammar: TokenStream, name: Span) -> TokenStream {
    let mut spans = vec![name];
    let mut files = Files::new(file::folder().join("Cargo.toml"), "");
    let read = read::inline_trees(grammar, &mut spans).map_err(|error| vec![*error]);
    let read = read.and_then(|trees| {
        let names = read::includes(&trees);
        if !names.is_empty() {
            let _fallback = Fallback::force();
            files = worker::run(|| files.clone().including(names.clone(), &from_disk));
        }
        read::module((trees, Vec::new()), &files, split, &spans, Report::default())
    });
    let (mut items, diagnostics) = items::generate(read, |body| match body.source {
        Some(_) => file::located(body),
        None => keep_grouping(&body.code),
    });
    items.extend(diagnostics.iter().map(|it| message::on_tokens(it, &spans, &files)));
    items.extend(files.iter().skip(1).map(|(path, _)| file::watch(path)));
    items
}

/// The trees of an included file.
///
/// Only the fallback's tokens know their bytes, and only the compiler's can be mixed with the
/// macro's own. So the file is split by both, and the places of the one go to the tokens of the other.
fn split(source: &str, id: FileId, report: &mut Report) -> Option<read::FileTrees> {
    let (found, errors) = {
        let _fallback = Fallback::force();
        worker::run(|| {
            let mut report = Report::default();
            let found = read::split(source, id, &mut report).map(|(mut all, unread)| {
                let mut places = Vec::new();
                visit(&mut all, &mut |tree| places.push(tree.span));
                (trees::stream(&all).to_string(), places, unread)
            });
            (found, report.finish())
        })
    };
    errors.into_iter().for_each(|error| report.add(error));
    let (text, places, unread) = found?;
    let mut all = read::inline_trees(text.parse().ok()?, &mut Vec::new()).ok()?;
    let mut places = places.into_iter();
    visit(&mut all, &mut |tree| tree.span = places.next().unwrap_or(ll1_core::Span::new(id, 0..0)));
    Some((all, unread))
}

fn visit(trees: &mut [Tree], action: &mut impl FnMut(&mut Tree)) {
    for tree in trees {
        action(tree);
        visit(&mut tree.children, action);
    }
}
