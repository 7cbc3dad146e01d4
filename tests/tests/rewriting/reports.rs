//! What the report of a conflict says, for each cause, and that the fix it names works.

use ll1_core::productions::Purpose;
use ll1_core::{Diagnostic, Grammar, conflicts, proof};

use crate::examples::assert_true;
use crate::support::{language, textbook};

/// The reports on a grammar, each checked to be true.
fn reports(grammar: &Grammar) -> Vec<Diagnostic> {
    let attempt = proof::attempt(grammar, Purpose::Values).unwrap();
    let all = conflicts::explanations(grammar, &attempt);
    all.iter().for_each(|it| assert_true(grammar, &attempt, it, ""));
    all.into_iter().map(|it| it.diagnostic).collect()
}

#[track_caller]
fn only(grammar: &Grammar, code: &str) -> Diagnostic {
    let mut all = reports(grammar);
    assert_eq!(Vec::from_iter(all.iter().map(|it| it.code.to_string())), [code], "{all:#?}");
    all.remove(0)
}

fn readings(report: &Diagnostic) -> Vec<&str> {
    report.notes[0].lines().skip(1).collect()
}

/// The text under each label.
fn marked<'t>(report: &Diagnostic, text: &'t str) -> Vec<&'t str> {
    let labels = [&report.primary].into_iter().chain(&report.secondary);
    labels.map(|label| &text[label.span.range()]).collect()
}

/// The attributes that the help names.
fn attributes(report: &Diagnostic) -> String {
    report
        .help
        .as_ref()
        .unwrap()
        .lines()
        .next()
        .unwrap()
        .split('`')
        .filter(|it| it.starts_with("#["))
        .collect()
}

