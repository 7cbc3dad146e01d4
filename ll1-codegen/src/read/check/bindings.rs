//! Checks the names that become Rust variables.

use std::collections::HashMap;

use ll1_core::Diagnostic;

use super::Checker;
use crate::read::ast::{Alternative, Item, Name};
use crate::read::codes;
use crate::read::report::duplicate;
use crate::read::rust::is_keyword;

impl Checker<'_> {
    pub(super) fn bindings(&mut self, alternative: &Alternative) {
        let bound = alternative.items.iter().filter_map(binding);
        let names_fields = self.module.grammar.tree;
        if let Some(action) = &alternative.action {
            let visible = bound.chain(&action.span_name);
            for name in visible.clone() {
                self.is_identifier(name);
            }
            self.distinct(visible, "name");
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
        if !is_keyword(&name.ident.to_string()) {
            return true;
        }
        let help = match &*name.text {
            "_" | "crate" | "self" | "Self" | "super" => "choose another name".to_owned(),
            text => format!("write `r#{text}`, or choose another name"),
        };
        let message = format!("`{}` is a Rust keyword", name.text);
        self.report.add(Diagnostic::new(codes::BAD_BINDING, name.span, message).help(help));
        false
    }
}

fn binding(item: &Item) -> Option<&Name> {
    item.binding.as_ref().map(|binding| &binding.name)
}
