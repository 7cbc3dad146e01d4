//! Names that are types in some scopes and variables in others.

#[path = "../../common/testing.rs"]
mod testing;

use example_typedef::Scopes;
use example_typedef::Statement::{self, Compound, Expression, Variables};
use example_typedef::c::{Error, parse_items};
use testing::{check_nesting, run_on};

fn parse(text: &str) -> Result<Vec<Statement<'_>>, Error> {
    parse_items(text, &mut Scopes::default())
}

/// The last statement that has no other in it.
fn last(text: &str) -> Statement<'_> {
    let mut last = parse(text).unwrap().pop().unwrap();
    while let Compound(mut inner) = last {
        last = inner.pop().unwrap();
    }
    last
}

/// What stands before `a * b;`, what stands after it, and whether it is then a declaration.
const CASES: [(&str, &str, bool); 11] = [
    ("int a, b;", "", false),
    ("typedef int a;", "", true),
    ("typedef int *x, a;", "", true),
    ("typedef int a; {", "}", true),
    ("typedef int a; { int a, b;", "}", false),
    ("typedef int a; { a a, b;", "}", false),
    ("typedef int a; { int a; }", "", true),
    ("int a, b; { typedef int a; }", "", false),
    ("int a, b; { typedef int a; { int a; }", "}", true),
    ("typedef int a; for (int a, b;;)", "", false),
    ("typedef int a; for (int a;;) if (a) a;", "", true),
];

#[test]
fn a_star_declares_or_multiplies_by_what_was_declared_before() {
    for (before, after, declares) in CASES {
        let expected = if declares { Variables(vec!["b"]) } else { Expression("(a * b)".into()) };
        assert_eq!(last(&format!("{before} a * b; {after}")), expected, "{before}");
    }
}

#[test]
#[ignore = "needs gcc"]
fn gcc_reads_the_cases_in_the_same_way() {
    use std::io::Write;
    use std::process::{Command, Stdio};

    for (before, after, declares) in CASES {
        // A product cannot be assigned to, but a new pointer can have an initialiser.
        let mut gcc = Command::new("gcc");
        gcc.args(["-fsyntax-only", "-xc", "-"]).stdin(Stdio::piped()).stderr(Stdio::null());
        let mut gcc = gcc.spawn().unwrap();
        write!(gcc.stdin.take().unwrap(), "void f(void) {{ {before} a * b = 0; {after} }}")
            .unwrap();
        assert_eq!(gcc.wait().unwrap().success(), declares, "{before}");
    }
}

#[test]
fn brackets_are_a_cast_only_around_a_type() {
    assert_eq!(last("typedef int a; (a) - b;"), Expression("(cast (-b))".into()));
    assert_eq!(last("int a; (a) - b;"), Expression("(a - b)".into()));
    assert_eq!(last("typedef int a; { a a = (a) - 1; }"), Variables(vec!["a"]));
}

#[test]
fn errors_know_which_names_were_types() {
    let error = parse("typedef int a; 1 + a;").unwrap_err();
    assert_eq!(error.to_string(), "1:20: expected an expression, found `a`");
    let error = parse("{ typedef int a; a b; } typedef a c;").unwrap_err();
    assert_eq!(error.to_string(), "1:33: expected `char`, `int` or the name of a type, found `a`");
}

#[test]
fn nesting_is_bounded() {
    for shape in [["", "{", "", "}"], ["", "for (int a;;) if (a)", "a;", ""]] {
        check_nesting(|text| parse(text).map(drop), shape);
    }
}

#[test]
fn the_binary_takes_files() {
    let binary = env!("CARGO_BIN_EXE_example-typedef");
    let lines =
        "types: a\nvariables: b\n    variables: a, b\n    expression: (a * b)\nvariables: c\n";
    assert_eq!(run_on(binary, "sample.c", include_str!("../sample.c")), (0, lines.into()));
    assert_eq!(run_on(binary, "wrong.c", "a b;").0, 1);
}
