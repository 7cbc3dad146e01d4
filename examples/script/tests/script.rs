//! The choices that need lookahead, errors, recovery and limits.

#[path = "../../../tests/src/rng.rs"]
#[allow(dead_code, unreachable_pub)]
mod rng;
#[path = "../../common/testing.rs"]
mod testing;

use example_script::script::{Error, parse_program, tree_program};
use example_script::syntax::Syntax;
use rng::Rng;
use testing::{check_nesting, run_on};

const SAMPLE: &str = include_str!("../sample.js");

fn parse(text: &str) -> Result<String, Error> {
    let mut syntax = Syntax::default();
    Ok(parse_program(text, &mut syntax)?.into_iter().map(|it| syntax.show(it)).collect())
}

#[test]
fn what_comes_later_decides() {
    for (text, expected) in [
        ("(a);", "a"),
        ("(a) => a;", "(=> (parameters a) a)"),
        ("(a = (b) => c);", "(= a (=> (parameters b) c))"),
        ("(a = (b)) => c;", "(=> (parameters (default a b)) c)"),
        ("[a, [b]];", "(array a (array b))"),
        ("[a, [b]] = c;", "(= (array-pattern a (array-pattern b)) c)"),
        ("[a][b] = c;", "(= (index (array a) b) c)"),
        ("f<A, B<C>>(x);", "(call f (types A (generic B (types C))) x)"),
        ("g(f<A, B<C>x);", "(call g (< f A) (> (< B C) x))"),
        ("{a};", "(object a)"),
        ("{a;}", "(block a)"),
        ("{a} = b;", "(= (object-pattern a) b)"),
    ] {
        assert_eq!(parse(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn of_two_readings_the_first_wins() {
    for (text, expected) in [
        ("f<T>(x);", "(call f (types T) x)"),
        ("1 + f<T>(x) * 2;", "(+ 1 (* (call f (types T) x) 2))"),
        ("x => {};", "(=> (parameters x) (block))"),
        ("if (a) if (b) c; else d;", "(if a (if b c d))"),
    ] {
        assert_eq!(parse(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn an_error_is_where_the_last_reading_fails() {
    assert_eq!(parse("(a, b) + 1;").unwrap_err().to_string(), "1:8: expected `=>`, found `+`");
    assert_eq!(parse("(a + b) => 1;").unwrap_err().found(), Some("=>"));
}

#[test]
fn one_wrong_token_gives_one_error_and_a_lossless_tree() {
    let tree = tree_program(SAMPLE);
    assert_eq!(tree.errors(), []);
    let tokens: Vec<_> = tree.leaves().filter(|it| !it.is_skip()).map(|it| it.text()).collect();
    let (mut rng, mut invalid, mut single) = (Rng::new(14), 0, 0);
    while invalid < if cfg!(debug_assertions) { 60 } else { 1_000 } {
        let text = rng.mutate(&tokens, &tokens).join(" ");
        let tree = tree_program(&text);
        assert_eq!(tree.leaves().map(|it| it.text()).collect::<String>(), text);
        assert_eq!(tree.errors().first(), parse(&text).err().as_ref(), "{text}");
        invalid += usize::from(!tree.errors().is_empty());
        single += usize::from(tree.errors().len() == 1);
    }
    println!("{single} of {invalid} have one error");
    assert!(100 * single >= 95 * invalid);
}

#[test]
fn nesting_is_bounded() {
    check_nesting(|text| parse(&format!("{text};")).map(drop), ["", "(", "x", ")"]);
}

#[test]
fn the_binary_prints_the_statements_or_every_error() {
    let binary = env!("CARGO_BIN_EXE_example-script");
    assert_eq!(
        run_on(binary, "good.js", "f(x => x); y;"),
        (0, "(call f (=> (parameters x) x))\ny\n".into())
    );
    let (status, output) = run_on(binary, "bad.js", "(a, b) + 1;\nlet x = 2;\nlet [y] 3;\n");
    assert!(
        status == 1 && output.contains("bad.js:1:8") && output.contains("bad.js:3:9"),
        "{output}"
    );
}
