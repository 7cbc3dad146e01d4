//! Gives the symbols of another notation names that the grammar language takes.

use std::collections::{HashMap, HashSet};

/// The names that are in use. Rules, tokens and fragments share them.
#[derive(Debug, Default)]
pub(crate) struct Names {
    by_symbol: HashMap<String, String>,
    taken: HashSet<String>,
}

impl Names {
    /// The name of a symbol, which is the same each time. It is the symbol itself if that will do.
    pub(crate) fn of(&mut self, symbol: &str) -> String {
        if let Some(known) = self.by_symbol.get(symbol) {
            return known.clone();
        }
        let name = self.fresh(symbol);
        self.by_symbol.insert(symbol.to_owned(), name.clone());
        name
    }

    /// A name like `wanted` that nothing has yet.
    pub(crate) fn fresh(&mut self, wanted: &str) -> String {
        let stem = identifier(wanted);
        let numbered = (2_usize..).map(|number| format!("{stem}_{number}"));
        let mut candidates = std::iter::once(stem.clone()).chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

/// The nearest thing to `text` that is an identifier.
pub fn identifier(text: &str) -> String {
    let is_letter = |c: char| c.is_alphabetic() && (c.is_lowercase() || c.is_uppercase());
    let kept = |c: char| if is_letter(c) || c.is_ascii_digit() { c } else { '_' };
    let name: String = text.chars().map(kept).collect();
    let is_whole = name.chars().any(is_letter) && !name.starts_with(|c: char| c.is_ascii_digit());
    if is_whole { name } else { format!("n{name}") }
}
