//! Keeps what the checks have found for each grammar that has an open file, and says what to publish.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use ll1_codegen::cli::Checked;
use ll1_core::{Diagnostic, Span};
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams,
};

use super::check::{Job, Reading, Report, Stage};
use super::workspace::{Document, Members, has};

#[derive(Default)]
pub(super) struct Findings {
    /// By the file that includes the others.
    grammars: BTreeMap<PathBuf, Found>,
    /// The files that the editor has been told about.
    published: BTreeMap<PathBuf, Arc<Document>>,
}

pub(super) struct Found {
    /// The latest version.
    job: Arc<Job>,
    /// The report whose diagnostics the editor shows.
    shown: Option<Report>,
    /// From the latest version that could be read.
    pub(super) reading: Option<Box<Reading>>,
    /// Whether an edit since then has left the grammar unreadable.
    pub(super) is_unreadable: bool,
    /// What is known of the parser for `reading`.
    pub(super) checked: Option<Checked>,
}

impl Findings {
    /// Takes the grammars as they are now, and gives a job for each that has changed.
    pub(super) fn follow(&mut self, grammars: Vec<Members>) -> Vec<Arc<Job>> {
        let (mut old, mut jobs) = (std::mem::take(&mut self.grammars), Vec::new());
        for members in grammars.into_iter().filter(|it| it.iter().any(|it| it.version.is_some())) {
            let (root, job) = (members[0].path.clone(), Job::new(members));
            let mut found = old.remove(&root).unwrap_or_else(|| {
                let job = Job::new(Vec::new());
                Found { job, shown: None, reading: None, is_unreadable: false, checked: None }
            });
            let versions = |job: &Job| Vec::from_iter(job.members.iter().map(Arc::as_ptr));
            if versions(&found.job) != versions(&job) {
                std::mem::replace(&mut found.job, Arc::clone(&job)).cancel();
                jobs.push(job);
            }
            self.grammars.insert(root, found);
        }
        old.values().for_each(|found| found.job.cancel());
        jobs
    }

    /// Clears the diagnostics of the files that are in no open grammar any more.
    pub(super) fn withdraw(&mut self) -> Vec<PublishDiagnosticsParams> {
        let (kept, gone): (_, BTreeMap<_, _>) = std::mem::take(&mut self.published)
            .into_iter()
            .partition(|(_, document)| self.of(document).next().is_some());
        self.published = kept;
        let cleared =
            |it: Arc<Document>| PublishDiagnosticsParams::new(it.uri.clone(), vec![], None);
        gone.into_values().map(cleared).collect()
    }

    /// Takes a report, unless it is stale, and gives the diagnostics that replace those shown.
    pub(super) fn take(&mut self, report: Report, stage: Stage) -> Vec<PublishDiagnosticsParams> {
        let job = Arc::clone(&report.job);
        let found = self.grammars.get_mut(&job.members[0].path).filter(|_| !job.is_stale());
        let Some(found) = found else { return Vec::new() };
        let was_unreadable = found.is_unreadable;
        found.is_unreadable = matches!(stage, Stage::Unreadable);
        match stage {
            Stage::Unreadable => {}
            Stage::Proved(checked) => found.checked = checked,
            Stage::Read(reading) => {
                (found.reading, found.checked) = (Some(reading), None);
                // Conflicts stay until the proof is done, or they would flicker with each key.
                if !was_unreadable {
                    return Vec::new();
                }
            }
        }
        found.shown = Some(report);
        job.members.iter().map(|document| self.publish(document)).collect()
    }

    /// What was found for each grammar that has this file.
    pub(super) fn of(&self, document: &Document) -> impl Iterator<Item = &Found> {
        self.grammars.values().filter(|found| has(&found.job.members, document))
    }

    /// The diagnostics whose first place is in this very version of a file, each with its report.
    pub(super) fn diagnostics<'a>(
        &'a self,
        document: &'a Document,
    ) -> impl Iterator<Item = (&'a Report, &'a Diagnostic)> {
        let reports = self.of(document).filter_map(|found| found.shown.as_ref());
        let all = reports.flat_map(|report| report.diagnostics.iter().map(move |it| (report, it)));
        all.filter(move |(report, it)| std::ptr::eq(place(report, it.primary.span).0, document))
    }

    fn publish(&mut self, document: &Arc<Document>) -> PublishDiagnosticsParams {
        let mut all = Vec::from_iter(self.diagnostics(document).map(|(it, one)| convert(it, one)));
        for report in self.of(document).filter_map(|found| found.shown.as_ref()) {
            all.extend(other_sides(report, document));
        }
        // Two grammars that share a file may find the same fault in it.
        let mut distinct = Vec::new();
        for diagnostic in all {
            if !distinct.contains(&diagnostic) {
                distinct.push(diagnostic);
            }
        }
        self.published.insert(document.path.clone(), Arc::clone(document));
        PublishDiagnosticsParams::new(document.uri.clone(), distinct, document.version)
    }
}

/// The file and the bytes of a span. One in a file that the server lacks is put at the very start.
fn place(report: &Report, span: Span) -> (&Document, std::ops::Range<usize>) {
    match report.documents.get(usize::from(span.file().0)) {
        Some(Some(document)) => (document, span.range()),
        _ => (&report.job.members[0], 0..0),
    }
}

pub(super) fn convert(report: &Report, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let Diagnostic { message, primary, secondary, notes, help, .. } = diagnostic;
    let mut lines = vec![message.clone()];
    lines.extend(Some(primary.text.clone()).filter(|it| !it.is_empty()));
    lines.extend(notes.iter().map(|note| format!("note: {note}")));
    lines.extend(help.iter().map(|help| format!("help: {help}")));
    let others = secondary.iter().map(|label| related(report, label.span, &label.text));
    let (document, range) = place(report, primary.span);
    let is_error = diagnostic.is_error();
    lsp_types::Diagnostic {
        range: document.range(&range),
        severity: Some(if is_error {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: Some(NumberOrString::String(diagnostic.code.to_string())),
        source: Some("ll1".to_owned()),
        message: lines.join("\n"),
        related_information: Some(Vec::from_iter(others)).filter(|it| !it.is_empty()),
        ..lsp_types::Diagnostic::default()
    }
}

/// A hint at each further place of a conflict, since not every editor marks related places.
fn other_sides(report: &Report, document: &Document) -> Vec<lsp_types::Diagnostic> {
    let mut hints = Vec::new();
    for conflict in report.diagnostics.iter().filter(|it| it.is_conflict()) {
        for label in &conflict.secondary {
            let (file, range) = place(report, label.span);
            let first = related(report, conflict.primary.span, &conflict.message);
            hints.extend(std::ptr::eq(file, document).then(|| lsp_types::Diagnostic {
                range: document.range(&range),
                severity: Some(DiagnosticSeverity::HINT),
                message: label.text.clone(),
                related_information: Some(vec![first]),
                ..convert(report, conflict)
            }));
        }
    }
    hints
}

fn related(report: &Report, span: Span, message: &str) -> DiagnosticRelatedInformation {
    let (document, range) = place(report, span);
    DiagnosticRelatedInformation { location: document.location(&range), message: message.into() }
}
