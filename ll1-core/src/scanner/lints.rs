//! Warnings about tokens that work, but hardly as their author meant.

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Notation, Pattern, Token, TokenId};
use crate::scanner::examples::Examples;
use crate::scanner::pattern::describe;
use crate::scanner::{codes, modes};

/// A warning names at most this many of the tokens that hide another.
const MAX_HIDERS: usize = 4;

/// Declaring the token first would not do: the skip would still swallow it in longer text.
const LEAVE_OUT: &str =
    "leave the token's text out of the skip, as `r\"[ \\t]+\"` leaves out line ends";

pub(crate) fn warnings(grammar: &Grammar, examples: &Examples) -> Vec<Diagnostic> {
    let tokens = grammar.tokens.iter().skip(1).filter_map(|(id, token)| {
        let has_regexes = grammar.notation == Notation::Language;
        looks_like_regex(token)
            .filter(|_| has_regexes)
            .or_else(|| never_wins(grammar, examples, id))
            .or_else(|| swallowed(grammar, examples, id))
    });
    tokens.chain(modes::warnings(grammar)).collect()
}

fn looks_like_regex(token: &Token) -> Option<Diagnostic> {
    let text = token.literal()?;
    let is_range = |it: &[u8]| it[1] == b'-' && it[0].is_ascii_alphanumeric() && it[0] < it[2];
    let has_class = text.split('[').skip(1).filter_map(|rest| rest.split_once(']')).any(|split| {
        let (inside, after) = split;
        inside.as_bytes().windows(3).any(is_range)
            || inside.len() > 1 && (inside.starts_with('^') || after.starts_with(['+', '*']))
    });
    let has_escape = text.as_bytes().windows(3).any(|it| {
        matches!(it, [b'\\', b'd' | b's' | b'w' | b'S', b'+' | b'*'] | [b'\\', b'p', b'{'])
    });
    (has_class || has_escape).then(|| {
        let message = format!("{text:?} looks like a regex, but is a literal");
        let hashes = if text.contains('"') { "#" } else { "" };
        let regex =
            format!("r{hashes}\"{}\"{hashes}", text.replace('\n', "\\n").replace('\r', "\\r"));
        let help = match token.named || token.skip {
            true => format!("a regex is a raw string: `{regex}`"),
            false => format!("a regex needs a token of its own: `token NAME = {regex};`"),
        };
        Diagnostic::new(codes::LOOKS_LIKE_REGEX, token.pattern_span, message)
            .here("matches exactly these characters")
            .help(help)
    })
}

fn never_wins(grammar: &Grammar, examples: &Examples, id: TokenId) -> Option<Diagnostic> {
    if examples.shortest(id).is_some() || grammar.tokens[id].pattern == Pattern::External {
        return None;
    }
    let token = &grammar.tokens[id];
    let hiders = examples.hiders(id);
    let (message, help) = match &hiders[..] {
        [] => ("no text fits its pattern".to_owned(), "look for a class that is empty"),
        [(hider, _)] => {
            let hider = &grammar.tokens[*hider];
            let help = match hider.literal() {
                None if hider.skip && !token.skip => LEAVE_OUT,
                Some(_) if hider.skip && !token.skip => "remove the skip or the token",
                Some(_) => "use one of the two in both places",
                None => "declare the narrower one first",
            };
            (format!("{} hides it", describe(hider)), help)
        }
        _ => ("other tokens hide it".to_owned(), "write a rule that chooses among those tokens"),
    };
    let message = format!("{} is never matched: {message}", describe(token));
    let mut warning = Diagnostic::new(codes::NEVER_WINS, token.span, message).help(help);
    for (hider, text) in hiders.iter().take(MAX_HIDERS) {
        let text = String::from_utf8_lossy(text);
        warning = warning.also(grammar.tokens[*hider].span, format!("this wins on {text:?}"));
    }
    let rule =
        "of two matches of the same length, a literal wins, and then the earlier declaration";
    Some(if hiders.is_empty() { warning } else { warning.note(rule) })
}

/// Warns if a skip takes the token's text where that stands twice, or after white space.
fn swallowed(grammar: &Grammar, examples: &Examples, id: TokenId) -> Option<Diagnostic> {
    let token = &grammar.tokens[id];
    let text = examples.shortest(id).filter(|_| !token.skip)?;
    let (skip, longer) = [&text[..], b" ", b"\t", b"\r", b"\n"].into_iter().find_map(|before| {
        let longer = [before, &text].concat();
        let winner = *examples.matches(token.mode, &longer).first()?;
        let skip = &grammar.tokens[winner];
        let gives_way = skip.contextual && before == text;
        // `//` starts a comment, and that does not make `/` a part of one.
        let matches_both = examples.matches(token.mode, before).contains(&winner);
        (skip.skip && matches_both && !gives_way).then_some((skip, longer))
    })?;
    let message = format!("a skip swallows {} in longer text", describe(token));
    let longer = String::from_utf8_lossy(&longer);
    let warning = Diagnostic::new(codes::SWALLOWED, token.span, message)
        .also(skip.pattern_span, format!("this matches all of {longer:?}"))
        .note("the longest match wins, and rules never see a skip");
    Some(warning.help(LEAVE_OUT))
}
