//! Checks the names that become Rust variables.

use std::collections::HashMap;

use ll1_core::Diagnostic;

use super::Checker;
use crate::read::ast::{Alternative, Item, Name};
use crate::read::codes;
use crate::read::report::duplicate;

/// What no edition, or only some, lets a variable be called without `r#`.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while \
    yield";

/// What a variable cannot be called even with `r#`.
const NEVER_RAW: &str = "_ crate self Self super";

impl Checker<'_> {
    pub(super) fn bindings(&mut self, alternative: &Alternative) {
        let bound = alternative.items.iter().filter_map(binding);
        let names_fields = self.module.grammar.tree;
        if let Some(action) = &alternative.action {
            let visible = bound.chain(&action.span_name);
            for name in visible.clone() {
                self.is_identifier(name);
            }
            let context = self.file.contexts.iter().take(1).flat_map(|context| &context.params);
            self.distinct(context.map(|(name, _)| name).chain(visible), "name");
        } else if !names_fields {
            for name in bound {
                let message = format!("`{}` is bound, but there is no action to use it", name.text);
                self.report.add(Diagnostic::new(codes::NO_EFFECT, name.span, message).help(
                    "add an action, or remove the name: without one, every item that is not a \
                     literal is part of the value",
                ));
            }
        }
        let nested = alternative.items.iter().flat_map(|item| item.descendants().skip(1));
        for name in nested.filter_map(binding).filter(|_| !names_fields) {
            let message = format!("no action can see `{}` inside its group", name.text);
            self.report.add(Diagnostic::new(codes::BAD_BINDING, name.span, message).help(format!(
                "bind the whole group, as in `{}:(\",\" item)*`: its value is that of its items \
                 that are not literals",
                name.ident
            )));
        }
    }

    /// Reports each name that an earlier one has the spelling of.
    pub(super) fn distinct<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>, what: &str) {
        let mut seen = HashMap::new();
        for Name { text, span, .. } in names {
            if let Some(first) = seen.insert(text, *span) {
                self.report.add(duplicate(
                    format!("the {what} `{text}` is used twice"),
                    *span,
                    first,
                ));
            }
        }
    }

    /// Whether Rust takes `name` as it is written. If not, that is reported.
    pub(super) fn is_identifier(&mut self, name: &Name) -> bool {
        let is_among = |words: &str| words.split(' ').any(|word| name.ident == word);
        let help = match (is_among(KEYWORDS), is_among(NEVER_RAW)) {
            (true, _) => format!("write `r#{}`, or choose another name", name.text),
            (_, true) => "choose another name".to_owned(),
            _ => return true,
        };
        let message = format!("`{}` is a Rust keyword", name.text);
        self.report.add(Diagnostic::new(codes::BAD_BINDING, name.span, message).help(help));
        false
    }
}

fn binding(item: &Item) -> Option<&Name> {
    item.binding.as_ref().map(|binding| &binding.name)
}
