//! The calculator's values, errors and limits.

#[path = "../../common/testing.rs"]
mod testing;

use example_calc::calc::parse_expr;
use testing::{MILLION, check_nesting, on_stack, run};

#[test]
fn operators_group_by_their_precedence() {
    for (expression, value) in [
        ("10 - 3 - 2", 5.0),
        ("2 + 3 * 4", 14.0),
        ("(2 + 3) * 4", 20.0),
        ("64 / 4 / 2", 8.0),
        ("2 ^ 3 ^ 2", 512.0),
        ("-2 ^ 2", -4.0),
        ("2 ^ -1 * 3", 1.5),
        ("1.5 - -1", 2.5),
    ] {
        assert_eq!(parse_expr(expression), Ok(value), "{expression}");
    }
}

#[test]
fn errors_say_what_could_come_next() {
    let error = parse_expr("1 +").unwrap_err();
    let mut expected = error.expected().to_vec();
    expected.sort_unstable();
    assert_eq!(expected, ["`(`", "`-`", "a number"]);
    assert!(error.is_incomplete());
}

#[test]
fn nesting_is_bounded() {
    for shape in [["", "(", "1", ")"], ["", "-", "1", ""], ["", "1^", "1", ""]] {
        check_nesting(|text| parse_expr(text).map(drop), shape);
    }
}

#[test]
fn a_million_left_associative_operators_take_no_stack() {
    on_stack(64, || assert_eq!(parse_expr(&("1+".repeat(MILLION) + "0")), Ok(1e6)));
}

#[test]
fn the_binary_takes_an_expression() {
    let binary = env!("CARGO_BIN_EXE_example-calc");
    assert_eq!(run(binary, &["2 *", "(3 + 4)"]), (0, "14\n".into()));
    let (status, output) = run(binary, &["1 2"]);
    assert_eq!(status, 1);
    assert!(output.contains("expression:1:3"), "{output}");
}
