//! What `transform` prints reads back, is LL(1) as it stands, and takes the same inputs.

use ll1_core::Grammar;
use ll1_core::grammar::Notation;
use ll1_core::interpreter::Interpreter;
use ll1_core::productions::Purpose;
use ll1_core::proof;
use ll1_core::transform::{Listing, transform};
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{seeds, spell};

use crate::support::{accepts, enumerate, has_parser, inputs, language, textbook};

/// Asserts all that if the grammar has a parser, and then says whether the listing claims to be exact.
pub(crate) fn assert_reads_back(grammar: &Grammar, source: &str) -> Option<bool> {
    let proof = proof::prove(grammar, Purpose::Recognise).ok()?;
    let transformed = transform(grammar, &proof);
    let listing = Listing::new(grammar, &transformed);
    let is_textbook = grammar.notation == Notation::Textbook;
    let files = ll1_codegen::cli::Files::new("", source);
    let declarations =
        if is_textbook { Vec::new() } else { ll1_codegen::cli::declarations(&files) };
    let text = listing.steps() + &listing.text(&[source], &declarations);
    let mut plain = if is_textbook { textbook(&text) } else { language(&text) };
    plain.strict = proof.settled.is_empty();
    plain.lookahead = is_textbook && text.contains("--lookahead");
    let context = format!("{source}\n{text}");
    let after = Interpreter::new(&plain).unwrap_or_else(|errors| panic!("{context}{errors:#?}"));
    let before = Interpreter::new(grammar).unwrap();
    let is_exact = transformed.inexact.is_empty();
    let (language, limit) = enumerate(grammar);
    for word in inputs(grammar, &language, limit) {
        let input = spell(grammar, &word);
        let (was, is) = (accepts(&before, &input), accepts(&after, &input));
        assert!(was == is || !is_exact && is && language.contains(&word), "{context}on {input:?}");
    }
    Some(is_exact)
}

#[test]
fn random_grammars_read_back_in_both_notations() {
    let mut exact = 0;
    for seed in seeds(160) {
        let text = match seed % 4 {
            0 => RandomGrammar::new(seed, Shape::TANGLED).textbook(),
            _ => RandomGrammar::varied(seed).ll1(),
        };
        let grammar = if seed % 4 == 0 { textbook(&text) } else { language(&text) };
        if has_parser(&grammar) {
            exact += usize::from(assert_reads_back(&grammar, &text) == Some(true));
        }
    }
    assert!(exact > seeds(160).count() / 4, "only {exact}");
}

#[test]
fn random_grammars_that_look_ahead_read_back() {
    let mut looking = 0;
    for seed in seeds(120) {
        let text = match seed % 4 {
            0 => RandomGrammar::new(seed, Shape::TANGLED).textbook(),
            _ => RandomGrammar::varied(seed).ll1(),
        };
        let mut grammar = if seed % 4 == 0 { textbook(&text) } else { language(&text) };
        if !has_parser(&grammar) {
            grammar.lookahead = true;
            looking += usize::from(assert_reads_back(&grammar, &text) == Some(true));
        }
    }
    assert!(looking > seeds(120).count() / 8, "only {looking}");
}

#[test]
fn operators_that_do_not_chain_stay_so_or_are_reported() {
    let rule = r#"pub e = e "&" e | e "=" e | e "+" e | "!" e | "n";"#;
    let with = |levels: [&str; 4]| {
        let text = format!("skip r\" +\"; #[{}] {rule}", levels.join("] #["));
        assert_reads_back(&language(&text), &text)
    };
    let (and, equal, plus, not) =
        (r#"left("&")"#, r#"nonassoc("=")"#, r#"left("+")"#, r#"prefix("!")"#);
    assert_eq!(with([and, equal, plus, not]), Some(true));
    assert_eq!(with([and, not, equal, plus]), Some(false));
}

#[test]
fn awkward_names_read_back() {
    for text in [
        "L -> L '|' x | x",
        "<a list> -> <a list> ',' E' | E'\nE' -> E' '->' \"'\" | 'ε' | '$' '#'",
        "A -> A \"A'\" | 'A' | 'A' b",
    ] {
        assert_eq!(assert_reads_back(&textbook(text), text), Some(true), "{text}");
    }
    let text = r#"
        skip r" +";
        token token_tail = "t";
        pub token = token token_tail | r#loop | list<"\\">;
        r#loop = "\"" pub?;
        pub = "p";
        list<X> = X ++ ",";
        unused = "reserved";
    "#;
    assert_eq!(assert_reads_back(&language(text), text), Some(true));
}
