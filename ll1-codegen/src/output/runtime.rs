//! Picks the files of the runtime that generated code uses, without the statements for features that
//! the grammar lacks.

use std::collections::HashSet;

use ll1_core::runtime::{FILES, Feature};
use proc_macro2::{Spacing, TokenStream, TokenTree};

use crate::emit::Emitted;

/// Ends a statement of the runtime, before the name of the feature that the statement is for.
const MARKER: &str = " // Only with ";

/// The name and the text of each file.
pub(super) fn files(emitted: &Emitted) -> Vec<(&'static str, String)> {
    let mut used = HashSet::new();
    collect_qualifiers(emitted.inner.clone(), &mut used);
    let files = FILES.iter().map(|&(name, text)| (name, with_features(text, &emitted.features)));
    let mut files: Vec<_> = files.collect();
    let mut todo: Vec<_> = files.iter().filter(|(name, _)| used.contains(*name)).collect();
    while let Some((_, text)) = todo.pop() {
        let is_imported = |name: &str| text.contains(&format!("use super::{name}::"));
        let imported = files.iter().filter(|(name, _)| is_imported(name));
        todo.extend(imported.filter(|(name, _)| used.insert((*name).to_owned())));
    }
    files.retain(|(name, _)| used.contains(*name));
    files
}

/// Adds each name that stands before a `::`.
fn collect_qualifiers(code: TokenStream, names: &mut HashSet<String>) {
    let mut previous = None;
    for token in code {
        match (&previous, &token) {
            (_, TokenTree::Group(group)) => collect_qualifiers(group.stream(), names),
            (Some(TokenTree::Ident(name)), TokenTree::Punct(sign))
                if sign.as_char() == ':' && sign.spacing() == Spacing::Joint =>
            {
                names.insert(name.to_string());
            }
            _ => {}
        }
        previous = Some(token);
    }
}

fn with_features(text: &str, features: &[Feature]) -> String {
    let mut lines = Vec::new();
    for line in text.lines() {
        match line.split_once(MARKER) {
            None => lines.push(line),
            Some((code, name)) if features.iter().any(|it| format!("{it:?}.") == name) => {
                lines.push(code.trim_end());
            }
            // rustfmt has indented all lines of a block further than its first and its last.
            Some((code, _)) => {
                if let Some(indent) = code.strip_suffix('}') {
                    while lines
                        .pop()
                        .is_some_and(|it| it.is_empty() || it.starts_with(&format!("{indent} ")))
                    {
                    }
                }
                let belongs = |line: &mut &str| {
                    ["///", "#["].iter().any(|it| line.trim_start().starts_with(it))
                };
                while lines.pop_if(belongs).is_some() {}
                // An item has taken the blank line before it along.
                if code.ends_with('}') || !code.starts_with(' ') && !code.contains("use ") {
                    lines.pop_if(|line| line.is_empty());
                }
            }
        }
    }
    lines.join("\n")
}
