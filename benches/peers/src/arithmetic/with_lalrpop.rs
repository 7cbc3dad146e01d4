//! lalrpop with logos, in both of its modes.

use bench_model::arithmetic::number;
use lalrpop_util::lalrpop_mod;

use crate::tokens::tokens;

lalrpop_mod!(
    #[allow(clippy::all)]
    arithmetic_table
);
lalrpop_mod!(
    #[allow(clippy::all)]
    arithmetic_ascent
);

pub fn lalrpop_table(input: &str) -> Option<Vec<i64>> {
    arithmetic_table::ProgramParser::new().parse(tokens(input.as_bytes())).ok()
}

pub fn lalrpop_ascent(input: &str) -> Option<Vec<i64>> {
    arithmetic_ascent::ProgramParser::new().parse(tokens(input.as_bytes())).ok()
}

#[derive(Clone, Copy, Debug, logos::Logos)]
#[logos(utf8 = false, skip r"[ \n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("||")] OrOr,
    #[token("&&")] AndAnd,
    #[token("|")] Or,
    #[token("^")] Xor,
    #[token("&")] And,
    #[token("==")] Eq,
    #[token("!=")] Ne,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] Le,
    #[token(">=")] Ge,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("~")] Tilde,
    #[token("**")] Power,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token(";")] Semicolon,
    #[regex("[0-9]+", |lexer| number(lexer.slice()))] Number(i64),
}
