//! Conflict reports are true and few: each is a fault of its own, and a limit is named as one.

use ll1_core::productions::Purpose;
use ll1_core::{Diagnostic, proof};
use ll1_tests::random::{Part, RandomGrammar};
use ll1_tests::{Rng, seeds};

use crate::support::{errors, grouped, has_parser, language};

fn refusals(text: &str) -> Vec<Diagnostic> {
    proof::prove(&language(text), Purpose::Values).err().map(errors).unwrap_or_default()
}

/// Asserts that there is one report, and gives its code and the text under each of its labels.
#[track_caller]
fn only(text: &str) -> (String, Vec<&str>) {
    let all = refusals(text);
    assert_eq!(all.len(), 1, "{all:#?}");
    let labels = [&all[0].primary].into_iter().chain(&all[0].secondary);
    (all[0].code.to_string(), labels.map(|label| &text[label.span.range()]).collect())
}

#[test]
fn a_choice_that_fails_only_because_of_another_is_not_reported() {
    let (code, marked) = only(r#"pub c = "inf" | "-"? "1" | "-"? f; f = "2" | "inf";"#);
    assert_eq!((&*code, marked), ("E0330", vec![r#""inf""#, r#""-"? f"#]));

    let text = r#"pub call = "(" args ")"; args = arg ("," arg)* ","?;
        arg = "x" ("for" safe)?; safe = "x" ("," "x")*;"#;
    let all = refusals(text);
    assert!(all.len() == 1 && all[0].message.starts_with("`safe` is ambiguous"), "{all:#?}");
}

#[test]
fn of_many_alternatives_with_one_prefix_only_the_ambiguous_ones_are_blamed() {
    let fine: String = (0..7).map(|at| format!(r#""alter" "k{at}" | "#)).collect();
    let text = format!(r#"pub s = {fine} "alter" "x" "y"? | "alter" t; t = "x";"#);
    assert_eq!(only(&text).1, [r#""alter" "x" "y"?"#, r#""alter" t"#]);

    let text = format!(r#"pub s = {fine} "alter" "x" "y" | "alter" "x" "y";"#);
    assert_eq!(only(&text), ("E0330".to_owned(), vec![r#""alter" "x" "y""#; 2]));
}

#[test]
fn keywords_that_collide_with_one_alternative_are_one_report() {
    let text = r#"token NAME = r"[a-z]+"; pub type = "int" | "bool" | "string" | name;
        name = NAME | "int" | "bool" | "string";"#;
    assert_eq!(only(text).1, [r#""int""#, "name", r#""bool""#, r#""string""#]);
}

#[test]
fn failed_choices_do_not_use_up_the_work_of_later_ones() {
    let nested = |at| {
        format!(
            r#"r{at} = t{at} | p{at}; t{at} = "(" t{at} ")" | "[" t{at} "]" | "a";
               p{at} = "(" p{at} ")" | "[" p{at} "]" | "b";"#
        )
    };
    let start: String = (0..300).map(|at| format!(r#""k{at}" r{at} | "#)).collect();
    let rules: String = (0..300).map(nested).collect();
    let text = format!(r#"pub s = {start} last; {rules} last = "-"? "1" | "-"? "2";"#);
    let all = refusals(&text);
    assert_eq!(all.len(), 300);
    assert!(all.iter().all(|it| it.message.starts_with("`r")), "{all:#?}");
}

#[test]
fn thousands_of_alternatives_may_share_a_hidden_prefix() {
    let all: Vec<_> = (0..3_000).map(|at| format!(r#""+"? NUM "k{at}""#)).collect();
    let text = format!(r#"token NUM = r"[0-9]+"; pub s = "-" | NUM "?" | {};"#, all.join(" | "));
    assert_eq!(refusals(&text), []);
}

#[test]
fn a_limit_is_not_presented_as_a_fault() {
    // The twentieth token from the end decides, so an LL(1) parser needs a million states.
    let tail = " x".repeat(19);
    let text = format!(r#"pub s = x* "a"{tail} "."; x = "a" | "b";"#);
    let all = refusals(&text);
    assert_eq!(Vec::from_iter(all.iter().map(|it| it.code.to_string())), ["E0336"], "{all:#?}");
}

#[test]
fn one_ambiguous_rule_is_the_only_one_reported_wherever_it_stands() {
    const AMBIGUOUS: [&str; 4] = [
        r#"Z = "a" "z" | Y "z"; Y = "a" | "y";"#,
        r#"Z = "a" "z" ("y" | "w"? "y") "z";"#,
        r#"Z = "b" Y "z"; Y = Y "y" Y | "w";"#,
        r#"Z = "b" Y "z"; Y = "y" Y ("w" Y)? | "v";"#,
    ];
    let mut tried = 0;
    for seed in seeds(150) {
        let (mut random, mut rng) = (RandomGrammar::varied(seed), Rng::new(seed));
        // `Z` is rule 25, and is called from some place in a grammar that passes with a plain `Z`.
        let rule = rng.below(random.rules.len());
        let alternatives = &mut random.rules[rule];
        let mut parts = rng.pick(alternatives).clone();
        parts.truncate(rng.between(0, parts.len()));
        parts.push(Part::Rule(25));
        alternatives.insert(rng.between(0, alternatives.len()), parts);
        let text = random.ll1();
        if !has_parser(&language(&format!(
            r#"{text} Z = "a" "z" | "y" "z" | "b" ("w" | "y" | "v");"#
        ))) {
            continue;
        }
        tried += 1;
        let mut lines: Vec<_> = text.lines().collect();
        lines.insert(rng.between(0, lines.len()), AMBIGUOUS[seed as usize % AMBIGUOUS.len()]);
        let text = lines.join("\n");
        let all = refusals(&text);
        let is_added =
            |it: &Diagnostic| it.message.starts_with("`Z`") || it.message.starts_with("`Y`");
        assert!(all.len() == 1 && is_added(&all[0]), "seed {seed}\n{text}\n{all:#?}");
    }
    assert!(tried > seeds(150).count() / 5, "only {tried} passed");
}

#[test]
fn an_operator_may_also_trail_its_rule() {
    let line = r#"skip " "; pub line = list "&"? ";";"#;
    for (rule, input, expected) in [
        (r#"#[left("&")] list = list "&" list"#, "x&x&x&;", "(((x & x) & x) & ;)"),
        (r#"#[right("&")] list = list "&" list"#, "x&x&x&;", "((x & (x & x)) & ;)"),
        (r#"#[nonassoc("&")] list = list "&" list"#, "x&x&;", "((x & x) & ;)"),
        (
            r#"#[left("|")] #[left("&")] #[left("*")] list = list ("|" | "&" | "*") list"#,
            "x|x&x*x&;",
            "((x | (x & (x * x))) & ;)",
        ),
        (
            r#"#[left("&")] #[prefix("!")] list = list "&" list | "!" list"#,
            "!x&!x&;",
            "(((! x) & (! x)) & ;)",
        ),
    ] {
        let grammar = language(&format!(r#"{line} {rule} | "x";"#));
        assert_eq!(grouped(&grammar, input).as_deref(), Some(expected), "{rule}");
        assert_eq!(grouped(&grammar, "x&&;"), None, "{rule}");
        assert_eq!(grouped(&grammar, "x&x&x;").is_none(), rule.contains("nonassoc"), "{rule}");
    }
}
