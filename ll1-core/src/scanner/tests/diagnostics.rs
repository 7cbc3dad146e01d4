//! What is said about tokens that are at fault.

use super::*;
use crate::diagnostic::{Code, Diagnostic};
use crate::scanner::codes::*;

fn diagnostics(grammar: &Grammar) -> Vec<Diagnostic> {
    Automaton::new(grammar).map_or_else(|errors| errors, |automaton| automaton.warnings)
}

fn codes(tokens: impl IntoIterator<Item = Token>) -> Vec<Code> {
    diagnostics(&grammar(tokens)).iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn a_token_that_matches_nothing_is_an_error() {
    for pattern in ["[0-9]*", "", "a|", "(a?b?)+", r"[^\s\S]*", "a{0}", "(?=a)", r"a|\z", r"\b"] {
        assert_eq!(codes([regex("D", pattern)]), [EMPTY_MATCH], "{pattern}");
    }
    assert_eq!(codes([literal(""), regex("BAD", "(")]), [EMPTY_MATCH, BAD_REGEX]);
}

#[test]
fn a_literal_that_looks_like_a_regex_is_a_warning() {
    for text in ["[0-9]+", "[a-z]", r"\d+", "[ \t]+", "'[^']*'"] {
        assert_eq!(codes([literal(text)]), [LOOKS_LIKE_REGEX], "{text}");
    }
    assert_eq!(codes(["[]", "[*]", ".*", "[]*", r"\section", "++", "[-]"].map(literal)), []);
}

#[test]
fn a_token_that_never_wins_is_reported_with_its_hider() {
    let word = Token { span: (3..7).into(), ..regex("WORD", r"\w+") };
    let [warning] = &diagnostics(&grammar([word.clone(), regex("N", "[0-9]+")]))[..] else {
        panic!()
    };
    assert_eq!(warning.message, "the token `N` is never matched: the token `WORD` hides it");
    assert_eq!(
        (warning.secondary[0].span, &*warning.secondary[0].text),
        (word.span, "this wins on \"1\"")
    );

    assert_eq!(codes([regex("SIGN", "[+-]"), literal("+"), literal("-")]), [NEVER_WINS]);
    assert_eq!(codes([regex("NOTHING", r"a[^\s\S]")]), [NEVER_WINS]);
    assert_eq!(codes([contextual(word), regex("N", "[0-9]+")]), []);
}

#[test]
fn an_error_points_into_the_regex() {
    let cases = [
        ("é[z-a]", BAD_REGEX, "z-a"),
        (r"a\p{Nope}", BAD_REGEX, r"\p{Nope}"),
        ("a(b", BAD_REGEX, "("),
        ("a(?<!b)", LOOK_AROUND, "(?<!"),
        (r"if\>", LOOK_AROUND, r"\>"),
        ("$[a-z]+", LOOK_AROUND, "$"),
        ("a(?=[z-a])", BAD_REGEX, "z-a"),
        ("a(?!*)", BAD_REGEX, "*"),
        ("a(?&B)+", NO_FRAGMENT, "(?&B)"),
        ("^a", LOOK_AROUND, "^"),
    ];
    for (pattern, code, part) in cases {
        let source = format!("T = r#\"{pattern}\"#");
        let token = Token { pattern_span: (4..source.len()).into(), ..regex("T", pattern) };
        let [error] = &diagnostics(&grammar([token]))[..] else { panic!("{pattern}") };
        assert_eq!((error.code, &source[error.primary.span.range()]), (code, part));
    }
}

#[test]
fn a_scanner_that_is_too_large_is_refused_at_the_token_to_blame() {
    for pattern in
        ["(a|b)*a(a|b){30}", "a{1000}{1000}", "a{4000000000}{4000000000}", "(a?b?){9000}c"]
    {
        let tokens = [regex("NAME", "[a-z]+"), regex("HUGE", pattern), literal("abab")];
        let [error] = &diagnostics(&grammar(tokens))[..] else { panic!("{pattern}") };
        assert_eq!(error.message, "the token `HUGE` makes the scanner too large");
    }
    let nested = format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(codes([regex("DEEP", &nested)]), [BAD_REGEX]);
    assert_eq!(codes([regex("LONG", r"\w{1,2000}")]), []);
}

#[test]
fn faults_of_modes_are_reported() {
    let mut grammar = grammar([literal("a")]);
    grammar.modes.push(crate::grammar::Mode { name: "spare".to_owned(), span: Span::default() });
    assert_eq!(Vec::from_iter(diagnostics(&grammar).iter().map(|it| it.code)), [UNUSED_MODE]);
    for _ in 0..70_000 {
        grammar.modes.push(grammar.modes[Id::new(1)].clone());
    }
    assert_eq!(diagnostics(&grammar)[0].code, TOO_LARGE);
}
