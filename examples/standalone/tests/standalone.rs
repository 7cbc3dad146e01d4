//! The checked-in parser's values, errors and limits. A test of ll1-cli proves it current.

#[path = "../../common/testing.rs"]
mod testing;

use example_standalone::Datum::{Integer, List, Symbol};
use example_standalone::sexpr::parse_data;
use testing::{check_nesting, run_on};

#[test]
fn data_are_read() {
    let quoted = List(vec![Symbol("quote"), List(vec![])]);
    let list = List(vec![Symbol("-"), Integer(-12), Symbol("12a"), quoted]);
    assert_eq!(parse_data("(- -12 12a '()) ; a comment\nλ"), Ok(vec![list, Symbol("λ")]));
}

#[test]
fn a_failing_action_is_an_error_at_its_span() {
    assert_eq!(parse_data("(1 99999999999999999999)").unwrap_err().span(), 3..23);
}

#[test]
fn nesting_is_bounded() {
    for shape in [["", "(", "", ")"], ["", "'", "x", ""]] {
        check_nesting(|text| parse_data(text).map(drop), shape);
    }
}

#[test]
fn the_binary_takes_files() {
    let binary = env!("CARGO_BIN_EXE_example-standalone");
    assert_eq!(run_on(binary, "good.scm", "(a) b"), (0, "good.scm: 2 at the top level\n".into()));
    assert_eq!(run_on(binary, "bad.scm", "(a))").0, 1);
}
