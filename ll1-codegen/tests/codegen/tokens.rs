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
