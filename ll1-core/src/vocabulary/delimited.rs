//! Finds the tokens that can be begun and never closed, such as strings and block comments.

use regex_syntax::hir::{Hir, HirKind};

use crate::grammar::{Grammar, Pattern, Token};
use crate::scanner::pattern;

/// The noun after "unterminated", if the token takes almost anything up to a delimiter.
pub(super) fn noun(grammar: &Grammar, token: &Token) -> Option<String> {
    let regex = match &token.pattern {
        Pattern::Regex(regex) => regex.as_str(),
        _ => "",
    };
    let is_quoted = ['"', '\'', '`'].iter().any(|&quote| regex.matches(quote).count() >= 2);
    let is_open_ended = ["[^", "*?", "+?"].iter().any(|part| regex.contains(part));
    let is_closed = || pattern::read(grammar, token).is_ok_and(|hir| has_closer(&hir));
    if !(token.hook || ((is_quoted || is_open_ended) && is_closed())) {
        return None;
    }
    Some(match &token.label {
        Some(label) => {
            label.strip_prefix("a ").or(label.strip_prefix("an ")).unwrap_or(label).to_owned()
        }
        None if token.skip => "comment".to_owned(),
        None if is_quoted => "string".to_owned(),
        None => token.display(),
    })
}

/// Whether something must come after a part of the pattern that is not fixed text. A token such as
/// `[^"]+` can end anywhere, and so is never unterminated.
fn has_closer(hir: &Hir) -> bool {
    if let HirKind::Concat(parts) = hir.kind() {
        let content = parts.iter().skip_while(|part| matches!(part.kind(), HirKind::Literal(_)));
        if content.skip(1).any(|part| part.properties().minimum_len() != Some(0)) {
            return true;
        }
    }
    hir.kind().subs().iter().any(has_closer)
}
