//! Gives the Rust that stands in files its line and its text, so that it is written out as it was.

use ll1_core::diagnostic::FileId;

use super::files::Files;
use super::module::{ActionSource, Body, FileLines, Module};
use super::text::{line_starts, with_line_feeds};

pub(super) fn actions(files: &Files, module: &mut Module) {
    let texts: Vec<_> = files.iter().map(|(_, text)| with_line_feeds(text)).collect();
    // The grammar of an inline macro has no text.
    let is_file = |at: usize| at > 0 || module.spans.is_empty();
    let lines = files.iter().zip(&texts).enumerate().map(|(at, ((path, _), text))| FileLines {
        name: path.file_name().filter(|_| at > 0).map(|name| name.display().to_string()),
        starts: if is_file(at) { line_starts(text) } else { Vec::new() },
    });
    module.lines = lines.collect();
    let mut actions = std::mem::take(&mut module.actions);
    for (&id, action) in &mut actions {
        let is_fallible = module.grammar.alternative(id).action.is_some_and(|it| it.fallible);
        action.body.source = source(module, &texts, &action.body, is_fallible);
    }
    module.actions = actions;
    let mut conditions = std::mem::take(&mut module.conditions);
    for body in conditions.values_mut() {
        body.source = source(module, &texts, body, false);
    }
    module.conditions = conditions;
}

fn source(module: &Module, texts: &[String], body: &Body, fallible: bool) -> Option<ActionSource> {
    let (line, FileId(file), range) =
        (module.line(body.span)?, body.span.file(), body.span.range());
    let inside = texts[usize::from(file)].get(range.start + 1..range.end.saturating_sub(1))?;
    let mut text = inside.to_owned();
    if fallible {
        text.remove(question_mark(inside)?);
    }
    Some(ActionSource { line, text: text.replace("\r\n", "\n") })
}

/// Where the `?` of a fallible action stands. A comment before it may hold one of its own.
fn question_mark(action: &str) -> Option<usize> {
    let (mut at, mut depth) = (0, 0_usize);
    loop {
        at += match &action.as_bytes()[at..] {
            [] => return None,
            [b'?', ..] if depth == 0 => return Some(at),
            [b'/', b'/', ..] if depth == 0 => action[at..].find('\n')?,
            [b'/', b'*', ..] => {
                depth += 1;
                2
            }
            [b'*', b'/', ..] if depth > 0 => {
                depth -= 1;
                2
            }
            _ => 1,
        };
    }
}
