//! The Lua example in both back ends: its trees, its limits, and its verdicts beside luac's.

mod broken;
mod luac;
#[path = "../../../common/testing.rs"]
mod testing;

/// The same grammar with `#![backend(table)]`.
mod table {
    include!(concat!(env!("OUT_DIR"), "/lua_table.rs"));
}

use example_lua::ast::{self, Block, Exp, Number, Stat};
use example_lua::{lexical, lua};
use testing::{MILLION, check_nesting, on_stack, run_on};

/// The tree or the error, which must be the same in both back ends.
fn parse(code: &[u8]) -> Result<Block<'_>, String> {
    let result = lua::parse_chunk(code).map_err(|error| error.to_string());
    assert_eq!(result, table::parse_chunk(code).map_err(|error| error.to_string()));
    result
}

/// What `describe` says of this expression.
fn expression<T>(text: &str, describe: impl Fn(&Exp<'_>) -> T) -> T {
    describe(&parse(format!("return {text}").as_bytes()).unwrap().ret.unwrap()[0])
}

fn grouped(exp: &Exp<'_>) -> String {
    match exp {
        Exp::Binary(left, op, right) => format!("({} {op:?} {})", grouped(left), grouped(right)),
        Exp::Unary(op, operand) => format!("({op:?} {})", grouped(operand)),
        Exp::Number(Number::Integer(value)) => value.to_string(),
        Exp::Var(ast::Var::Name(name)) => name.escape_ascii().to_string(),
        Exp::Var(ast::Var::Field(table, name)) => {
            format!("{}.{}", grouped(table), name.escape_ascii())
        }
        Exp::Call(call) => format!("{}()", grouped(&call.callee)),
        other => panic!("no test has {other:?}"),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for (text, groups) in [
        ("-2^2", "(Neg (2 Pow 2))"),
        ("a..b..c", "(a Concat (b Concat c))"),
        ("1-2-3", "((1 Sub 2) Sub 3)"),
        ("not a == b", "((Not a) Eq b)"),
        ("2^-3^4*5", "((2 Pow (Neg (3 Pow 4))) Mul 5)"),
        ("a or b and c < d | e", "(a Or (b And (c Lt (d BitOr e))))"),
        ("a ~ ~b & c << d .. e + f", "(a BitXor ((BitNot b) BitAnd (c Shl (d Concat (e Add f)))))"),
        ("#a.b(1).c // 2", "((Len a.b().c) FloorDiv 2)"),
    ] {
        assert_eq!(expression(text, grouped), groups);
    }
}

#[test]
fn a_parenthesis_on_a_new_line_starts_arguments() {
    assert!(matches!(parse(b"a = b\n(c)(d)").unwrap().stats[..], [Stat::Assign { .. }]));
    assert!(matches!(parse(b"a = 1\n(c)(d)").unwrap().stats[..], [_, Stat::Call(_)]));
}

#[test]
fn numerals_and_strings_have_their_values() {
    let text = |bytes: &'static [u8]| Exp::String(bytes.into());
    for (literal, value) in [
        ("0xff", Exp::Number(Number::Integer(255))),
        ("0xffffffffffffffff", Exp::Number(Number::Integer(-1))),
        ("9223372036854775808", Exp::Number(Number::Float(9223372036854775808.0))),
        (".5e1", Exp::Number(Number::Float(5.0))),
        ("0x.8p-1", Exp::Number(Number::Float(0.25))),
        ("'a\\65\\x41\\u{e9}\\z \n b'", text("aAAéb".as_bytes())),
        ("[==[\n]]\r\n]==]", text(b"]]\n")),
        ("--[[ a ]] --[=x\n''", text(b"")),
    ] {
        assert!(expression(literal, |exp| *exp == value), "{literal}");
    }
}

#[test]
fn what_is_not_lua_is_refused() {
    for code in ["a", "f() = 1", "(a) = 1", "a.b:c", "x = 3x", "x = '\\q'", "--[[", "return 1 f()"]
    {
        assert!(parse(code.as_bytes()).is_err(), "{code}");
    }
}

#[test]
fn nesting_is_bounded() {
    for shape in [
        ["x=", "(", "1", ")"],
        ["x=", "{", "", "}"],
        ["x=", "- ", "1", ""],
        ["x=", "a..", "a", ""],
        ["x=", "a[", "1", "]"],
        ["", "f(", "", ")"],
        ["", "do ", "", "end "],
        ["", "if a then ", "", "end "],
        ["", "return function()", "", "end "],
    ] {
        check_nesting(|text| lua::parse_chunk(text.as_bytes()).map(drop), shape);
        check_nesting(|text| table::parse_chunk(text.as_bytes()).map(drop), shape);
    }
}

#[test]
fn a_million_operators_or_suffixes_take_no_stack() {
    for (link, length) in [("+1", 1), (".a[1]():b''", 4)] {
        let code = format!("x = a{}", link.repeat(MILLION / length));
        on_stack(256, || assert!(lua::parse_chunk(code.as_bytes()).is_ok()));
    }
}

#[test]
fn the_binary_takes_files() {
    let binary = env!("CARGO_BIN_EXE_example-lua");
    assert_eq!(run_on(binary, "good.lua", b"#!/usr/bin/lua\nprint '\xff'").0, 0);
    let (status, output) = run_on(binary, "bad.lua", "#!/usr/bin/lua\nx = = 1");
    assert_eq!(status, 1);
    assert!(output.contains("bad.lua:2:5"), "{output}");
}
