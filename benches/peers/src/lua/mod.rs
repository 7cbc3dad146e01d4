//! Lua 5.4 to a syntax tree.

mod lexer;

use bench_model::ast::{BinOp, Block, Exp};
use lalrpop_util::{ParseError, lalrpop_mod};

use self::lexer::Token;
use crate::tokens::tokens;

lalrpop_mod!(
    #[allow(clippy::all)]
    lua_table
);
lalrpop_mod!(
    #[allow(clippy::all)]
    lua_ascent
);

pub fn lalrpop_table(input: &str) -> Option<Block<'_>> {
    lua_table::BlockParser::new().parse(input.as_bytes(), tokens(input.as_bytes())).ok()
}

pub fn lalrpop_ascent(input: &str) -> Option<Block<'_>> {
    lua_ascent::BlockParser::new().parse(input.as_bytes(), tokens(input.as_bytes())).ok()
}

/// This does more than the others: its tree keeps comments, white space and positions.
pub fn full_moon(input: &str) -> Option<full_moon::ast::Ast> {
    full_moon::parse_fallible(input, full_moon::LuaVersion::lua54()).into_result().ok()
}

#[inline]
fn with<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

#[inline]
fn binary<'a>(left: Exp<'a>, op: BinOp, right: Exp<'a>) -> Exp<'a> {
    Exp::Binary(left.into(), op, right.into())
}

#[inline]
fn checked<T>(result: Result<T, &str>) -> Result<T, ParseError<usize, Token, ()>> {
    result.map_err(|_| ParseError::User { error: () })
}
