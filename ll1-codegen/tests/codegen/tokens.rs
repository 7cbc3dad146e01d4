//! Warnings about tokens that cannot be scanned where a rule wants them.

use ll1_codegen::Generator;

/// Each warning as its code and the text that it points at.
fn warnings(grammar: &str) -> Vec<String> {
    let generated = Generator::new().generate(grammar).unwrap();
    let warnings = generated.warnings().iter();
    warnings.map(|it| format!("{} {}", it.code, &grammar[it.primary.span.range()])).collect()
}

fn with_modes(rules: &str) -> Vec<String> {
    warnings(&format!(
        r#"#[push(m)] token "<"; mode m {{ token N = "n"; #[pop] token ">"; }} {rules}"#
    ))
}

#[test]
fn a_token_of_another_mode_is_reported_once() {
    let rule = r#"pub a = "<" N? "if" N ** "," ("a" | "if") "if" ">" "b";"#;
    assert_eq!(with_modes(rule), [r#"W0213 "if""#, r#"W0213 ",""#, r#"W0213 "a""#]);
    assert_eq!(with_modes(r#"pub a = "<" ">" "a" N;"#), ["W0213 N"]);
}

#[test]
fn nothing_is_said_where_the_mode_may_have_changed() {
    assert!(with_modes(r#"pub a = "<" (">" | N) "a" "<" b "c" "<"? "d"; b = ">";"#).is_empty());
    let by_skips =
        r#"#[push(m)] skip "<"; mode m { token N = "n"; #[pop] skip ">"; } pub a = "a" N "a";"#;
    assert!(warnings(by_skips).is_empty());
}

#[test]
fn a_literal_that_a_skip_takes_along_is_reported() {
    assert_eq!(warnings(r#"skip r"\s+"; pub a = "x" ** "\n";"#), [r#"W0214 "\n""#]);
    for grammar in [
        r#"skip r"[ \t]+|//.*"; token N = r"[a-z]+"; pub a = ("/" | "a" | N) ** "\n";"#,
        r#"skip r"\s"; #[contextual] token END = "\n"; pub a = "x" END;"#,
    ] {
        assert!(warnings(grammar).is_empty(), "{grammar}");
    }
}

#[test]
fn a_swallowed_line_end_is_reported_wherever_and_however_it_is_declared() {
    for tokens in [
        r#"token NL = r"\n"; skip r"\s+";"#,
        r#"token NL = r"(\r?\n)+"; skip r"\s+";"#,
        r#"#[contextual] skip r"\s+"; token NL = r"\n";"#,
        r#"#[contextual] token NL = r"\n *"; skip r"(\s|#.*)+";"#,
    ] {
        assert_eq!(warnings(&format!(r#"{tokens} pub a = "x" ** NL;"#)), ["W0214 NL"], "{tokens}");
    }
    assert!(warnings(r##"token PRAGMA = r"#!.*"; skip r"\s+|#.*"; pub a = PRAGMA*;"##).is_empty());
}

#[test]
fn a_token_that_a_skip_hides_is_told_to_narrow_the_skip() {
    let grammar = r#"skip r"\s+"; token NL = r"\n"; pub a = "x" ** NL;"#;
    assert_eq!(warnings(grammar), ["W0211 NL"]);
    let help = Generator::new().generate(grammar).unwrap().warnings()[0].help.clone().unwrap();
    assert!(help.starts_with("leave the token's text out of the skip"), "{help}");
    let advised = help.split('`').nth(1).unwrap();
    assert!(warnings(&grammar.replace(r#"r"\s+""#, advised)).is_empty());
}

/// Each error as its code and the text that it points at.
fn errors(grammar: &str) -> Vec<String> {
    let source = ll1_codegen::cli::Source::Text(grammar);
    let errors = ll1_codegen::cli::check(source, &Default::default()).unwrap_err();
    errors.iter().map(|it| format!("{} {}", it.code, &grammar[it.primary.span.range()])).collect()
}

#[test]
fn a_fault_of_a_fragment_is_reported_once_and_inside_it() {
    let users = r#"token T = r"t(?&A)"; #[ignore_case] token U = r"u(?&A)"; pub a = T U;"#;
    for (fragments, expected) in [
        (r#"fragment A = r"(?&B)+"; fragment B = r"x[z-a]";"#, "E0201 z-a"),
        (r#"fragment A = r"a|(?&B)";"#, "E0207 (?&B)"),
        (r#"fragment A = r"(?&B)"; fragment B = r"b(?&A)?";"#, "E0208 (?&A)"),
        (r#"fragment A = "a"; fragment UNUSED = r"(?<=b)";"#, "E0202 (?<="),
    ] {
        assert_eq!(errors(&format!("{fragments} {users}")), [expected]);
    }
    let unused = r#"fragment A = "a"; fragment B = r"(?&C)"; fragment C = "c";"#;
    assert_eq!(warnings(&format!("{unused} {users}")), ["W0215 B", "W0215 C"]);
}

#[test]
fn fragments_that_double_or_nest_without_bound_are_refused() {
    for (body, count) in [("(?&F)(?&F)", 60), ("x(?&F)", 1000)] {
        let next =
            |at| format!("fragment F{} = r\"{}\";", at + 1, body.replace('F', &format!("F{at}")));
        let chain: String = (0..count).map(next).collect();
        let found = errors(&format!(
            r#"fragment F0 = r"\pL"; {chain} token T = r"(?&F{count})"; pub a = T;"#
        ));
        assert!(
            !found.is_empty() && found.iter().all(|it| it.starts_with("E0204 (?&F")),
            "{found:?}"
        );
    }
}

#[test]
fn a_lexer_as_large_as_that_of_an_sql_dialect_fits() {
    let word = |number: usize| {
        let letters =
            (0..6).map(|at| char::from(b'A' + (number * 7919 / 20_usize.pow(at) % 20) as u8));
        letters.map(|letter| format!("(?&{letter})")).collect::<String>()
    };
    let letters = ('A'..='T').map(|it| format!("fragment {it} = r\"(?i){it}\";"));
    let keywords = (0..1200).map(|it| format!("token K{it} = r\"{}\";", word(it)));
    let ranges = (1..500).map(|it| {
        format!(r"|[\u{{{:x}}}-\u{{{:x}}}]|\u{{{:x}}}", it * 100, it * 100 + 9, it * 100 + 20)
    });
    let grammar = format!(
        r#"{} fragment LETTER = r"[A-Za-z]{}"; token NAME = r"(?&LETTER)(?:(?&LETTER)|\d)*";
        skip r"/\*(?s:.)*?(?:\*/|\z)"; pub a = .*;"#,
        String::from_iter(letters.chain(keywords)),
        String::from_iter(ranges),
    );
    let checked =
        ll1_codegen::cli::check(ll1_codegen::cli::Source::Text(&grammar), &Default::default());
    assert_eq!(checked.unwrap().warnings, []);
}

#[test]
fn a_condition_that_would_be_asked_too_early_is_refused() {
    let tokens = r#"token N = r"[a-z]"; token T = N if { true };"#;
    for rules in [
        r#"#[lookahead] pub a = "if" a ("else" a)? | N | T;"#,
        r#"#[lookahead(2)] pub a = "<" T a* "<" N | !;"#,
        r#"#[contextual] #[as(N)] token "get"; pub a = N T;"#,
    ] {
        assert_eq!(errors(&format!("{tokens} {rules}")), ["E0209 T"], "{rules}");
    }
}
