//! Finds the tokens that can be begun and never closed, such as strings and block comments.

use regex_syntax::hir::{Hir, HirKind};

use crate::grammar::{Grammar, Pattern, Token};
use crate::scanner::pattern;

/// The noun after "unterminated", if the token takes almost anything up to a delimiter.
pub(super) fn noun(grammar: &Grammar, token: &Token) -> Option<String> {
    let regex = match &token.pattern {
        Pattern::Regex(regex) if regex.contains("(?&") => with_fragments(grammar, regex),
        Pattern::Regex(regex) => regex.clone(),
        Pattern::Literal(text) if token.more => text.repeat(2),
        _ => String::new(),
    };
    let is_quoted = ['"', '\'', '`'].iter().any(|&quote| regex.matches(quote).count() >= 2);
    let is_open_ended = ["[^", "*?", "+?"].iter().any(|part| regex.contains(part));
    let is_closed = || pattern::read(grammar, token).is_ok_and(|hir| has_closer(&hir));
    if !(token.is_extended() || token.more || ((is_quoted || is_open_ended) && is_closed())) {
        return None;
    }
    Some(match &token.label {
        Some(label) => {
            label.strip_prefix("a ").or(label.strip_prefix("an ")).unwrap_or(label).to_owned()
        }
        None if token.skip && !token.more => "comment".to_owned(),
        None if is_quoted => "string".to_owned(),
        None if token.more => "token".to_owned(),
        None if !token.named => token.seen_as.map_or(token, |it| &grammar.tokens[it]).display(),
        None => token.display(),
    })
}

/// The text of `regex`, and then that of each fragment that it names.
fn with_fragments(grammar: &Grammar, regex: &str) -> String {
    let named = grammar.fragments.iter().filter(|it| regex.contains(&format!("(?&{})", it.name)));
    let texts = named.filter_map(|fragment| match &fragment.pattern {
        Pattern::Regex(text) | Pattern::Literal(text) => Some(text.as_str()),
        Pattern::End | Pattern::External => None,
    });
    [regex].into_iter().chain(texts).collect()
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
