//! Decides whether the `;` or `.` at the end of a rule is punctuation or a terminal.
//!
//! It is punctuation if every rule has it. Anything less is a terminal, with a warning where a
//! forgotten one is the likelier story.

use super::codes;
use super::layout::Definition;
use super::lex::Kind;
use super::log::Log;
use crate::diagnostic::Diagnostic;

pub(super) fn remove(definitions: &mut [Definition], log: &mut Log) {
    for ender in [";", ".", ","] {
        let has_it = |it: &Definition| {
            let last = it.body.last().filter(|_| !it.ended);
            last.is_some_and(|last| last.is(ender) && (ender != "," || last.glued))
        };
        let Some(first) = definitions.iter().find(|it| has_it(it)) else { continue };
        let last = &first.body[first.body.len() - 1];
        let span = last.span;
        let is_usual = first.arrow.kind == Kind::WeakArrow;
        let count = definitions.iter().filter(|it| it.ended || has_it(it)).count();
        if let Some(without) = definitions.iter().find(|it| !it.ended && !has_it(it)) {
            let is_like_prose = ender != ";" && last.glued;
            if is_usual || is_like_prose || count * 2 > definitions.len() {
                let message =
                    format!("`{ender}` was read as a terminal, since not every rule ends with it");
                log.report(
                    Diagnostic::new(codes::MAYBE_NOTATION, span, message)
                        .also(without.name.span, format!("this rule has no `{ender}`"))
                        .help(format!(
                            "end every rule with `{ender}`, or write the terminal as `'{ender}'`"
                        )),
                );
            }
            continue;
        }
        let ends_alternative = |it: &Definition| {
            it.body.windows(2).any(|pair| pair[0].is(ender) && pair[1].kind == Kind::Bar)
        };
        let one_rule = definitions.iter().all(|it| it.name.text == definitions[0].name.text);
        if one_rule && !is_usual || definitions.iter().any(ends_alternative) {
            let message = format!("this `{ender}` was read as the end of the rule");
            log.report(
                Diagnostic::new(codes::MAYBE_TERMINAL, span, message)
                    .help(format!("if it is a terminal, write `'{ender}'`")),
            );
        }
        log.note(format!("`{ender}` ends each rule"));
        for definition in definitions.iter_mut().filter(|it| has_it(it)) {
            definition.body.pop();
            definition.ended = true;
        }
    }
    for &span in definitions.iter().filter(|it| !it.ended).flat_map(|it| &it.joined) {
        log.report(
            Diagnostic::new(
                codes::JOINED_LINE,
                span,
                "this line was read as more of the alternative above it",
            )
            .help("start it with `|` if it is another alternative, or with `#` if it is a remark"),
        );
    }
}
