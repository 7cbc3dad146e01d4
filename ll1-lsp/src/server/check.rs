//! Checks grammars on two threads of their own, so that no request waits for a check.
//!
//! The first thread reads a grammar and works out its sets, which is quick. The second proves that it
//! has a parser, which may take seconds. So a syntax error never waits for the proof of an earlier
//! version. A job that a later edit has made stale is dropped before each stage.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::{io, thread};

use crossbeam_channel::{Receiver, Sender, unbounded};
use ll1_codegen::cli::{self, Checked, Files, Overrides, Source};
use ll1_core::analysis::Analysis;
use ll1_core::{Code, Diagnostic, Grammar, Span};

use super::workspace::{Document, Members, paths};

/// As much as ll1-codegen gives its own thread.
const STACK_BYTES: usize = 64 << 20;

/// One version of a grammar.
pub(super) struct Job {
    pub(super) members: Members,
    is_stale: AtomicBool,
}

/// A grammar that was read without an error.
pub(super) struct Reading {
    pub(super) grammar: Grammar,
    pub(super) analysis: Analysis,
}

/// The diagnostics of one stage.
pub(super) struct Report {
    pub(super) job: Arc<Job>,
    /// The files that the spans are in, by their ids.
    pub(super) documents: Vec<Option<Arc<Document>>>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

/// How far the check has got, and what else it has learnt.
pub(super) enum Stage {
    /// Reading failed, and nothing follows.
    Unreadable,
    Read(Box<Reading>),
    /// The proof is done. If it failed, nothing is known of the parser.
    Proved(Option<Checked>),
}

type Reports = Receiver<(Report, Stage)>;

impl Job {
    pub(super) fn new(members: Members) -> Arc<Self> {
        Arc::new(Self { members, is_stale: AtomicBool::new(false) })
    }

    pub(super) fn cancel(&self) {
        self.is_stale.store(true, Ordering::Relaxed);
    }

    pub(super) fn is_stale(&self) -> bool {
        self.is_stale.load(Ordering::Relaxed)
    }

    fn member(&self, path: &Path) -> Option<&Arc<Document>> {
        let path = paths::real(path);
        self.members.iter().find(|it| it.path == path)
    }

    fn files(&self) -> Files {
        let load = |path: &Path| match self.member(path) {
            Some(document) => Ok(document.text.clone()),
            None => cli::from_disk(path),
        };
        Files::gather(&self.members[0].path, &self.members[0].text, &load)
    }

    fn report(self: &Arc<Self>, files: &Files, diagnostics: Vec<Diagnostic>) -> Report {
        let included = files.iter().skip(1).map(|(path, _)| self.member(path).cloned());
        let documents = [Some(Arc::clone(&self.members[0]))].into_iter().chain(included).collect();
        Report { job: Arc::clone(self), documents, diagnostics }
    }
}

/// Starts the threads. They end when the sender of jobs is dropped.
pub(super) fn start() -> io::Result<(Sender<Arc<Job>>, Reports)> {
    let (jobs, to_read) = unbounded::<Arc<Job>>();
    let (read, to_prove) = unbounded::<(Arc<Job>, Files)>();
    let (proved, reports) = unbounded();
    let early = proved.clone();
    spawn("ll1-read", move || {
        for job in to_read.into_iter().filter(|job| !job.is_stale()) {
            let files = job.files();
            let outcome = guarded(|| {
                let (grammar, warnings) = cli::read_files(&files)?;
                Ok((Reading { analysis: Analysis::new(&grammar), grammar }, warnings))
            });
            // Sending fails only when the server has ended.
            match outcome {
                Ok((reading, warnings)) => {
                    _ = early.send((job.report(&files, warnings), Stage::Read(Box::new(reading))));
                    _ = read.send((job, files));
                }
                Err(errors) => _ = early.send((job.report(&files, errors), Stage::Unreadable)),
            }
        }
    })?;
    spawn("ll1-prove", move || {
        for (job, files) in to_prove.into_iter().filter(|(job, _)| !job.is_stale()) {
            let outcome = guarded(|| cli::check(Source::Files(&files), &Overrides::default()));
            let (diagnostics, checked) = match outcome {
                Ok(mut checked) => (std::mem::take(&mut checked.warnings), Some(checked)),
                Err(diagnostics) => (diagnostics, None),
            };
            _ = proved.send((job.report(&files, diagnostics), Stage::Proved(checked)));
        }
    })?;
    Ok((jobs, reports))
}

fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    thread::Builder::new().name(name.to_owned()).stack_size(STACK_BYTES).spawn(work).map(drop)
}

/// Keeps a fault of ll1's own from ending the diagnostics until the editor is restarted.
fn guarded<T>(work: impl FnOnce() -> Result<T, Vec<Diagnostic>>) -> Result<T, Vec<Diagnostic>> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        let message = "ll1 failed on this grammar; `ll1 check` prints where, for a bug report";
        Err(vec![Diagnostic::new(Code::error(0), Span::default(), message)])
    })
}
