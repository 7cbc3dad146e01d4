//! Puts a lost sentence into words.

use super::search::{Culprit, Loss, Word};
use crate::conflicts::{codes, line};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::Grammar;

pub(super) fn warning(grammar: &Grammar, loss: &Loss<'_>) -> Diagnostic {
    let (code, attribute, owner, fix) = match loss.culprits[0] {
        Culprit::Greedy(rule) => (
            codes::LOST_TO_GREEDY,
            "`greedy`",
            format!("`{}`", grammar.rules[rule].name),
            "let only one of the two places take that token",
        ),
        Culprit::Contextual(token) => (
            codes::LOST_TO_CONTEXTUAL,
            "`#[contextual]`",
            grammar.tokens[token].display(),
            "where the word may be a name, let the rule take this token too",
        ),
    };
    let message =
        format!("{attribute} on {owner} loses the sentence `{}`", sentence(grammar, loss));
    let mut labels = loss.culprits.iter().filter_map(|&culprit| label(grammar, loss, culprit));
    let (span, text) = labels.next().unwrap_or_default();
    let warning = Diagnostic::new(code, span, message).here(text);
    let entry = &grammar.rules[loss.entry].name;
    labels
        .fold(warning, |warning, (span, text)| warning.also(span, text))
        .note(format!("as the rules are written `{entry}` matches it, but the parser refuses it"))
        .help(format!("{fix}; if the loss is meant, add `#[allow(lost_sentences)]` here"))
}

pub(super) fn sentence(grammar: &Grammar, loss: &Loss<'_>) -> String {
    joined(grammar, &loss.words)
}

/// Where `culprit` is written, and what it does to the sentence.
fn label(grammar: &Grammar, loss: &Loss<'_>, culprit: Culprit) -> Option<(Span, String)> {
    let at = loss.words.iter().position(|word| word.culprit == Some(culprit))?;
    let (token, before) = (loss.words[at].token, joined(grammar, &loss.words[..at]));
    let place = if at == 0 { "at the start".to_owned() } else { format!("after `{before}`") };
    let meant = grammar.tokens[token].display();
    Some(match culprit {
        Culprit::Greedy(rule) => {
            let rule = &grammar.rules[rule];
            let span = rule.greedy.iter().find(|it| it.0 == token).map_or(rule.span, |it| it.1);
            (span, format!("{place}, `{}` must end, but it goes on with {meant}", rule.name))
        }
        Culprit::Contextual(winner) => {
            (grammar.tokens[winner].span, format!("{place}, this wins where {meant} is meant"))
        }
    })
}

/// Each token as in the example of a conflict, or by its text where that matters.
fn joined(grammar: &Grammar, words: &[Word<'_>]) -> String {
    let shown = |word: &Word<'_>| match word.spelling.filter(|it| it.matches[0] != word.token) {
        Some(spelling) => match String::from_utf8_lossy(&spelling.text) {
            text if text.contains(|c: char| c.is_whitespace() || c.is_control()) => {
                format!("{text:?}")
            }
            text => text.into_owned(),
        },
        None => line::word(grammar, word.token),
    };
    words.iter().map(shown).collect::<Vec<_>>().join(" ")
}
