//! Removes the `$` or `$$` that ends the start rule, since every analysis adds the end itself.

use super::codes;
use super::lex::Kind;
use super::log::Log;
use super::split::Piece;
use crate::diagnostic::Diagnostic;
use crate::grammar::RuleId;

fn is_marker(piece: &Piece) -> bool {
    piece.is("$") || piece.is("$$")
}

/// `bodies` are the symbols of each definition, with the rule that it defines.
pub(super) fn remove(bodies: &mut [(RuleId, Vec<Piece>)], start: RuleId, log: &mut Log) {
    let (mut first, mut everywhere) = (None, true);
    for (_, body) in bodies.iter_mut().filter(|(rule, _)| *rule == start) {
        let mut kept = Vec::with_capacity(body.len());
        for alternative in body.split_inclusive(|it| it.kind == Kind::Bar) {
            let bar = alternative.last().filter(|it| it.kind == Kind::Bar);
            let symbols = &alternative[..alternative.len() - usize::from(bar.is_some())];
            let length = match symbols {
                [.., one, two] if one.is("$") && two.is("$") && two.glued => 2,
                [.., last] if is_marker(last) => 1,
                _ => 0,
            };
            let (symbols, marker) = symbols.split_at(symbols.len() - length);
            first = first.or(marker.first().map(|it| it.span));
            everywhere &= length > 0;
            kept.extend(symbols.iter().chain(bar).cloned());
        }
        *body = kept;
    }
    let pieces = || bodies.iter().flat_map(|(_, body)| body);
    if let Some(span) = first {
        log.note("the `$` that ends the start rule is the end of the input");
        if !everywhere || pieces().any(|it| it.rule == Some(start)) {
            log.report(
                Diagnostic::new(
                    codes::END_MARKER,
                    span,
                    "this `$` was read as the end of the input, and left out",
                )
                .note("the input does not always end where this alternative does")
                .help("write `'$'` for a terminal, or add a start rule such as `Start -> S $`"),
            );
        }
    }
    let alternatives = || bodies.iter().flat_map(|(_, body)| body.split(|it| it.kind == Kind::Bar));
    if let Some(piece) = pieces().find(|it| is_marker(it)) {
        let help = match alternatives().any(|it| matches!(it, [only] if only.is("$"))) {
            true => {
                "if it is the empty string, write `ε` or pass `--epsilon '$'`; if not, write `'$'`"
            }
            false => "put it in quotes to confirm that it is a terminal",
        };
        log.report(
            Diagnostic::new(
                codes::END_MARKER,
                piece.span,
                format!("this `{}` was read as a terminal", piece.text),
            )
            .note("it is the end of the input only at the end of the start rule")
            .help(help),
        );
    }
}
