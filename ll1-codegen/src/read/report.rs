//! Collects the diagnostics of one run, and words what several stages have to say.

use ll1_core::sort;
use ll1_core::{Diagnostic, Span};

use crate::read::codes;
use crate::read::limits::MAX_DIAGNOSTICS;

/// A value, or the error that ends the statement it is in.
pub(crate) type Fallible<T> = Result<T, Box<Diagnostic>>;

/// The errors and warnings so far.
#[derive(Default)]
pub(crate) struct Report {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    overflowed: bool,
}

impl Report {
    /// Adds a diagnostic, unless one of its kind is already at the same place.
    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        let list = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        let key = |known: &Diagnostic| (known.code, known.primary.span);
        if list.len() == MAX_DIAGNOSTICS {
            self.overflowed |= diagnostic.is_error();
        } else if list.iter().all(|known| key(known) != key(&diagnostic)) {
            list.push(diagnostic);
        }
    }

    /// The value, or else nothing, with the error added.
    pub(crate) fn take<T>(&mut self, result: Fallible<T>) -> Option<T> {
        result.map_err(|error| self.add(*error)).ok()
    }

    pub(crate) fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether further errors are dropped, so that there is no point in wording them.
    pub(crate) fn is_full(&self) -> bool {
        self.overflowed
    }

    /// The errors in written order, or else the warnings: beside an error they may be its echoes.
    pub(crate) fn finish(self) -> Vec<Diagnostic> {
        let mut all = if self.errors.is_empty() { self.warnings } else { self.errors };
        sort::by_key(&mut all, |diagnostic| diagnostic.primary.span);
        if let Some(last) = all.last_mut().filter(|_| self.overflowed) {
            last.notes.push(format!("there are more errors than these {MAX_DIAGNOSTICS}"));
        }
        all
    }
}

/// The error for the second of two things that must be one.
pub(crate) fn duplicate(message: String, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(codes::DUPLICATE, again, message).here("the second").also(first, "the first")
}

/// The candidate that `name` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // These bound the work in a huge grammar.
    const LONGEST_COMPARED: usize = 64;
    const MOST_COMPARED: usize = 500;
    let (length, wanted) = (name.chars().count(), name.to_lowercase());
    let allowed = (length + 1) / 3;
    let mut alike: Vec<_> = candidates
        .into_iter()
        .filter(|other| other.len() <= LONGEST_COMPARED)
        .filter(|other| other.chars().count().abs_diff(length) <= allowed)
        .collect();
    if alike.len() > MOST_COMPARED {
        alike.retain(|other| other.chars().next() == name.chars().next());
    }
    if alike.len() > MOST_COMPARED {
        return None;
    }
    alike
        .into_iter()
        .map(|other| (strsim::osa_distance(&wanted, &other.to_lowercase()), other))
        .filter(|&(edits, _)| edits <= allowed)
        .min()
        .map(|(_, other)| other)
}
