//! The GraphQL example.

mod json;
mod reference;
#[path = "../../../common/testing.rs"]
mod testing;

use example_graphql::ast::{Definition, Selection, Value};
use example_graphql::graphql::{self, tree::Kind, view};

const SAMPLE: &str = include_str!("../../sample.graphql");

/// The value that this text is as an argument, or else the message of its error.
fn with_value<T>(text: &str, look: impl FnOnce(&Value<'_>) -> T) -> Result<T, String> {
    let query = format!("{{ a(x: {text}) }}");
    let document = graphql::parse_document(&query).map_err(|error| error.message().to_owned())?;
    let Definition::Operation(operation) = &document.definitions[0] else { panic!("{query}") };
    let Selection::Field { arguments, .. } = &operation.selections[0] else { panic!("{query}") };
    Ok(look(&arguments[0].value))
}

fn string(text: &str) -> Result<String, String> {
    with_value(text, |value| match value {
        Value::String(quoted) => quoted.value().into_owned(),
        other => panic!("{other:?}"),
    })
}

#[test]
fn the_sample_has_both_trees() {
    assert_eq!(graphql::parse_document(SAMPLE).unwrap().definitions.len(), 39);
    let tree = graphql::tree_document(SAMPLE);
    assert_eq!((tree.errors(), tree.root().text()), (&[][..], SAMPLE));
}

#[test]
fn a_keyword_is_a_name_but_where_the_specification_says_not() {
    let tree = graphql::tree_document("{ type: query }");
    let field = tree.root().walk().find_map(view::Field::cast).unwrap();
    let name = field.name().unwrap();
    assert_eq!((name.text(), name.kind()), ("query", Kind::Query));
    for text in ["fragment on on T { a }", "enum E { null }"] {
        assert!(graphql::parse_document(text).unwrap_err().message().ends_with("is a keyword"));
    }
}

#[test]
fn a_number_touches_no_digit_dot_or_letter() {
    for text in ["[01]", "[1a]", "[1.]", "[1.5.2]", "[1e]", "[1e5x]", "[0x1]", "[1_]", "[-]"] {
        assert!(with_value(text, |_| ()).is_err(), "{text}");
    }
    let numbers = Value::List(vec![Value::Int("0"), Value::Int("-1"), Value::Float("2e-3")]);
    assert_eq!(with_value("[0-1,2e-3]", |value| *value == numbers), Ok(true));
}

#[test]
fn a_block_string_ends_at_the_first_quotes_that_are_not_escaped() {
    assert_eq!(string(r#""""a \""" b""""#).unwrap(), r#"a """ b"#);
    assert_eq!(string(r#""""\"""""""#).unwrap(), r#"""""#);
    assert_eq!(string("\"\"\"\n    a\r\n\n      \\n\n  \"\"\"").unwrap(), "a\n\n  \\n");
    assert_eq!(string(r#""\u00e9\uD83D\uDE00\n""#).unwrap(), "é😀\n");
    for text in [r#""""a\""""#, r#""""a"""""#, r#""""a""#] {
        assert!(string(text).is_err(), "{text}");
    }
}

#[test]
fn a_message_is_one_short_line() {
    assert_eq!(with_value("", |_| ()).unwrap_err(), "expected a value, found `)`");
    let message = |text| graphql::parse_document(text).unwrap_err().message().to_owned();
    assert_eq!(message("{ 1 }"), "expected `...` or a name, found `1`");
    assert_eq!(message("query ($a: T = $b) { a }"), "expected a constant, found `$`");
}

#[test]
fn nesting_is_bounded() {
    let parse = |text: &str| graphql::parse_document(text).map(drop);
    testing::check_nesting(parse, ["", "{ a ", "", "}"]);
    testing::check_nesting(|text| parse(&format!("{text} }}")), ["input I { a: ", "[", "T", "]"]);
    testing::check_nesting(
        |text| parse(&format!("{text})")),
        ["scalar S @a(b: ", "[{a:", "1", "}]"],
    );
}

#[test]
fn the_program_reports_every_error() {
    let run = |text| testing::run_on(env!("CARGO_BIN_EXE_example-graphql"), "q.graphql", text);
    assert_eq!(run("{ a } { b }"), (0, "q.graphql: 2 at the top level\n".to_owned()));
    let (status, said) = run("{ a(x: ) b c d }\ntype T { a: B b C }");
    assert!(
        status == 1 && said.contains("q.graphql:1:8") && said.contains("q.graphql:2:17"),
        "{said}"
    );
}
