//! Soft keywords, `.` and `-`, held to the same grammars with their tokens written out.

use ll1_core::interpreter::Interpreter;
use ll1_core::productions::Purpose;
use ll1_core::{Grammar, proof};
use ll1_tests::random::{RandomGrammar, Shape};
use ll1_tests::{seeds, spell};

use crate::support::{accepts, enumerate, errors, grouped, has_parser, inputs, language};

const TOKENS: &str = r#"token NAME = r"[a-z]"; token "b"; token "c"; token "f";"#;

/// A random grammar's token, what takes its place, and the same written out.
const SETS: [[&str; 3]; 3] = [
    [r#""a""#, "NAME", r#"(NAME | "b" | "c" | "f")"#],
    [r#""d""#, r#"(NAME - "b")"#, r#"(NAME | "c" | "f")"#],
    [r#""e""#, r#"(. - (NAME - "c"))"#, r#"("c" | "g" | ";")"#],
];

/// The grammar of a seed with sets of tokens, and with those written out.
fn twins(seed: u64, options: &str) -> [String; 2] {
    let rules = RandomGrammar::new(seed, Shape::EBNF).ll1();
    let with =
        |form: usize| SETS.iter().fold(rules.clone(), |it, set| it.replace(set[0], set[form]));
    [
        format!(
            "{options} #[soft_keywords] {TOKENS} #[reserved] token \"g\"; token \";\"; {}",
            with(1)
        ),
        format!("{options} {TOKENS} token \"g\"; token \";\"; {}", with(2)),
    ]
}

/// The tree of an input, or where its first error is and what could have come there.
fn outcome(interpreter: &Interpreter<'_>, input: &str) -> Result<Vec<String>, String> {
    match interpreter.parse(input) {
        Ok(tree) => Ok(tree
            .walk()
            .map(|(depth, it)| format!("{depth} {} {:?}", it.name(), it.alternative()))
            .collect()),
        Err(errors) => Err(format!("{:?} {:?}", errors[0].span(), errors[0].expected())),
    }
}

/// Says whether the grammars have parsers, which must then agree.
fn agree([short, long]: &[String; 2]) -> bool {
    let (with_sets, written_out) = (language(short), language(long));
    if !has_parser(&written_out) {
        return false;
    }
    let parser =
        |grammar| Interpreter::new(grammar).unwrap_or_else(|all| panic!("{short}{all:#?}"));
    let (ours, oracle) = (parser(&with_sets), parser(&written_out));
    let (sentences, limit) = enumerate(&written_out);
    for tokens in inputs(&written_out, &sentences, limit) {
        let input = spell(&written_out, &tokens).replace("NAME", "z");
        assert_eq!(outcome(&ours, &input), outcome(&oracle, &input), "{short}\non {input:?}");
    }
    true
}

#[test]
fn a_set_of_tokens_parses_as_its_tokens_written_out() {
    let with_parsers = seeds(300).filter(|&seed| agree(&twins(seed, ""))).count();
    assert!(with_parsers >= 20, "{with_parsers}");
}

#[test]
fn and_so_it_does_where_the_grammar_looks_ahead() {
    let with_parsers = seeds(25).filter(|&seed| agree(&twins(seed, "#![lookahead]"))).count();
    assert!(with_parsers >= 10, "{with_parsers}");
}

#[test]
fn the_transformed_grammar_reads_back_with_the_same_sets() {
    let text = format!(
        r#"skip " "; #[soft_keywords] {TOKENS}
        pub a = "b" NAME | NAME "=" (. - (NAME - "c")) | "c" "(" (. - ")")* ")" | "f" "f";"#
    );
    let grammar = language(&text);
    let proof = proof::prove(&grammar, Purpose::Recognise).unwrap();
    let transformed = ll1_core::transform::transform(&grammar, &proof);
    let declarations = ll1_codegen::cli::declarations(&ll1_codegen::cli::Files::new("", &text));
    let listing = ll1_core::transform::Listing::new(&grammar, &transformed);
    let mut plain = language(&listing.text(&[&text], &declarations));
    plain.strict = true;
    let (before, after) = (Interpreter::new(&grammar).unwrap(), Interpreter::new(&plain).unwrap());
    let words = ["z", "b", "c", "f", "=", "(", ")", ""];
    for number in 0..words.len().pow(4) {
        let word = |place| words[number / words.len().pow(place) % words.len()];
        let input = [0, 1, 2, 3].map(word).join(" ");
        assert_eq!(accepts(&before, &input), accepts(&after, &input), "{input}");
    }
}

fn with_keywords(rules: &str) -> Grammar {
    let keywords = String::from_iter((0..400).map(|number| format!("token \"k{number}\";")));
    language(&format!(r#"skip " "; #[soft_keywords] token NAME = r"\w+"; {keywords} {rules}"#))
}

#[test]
fn a_conflict_is_reported_once_and_names_no_keyword() {
    for (rules, words) in [
        (
            "pub a = NAME b | NAME c; b = NAME; c = NAME;",
            "ambiguous: two choices can go on with NAME",
        ),
        ("pub a = \"k7\" NAME | NAME NAME;", "(2) reads the keyword as `NAME`"),
        ("pub a = b NAME?; b = \"(\" NAME?;", "put `#[greedy(NAME)]` on `b`"),
    ] {
        let found = errors(proof::prove(&with_keywords(rules), Purpose::Recognise).unwrap_err());
        let said = format!("{found:?}");
        assert!(found.len() == 1 && said.contains(words) && !said.contains("k1"), "{said}");
    }
}

#[test]
fn attributes_that_name_a_name_hold_for_its_keywords() {
    let greedy = with_keywords("pub a = b NAME?; #[greedy(NAME)] b = \"(\" NAME?;");
    assert_eq!(grouped(&greedy, "( k1 k2").unwrap(), "((( k1) k2)");
    let infix = with_keywords(r#"#[left("k1")] #[left(NAME)] pub e = e NAME e | "(";"#);
    assert_eq!(grouped(&infix, "( k1 ( k2 ( x (").unwrap(), "(( k1 ((( k2 () x ())");
}

#[test]
fn a_peek_is_found_past_any_number_of_keywords() {
    let grammar = with_keywords("#[lookahead(3)] pub a = (NAME NAME \"=\")* NAME NAME NAME;");
    assert!(grouped(&grammar, "k1 x = k2 k3 k4").is_some());
}
