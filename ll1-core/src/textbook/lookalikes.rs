//! Finds symbols that look the same and are not, such as a Greek `Χ` and a Latin `X`.

use std::collections::HashMap;

use super::codes;
use super::log::Log;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// Greek and Cyrillic letters, and under each the Latin letter that it looks like.
const FOREIGN: &str = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТУХЅІЈаеорсухѕіј";
const LATIN: &str = "ABEZHIKMNOPTYXoABEKMHOPCTYXSIJaeopcyxsij";

/// The text with a Latin letter for each that looks like one, and for each of full width.
fn skeleton(text: &str) -> String {
    let plain = |c: char| match c {
        'Ａ'..='Ｚ' | 'ａ'..='ｚ' | '０'..='９' => char::from_u32(u32::from(c) - 0xFEE0),
        _ => FOREIGN
            .chars()
            .zip(LATIN.chars())
            .find(|&(foreign, _)| foreign == c)
            .map(|(_, latin)| latin),
    };
    text.chars().map(|c| plain(c).unwrap_or(c)).collect()
}

pub(super) fn check(grammar: &Grammar, log: &mut Log) {
    let rules = grammar.rules.values().map(|it| (&it.name, it.span));
    let symbols = rules.chain(grammar.tokens.values().map(|it| (&it.name, it.span)));
    if symbols.clone().all(|(name, _)| name.is_ascii()) {
        return;
    }
    let mut seen = HashMap::new();
    for (name, span) in symbols {
        let (other, other_span) = *seen.entry(skeleton(name)).or_insert((name, span));
        let Some((ours, theirs)) = name.chars().zip(other.chars()).find(|(a, b)| a != b) else {
            continue;
        };
        log.diagnostics.retain(|it| it.code != codes::MAYBE_RULE || it.primary.span != span);
        let message = format!("`{name}` looks like `{other}`, but is another symbol");
        log.report(
            Diagnostic::new(codes::MAYBE_RULE, span, message)
                .here(format!("this has {}", describe(ours)))
                .also(other_span, format!("this has {}", describe(theirs)))
                .help("if they are one symbol, type both with the same letter"),
        );
    }
}

fn describe(letter: char) -> String {
    let script = match letter {
        '\u{370}'..='\u{3FF}' => "Greek",
        '\u{400}'..='\u{4FF}' => "Cyrillic",
        '\u{FF00}'.. => "full-width",
        _ => "Latin",
    };
    format!("the {script} `{letter}`, U+{:04X}", u32::from(letter))
}