#[test]
fn the_dangling_else_is_shown_and_greedy_settles_it() {
    for (rule, expected) in [
        (r#"pub s = "if" s | "if" s "else" s | "x";"#, [r#""if" s "else" s"#, r#""if" s"#]),
        (r#"pub s = "if" s ("else" s)? | "x";"#, [r#"("else" s)?"#, r#""if" s ("else" s)?"#]),
    ] {
        let report = only(&language(rule), "E0331");
        assert_eq!(marked(&report, rule), expected);
        assert!(readings(&report)[0].contains("⟨s: if x • else x⟩"), "{report:#?}");
        assert!(readings(&report)[1].contains("⟨s: if x⟩ • else x"), "{report:#?}");
        assert_eq!(attributes(&report), r#"#[greedy("else")]"#);
        assert_eq!(reports(&language(&(attributes(&report) + rule))), []);
    }
}

#[test]
fn all_operators_of_a_rule_are_one_report_whose_attributes_settle_it() {
    let rule = r#"pub e = e "+" e | e "*" e | "-" e | e "!" | "(" e ")" | "n";"#;
    let report = only(&language(rule), "E0332");
    assert_eq!(attributes(&report), r#"#[left("+", "*")]#[prefix("-")]#[postfix("!")]"#);
    assert_eq!(reports(&language(&(attributes(&report) + rule))), []);

    let report = only(&textbook("E -> E + E | n"), "E0332");
    assert_eq!(readings(&report), ["(1) n + ⟨E: n • + n⟩", "(2) ⟨E: n + n⟩ • + n"]);
}

#[test]
fn the_readings_part_at_the_choice_even_if_the_input_has_other_ambiguities() {
    let text = r#"pub s = "if" block "else"?; block = s*;"#;
    let all = reports(&language(text));
    let report = all.iter().find(|it| it.message.contains("`else`")).unwrap();
    assert!(readings(report)[1].contains("if⟩⟩ • else"), "{report:#?}");
}

#[test]
fn greedy_is_not_suggested_where_it_does_not_help() {
    let report = only(&language(r#"pub s = "a"? "a"? "z";"#), "E0331");
    assert_eq!(attributes(&report), "");
}

#[test]
fn alternatives_that_match_the_same_input_are_ambiguous() {
    let text = "S -> go A | go B\nA -> x y | z\nB -> x C\nC -> y | w";
    let report = only(&textbook(text), "E0330");
    assert_eq!(marked(&report, text), ["go A", "go B"]);
    assert_eq!(readings(&report), ["(1) ⟨S: go • ⟨A: x y⟩⟩", "(2) ⟨S: go • ⟨B: x ⟨C: y⟩⟩⟩"]);
}

#[test]
fn a_choice_that_needs_unbounded_lookahead_names_what_to_merge() {
    let text = "S -> T = x | P ;\nT -> ( T ) | a\nP -> ( P ) | b";
    let report = only(&textbook(text), "E0333");
    assert_eq!(marked(&report, text), ["T = x", "P ;"]);
    assert!(report.notes[1].ends_with("• ( ( ( ( ( ( ( ( …"), "{report:#?}");
    assert!(report.help.unwrap().starts_with("merge `T` and `P`"));
}

#[test]
fn a_choice_that_only_actions_hold_up_says_so() {
    let rules = r#"pub s = a* "." | b* ";"; a = "x" ACTION; b = "x" ACTION;"#;
    only(&language(&rules.replace("ACTION", "{ }")), "E0334");
    assert_eq!(reports(&language(&rules.replace("ACTION", ""))), []);
}

#[test]
fn a_strict_grammar_is_told_whether_rewriting_would_settle_it() {
    let text = r#"#![strict] pub s = "a" "b" | "a" "c" | "a" "d";"#;
    assert_eq!(marked(&only(&language(text), "E0335"), text).len(), 3);
    only(
        &language(r#"#![strict] pub s = t | p; t = "(" t ")" | "a"; p = "(" p ")" | "b";"#),
        "E0333",
    );
}

#[test]
fn an_example_starts_at_the_entry_that_reaches_it() {
    let rules = r#"pub first = "f"; pub second = e tail;
        #[nonassoc("<")] e = e "<" e | "n"; tail = "y" "z" | "y" last; last = "z";"#;
    let report = only(&language(rules), "E0330");
    assert!(report.notes[0].contains("`second`"), "{report:#?}");
}

#[test]
fn lua_without_greedy_has_the_one_ambiguity_that_its_manual_names() {
    let lua = include_str!("../../../examples/lua/src/lua.ll1").replace("#[greedy(\"(\")]", "");
    let report = only(&language(&lua), "E0331");
    assert!(readings(&report)[0].contains("• ("), "{report:#?}");
    assert_eq!(marked(&report, &lua)[0], "callee:prefixexp args:args");
    assert_eq!(attributes(&report), "");
    assert!(
        report.notes[1].starts_with("a parser that always took (1) would refuse"),
        "{report:#?}"
    );
}

#[test]
fn many_conflicts_and_huge_sentences_take_bounded_work() {
    let rule =
        |at| format!("R{at} -> T{at} | P{at}\nT{at} -> ( T{at} ) | a\nP{at} -> ( P{at} ) | b\n");
    let start: Vec<_> = (0..60).map(|at| format!("k{at} R{at}")).collect();
    let many = format!("S -> {}\n{}", start.join(" | "), String::from_iter((0..60).map(rule)));
    let doubling = (0..40).map(|at| format!("D{at} -> D{0} D{0}\n", at + 1));
    let huge = format!("S -> D0 T\nT -> x | U\nU -> x\n{}D40 -> d", String::from_iter(doubling));
    for (text, reports, examples) in [(many, 60, 50), (huge, 1, 0)] {
        let grammar = textbook(&text);
        let all = conflicts::explanations(
            &grammar,
            &proof::attempt(&grammar, Purpose::Recognise).unwrap(),
        );
        assert!(all.iter().map(|it| it.work).sum::<usize>() < 150_000);
        assert_eq!(all.len(), reports);
        assert_eq!(all.iter().filter(|it| it.example.is_some()).count(), examples);
    }
}
