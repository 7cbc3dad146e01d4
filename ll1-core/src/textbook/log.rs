//! What the stages of the reader have to say: diagnostics, and how they took the notation.

use std::collections::HashSet;

use crate::diagnostic::{Code, Diagnostic};

/// The most diagnostics of one kind. A file with more has one mistake many times.
const MAX_OF_A_KIND: usize = 20;

#[derive(Default)]
pub(super) struct Log {
    pub(super) diagnostics: Vec<Diagnostic>,
    /// The spellings that stood for the empty string.
    pub(super) epsilons: Vec<String>,
    /// Notation that was recognised and is no part of the grammar.
    pub(super) notes: Vec<String>,
    pub(super) skipped_lines: usize,
    said: HashSet<(Code, String)>,
}

impl Log {
    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        let earlier = self.diagnostics.iter().filter(|it| it.code == diagnostic.code);
        if earlier.count() < MAX_OF_A_KIND {
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a doubt about a spelling only where it first occurs.
    pub(super) fn once(&mut self, diagnostic: Diagnostic) {
        if self.said.insert((diagnostic.code, diagnostic.message.clone())) {
            self.report(diagnostic);
        }
    }

    pub(super) fn epsilon(&mut self, spelling: &str) {
        if !self.epsilons.iter().any(|known| known == spelling) {
            self.epsilons.push(spelling.to_owned());
        }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn failed(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}
