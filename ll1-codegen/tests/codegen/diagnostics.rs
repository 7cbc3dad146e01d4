//! Every diagnostic of the reader, from the cases in `diagnostics.txt`.

use ll1_codegen::{Diagnostic, cli};

const CASES: &str = include_str!("diagnostics.txt");

/// The errors of a grammar, or else its warnings.
pub(crate) fn diagnose(grammar: &str) -> Vec<Diagnostic> {
    cli::read(grammar).map_or_else(|errors| errors, |(_, warnings)| warnings)
}

/// Each case as its marked grammar and the lines that say what is expected.
fn cases() -> impl Iterator<Item = (String, Vec<&'static str>)> {
    let blocks = CASES.split("\n\n").filter(|block| !block.starts_with("//"));
    blocks.map(|block| {
        let (expected, grammar): (Vec<_>, _) = block.lines().partition(|it| it.starts_with("> "));
        (grammar.join("\n"), expected)
    })
}

fn unmarked(grammar: &str) -> String {
    grammar.replace(['«', '»'], "")
}

#[test]
fn each_mistake_gives_its_code_at_its_place_and_nothing_else() {
    let mut failures = String::new();
    for (marked, expected) in cases() {
        let grammar = unmarked(&marked);
        let diagnostics = diagnose(&grammar);
        let mut remarked = grammar.clone();
        for range in diagnostics.iter().rev().map(|it| it.primary.span.range()) {
            remarked.insert(range.end, '»');
            remarked.insert(range.start, '«');
        }
        let draw =
            |it: &Diagnostic| cli::render(std::slice::from_ref(it), "g.ll1", &grammar, false);
        let fits = |(diagnostic, line): (&Diagnostic, &&str)| {
            let (code, words) = line[2..].split_once(' ').unwrap();
            diagnostic.code.to_string() == code && draw(diagnostic).contains(words)
        };
        let all_fit =
            diagnostics.len() == expected.len() && diagnostics.iter().zip(&expected).all(fits);
        if remarked != marked || !all_fit {
            failures += &format!(
                "{marked}\n{expected:?}\n{}",
                String::from_iter(diagnostics.iter().map(draw))
            );
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn every_code_has_a_case() {
    for line in include_str!("../../src/read/codes.rs").lines() {
        let Some((kind, number)) = line.strip_suffix(");").and_then(|it| it.rsplit_once('('))
        else {
            continue;
        };
        let letter = if kind.ends_with("error") { 'E' } else { 'W' };
        let needs_files = include_str!("include.rs").contains(&format!("{letter}0{number}"));
        assert!(needs_files || CASES.contains(&format!("> {letter}0{number} ")), "{line}");
    }
}

#[test]
fn a_diagnostic_is_drawn_with_its_labels_and_its_help() {
    let grammar = "pub größe = \"a\";\r\ngröße = \"b\";\r\n";
    let drawn = "\
error[E0110]: `größe` is defined twice
 --> g.ll1:2:1
  |
1 | pub größe = \"a\";
  |     ----- the first
2 | größe = \"b\";
  | ^^^^^ the second
  |
  = help: write the rule once, with `|` between its alternatives

";
    assert_eq!(cli::render(&diagnose(grammar), "g.ll1", grammar, false), drawn);
    assert!(cli::render(&diagnose(grammar), "g.ll1", grammar, true).contains('\x1b'));
    assert!(cli::render(&diagnose(""), "g.ll1", "", false).contains("has no rules"));
}

#[test]
fn places_far_apart_or_on_a_huge_line_are_still_named() {
    let draw = |gap: &str| {
        let grammar = format!("pub a = \"a\";{}a = \"b\";", gap.repeat(40_000));
        cli::render(&diagnose(&grammar), "g.ll1", &grammar, false)
    };
    let (lines, line) = (draw("\n"), draw(" "));
    assert!(lines.contains("40001 | a = ") && lines.contains("1 | pub a = "), "{lines}");
    assert!(line.contains("g.ll1:1:40013") && line.contains("g.ll1:1:5"), "{line}");
}

#[test]
fn a_comment_ends_at_any_kind_of_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let grammar = ["/// One.", "pub a = b; // Two.", "b = \"b\";"].join(end);
        assert_eq!(diagnose(&grammar), [], "{end:?}");
    }
}

#[test]
fn no_damage_to_a_grammar_makes_reading_or_drawing_panic() {
    let mut errors = 0;
    for (marked, _) in cases() {
        let grammar = unmarked(&marked);
        let words: Vec<_> = grammar.split_inclusive([' ', ';']).collect();
        for at in 0..words.len() {
            for damaged in [words[..at].concat(), words[..at].concat() + &words[at + 1..].concat()]
            {
                let diagnostics = diagnose(&damaged);
                let drawn = cli::render(&diagnostics, "g.ll1", &damaged, false);
                assert_eq!(drawn.matches("--> g.ll1").count(), diagnostics.len(), "{drawn}");
                errors += diagnostics.len();
            }
        }
    }
    assert!(errors > 1000);
}
