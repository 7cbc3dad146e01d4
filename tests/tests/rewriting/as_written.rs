//! Grammars that a manual would print work as they stand, and give the trees that it would draw.

use ll1_core::interpreter::Interpreter;
use ll1_core::productions::Purpose;
use ll1_core::proof;

use crate::support::{errors, grouped, language, textbook};
use crate::trees::assert_derivation;

#[track_caller]
fn assert_groups(rules: &str, cases: &[(&str, Option<&str>)]) {
    let grammar = language(&format!("skip r\" +\"; {rules}"));
    for (input, expected) in cases {
        assert_eq!(grouped(&grammar, input).as_deref(), *expected, "{input}");
    }
}

fn refusal(rules: &str) -> Vec<ll1_core::Diagnostic> {
    errors(proof::prove(&language(rules), Purpose::Recognise).unwrap_err())
}

#[test]
fn a_list_may_end_in_its_separator() {
    assert_groups(
        r#"pub list = "x" ("," "x")* ","?;"#,
        &[("x", Some("x")), ("x,x,", Some("(x , x ,)")), ("x,,", None), (",", None)],
    );
}

#[test]
fn a_name_may_start_an_assignment_or_an_expression() {
    assert_groups(
        r#"token NAME = r"[a-z]+"; pub field = NAME "=" exp | exp; exp = exp "+" NAME | NAME;"#,
        &[("a = b + c", Some("(a = (b + c))")), ("a + b", Some("(a + b)")), ("a + b = c", None)],
    );
}

#[test]
fn a_greedy_else_goes_with_the_nearest_if() {
    for rule in [r#""if" s ("else" s)? | "x""#, r#""if" s | "if" s "else" s | "x""#] {
        assert_groups(
            &format!(r#"#[greedy("else")] pub s = {rule};"#),
            &[
                ("if if x else x", Some("(if (if x else x))")),
                ("if if x else x else x", Some("(if (if x else x) else x)")),
                ("if x else x else x", None),
            ],
        );
    }
}

#[test]
fn operators_of_every_form_group_by_their_precedence() {
    assert_groups(
        r#"#[right("?")] #[nonassoc("<")] #[left("-")] #[prefix("-")] #[right("^")] #[postfix("[")]
           pub e = e "?" e ":" e | e "<" e | e "-" e | "-" e | e "^" e | e "[" e "]" | "n";"#,
        &[
            ("n-n-n", Some("((n - n) - n)")),
            ("-n^-n^n", Some("(- (n ^ (- (n ^ n))))")),
            ("n?n:n?n<n:n", Some("(n ? n : (n ? (n < n) : n))")),
            ("-n[n<n]<n", Some("((- (n [ (n < n) ])) < n)")),
            ("n<n<n", None),
        ],
    );
}

#[test]
fn left_recursion_behind_an_empty_rule_names_it() {
    let grammar = textbook("A -> O A x | y\nO -> o | ε");
    let all = errors(Interpreter::new(&grammar).unwrap_err());
    assert_eq!(all.len(), 1);
    assert!(all[0].message.contains("left") && all[0].message.contains("`O`"), "{all:#?}");
}

#[test]
fn a_prefix_shared_across_rules_keeps_its_rules() {
    let grammar = textbook("S -> n | C\nC -> n ( )");
    let interpreter = Interpreter::new(&grammar).unwrap();
    let names = |input| {
        let tree = interpreter.parse(input).unwrap();
        tree.walk().map(|(_, node)| node.name().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(names("n"), ["S", "n"]);
    assert_eq!(names("n ( )"), ["S", "C", "n", "(", ")"]);
}

/// Which of `A` and `B` each `x` belongs to is known only at the end.
const LATE: &str = r#"A = "x" A | "a"; B = "x" B | "b";"#;

#[test]
fn a_tree_is_found_even_where_its_marks_cannot_be_delayed() {
    let rules = format!(
        r#"#[greedy("else")] pub s = "if" s ("else" s)? | e;
           #[left("+")] #[right("^")] e = e "+" e | e "^" e | A | B; {LATE}"#
    );
    let grammar = language(&format!("skip r\" +\"; {rules}"));
    assert!(proof::prove(&grammar, Purpose::Derivation).is_err());
    assert_groups(
        &rules,
        &[(
            "if if x x b else a+a^b^b+a",
            Some("(if (if (x (x b)) else ((a + (a ^ (b ^ b))) + a)))"),
        )],
    );
    let input = "x ".repeat(5_000) + "b";
    assert_derivation(
        &grammar,
        &Interpreter::new(&grammar).unwrap().parse(&input).unwrap(),
        &input,
        "",
    );
}

#[test]
fn a_deep_tree_is_built_walked_and_dropped_on_a_small_stack() {
    let deep = || {
        let grammar = textbook("E -> ( E ) | E + n | n");
        let interpreter = Interpreter::new(&grammar).unwrap();
        let input = format!("{}n{}{}", "(".repeat(20_000), ")".repeat(20_000), "+n".repeat(20_000));
        let tree = interpreter.parse(&input).unwrap();
        assert_eq!(tree.walk().map(|(depth, _)| depth).max(), Some(40_001));
        assert_eq!(
            interpreter.trace(&input[..20_000]).steps().last().unwrap().stack().count(),
            40_002
        );
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(deep).unwrap().join().unwrap();
}

#[test]
fn one_token_may_start_an_infix_and_a_postfix_operator_of_neighbouring_levels() {
    let rule = r#"pub e = e "+" e | e "!" "in" e | e "!" "?" | "x";"#;
    assert_groups(
        &format!(r#"#[postfix("!")] #[left("!")] #[left("+")] {rule}"#),
        &[("x+x!in x!in x!?", Some("((((x + x) ! in x) ! in x) ! ?)"))],
    );
    assert_groups(
        &format!(r#"#[right("!")] #[postfix("!")] #[left("+")] {rule}"#),
        &[("x+x!in x!in x!?", Some("((x + x) ! in (x ! in (x ! ?)))"))],
    );
    for levels in [
        r#"#[left("!")] #[left("+")] #[postfix("!")]"#,
        r#"#[postfix("!")] #[left("+")] #[left("!")]"#,
        r#"#[postfix("!")] #[nonassoc("!")] #[left("+")]"#,
    ] {
        assert_eq!(refusal(&format!("{levels} {rule}"))[0].code.to_string(), "E0309");
    }
}

#[test]
fn greedy_is_not_suggested_where_it_would_starve_an_alternative() {
    let rules = r#"#[left("&")] #[nonassoc("~")] pub e = e "&" e | e "~" e "&" e | "x";"#;
    assert!(!refusal(rules)[0].help.as_ref().unwrap().contains("greedy"));
    let greedy = language(&format!(r#"#[greedy("&")] {rules}"#));
    assert_eq!(Interpreter::new(&greedy).unwrap().warnings()[0].code.to_string(), "W0316");
}

#[test]
fn an_operator_in_a_rule_of_its_own_is_told_to_move() {
    let errors = refusal(r#"#[left("-")] pub e = b | "x"; b = e "-" e;"#);
    assert!(errors[0].help.as_ref().unwrap().contains("an alternative of `e` itself"));
}

#[test]
fn repeating_what_can_be_empty_is_an_error_at_the_repetition() {
    let text = r#"pub s = i* "z"; i = "a"?;"#;
    let error = &refusal(text)[0];
    assert_eq!(
        (error.code.to_string().as_str(), &text[error.primary.span.range()]),
        ("E0304", "i*")
    );
}
