//! pest, with its Pratt parser.

use std::sync::LazyLock;

use bench_model::arithmetic::{add, div, mul, number, pow, rem, shl, shr, sub};
use pest::Parser;
use pest::iterators::Pair;
use pest::pratt_parser::{Assoc, Op, PrattParser};

#[derive(pest_derive::Parser)]
#[grammar = "arithmetic/arithmetic.pest"]
struct Arithmetic;

static PRATT: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let left = |rule| Op::infix(rule, Assoc::Left);
    PrattParser::new()
        .op(left(Rule::either))
        .op(left(Rule::both))
        .op(left(Rule::or))
        .op(left(Rule::xor))
        .op(left(Rule::and))
        .op(left(Rule::eq) | left(Rule::ne))
        .op(left(Rule::lt) | left(Rule::gt) | left(Rule::le) | left(Rule::ge))
        .op(left(Rule::shl) | left(Rule::shr))
        .op(left(Rule::add) | left(Rule::sub))
        .op(left(Rule::mul) | left(Rule::div) | left(Rule::rem))
        .op(Op::prefix(Rule::neg) | Op::prefix(Rule::not))
        .op(Op::infix(Rule::pow, Assoc::Right))
});

pub fn pest(input: &str) -> Option<Vec<i64>> {
    let pairs = Arithmetic::parse(Rule::program, input).ok()?.next()?.into_inner();
    Some(pairs.filter(|pair| pair.as_rule() == Rule::expr).map(value).collect())
}

fn value(pair: Pair<'_, Rule>) -> i64 {
    if pair.as_rule() == Rule::number {
        return number(pair.as_str().as_bytes());
    }
    PRATT
        .map_primary(value)
        .map_prefix(|op, a| if op.as_rule() == Rule::neg { sub(0, a) } else { !a })
        .map_infix(|a, op, b| match op.as_rule() {
            Rule::either => (a != 0 || b != 0).into(),
            Rule::both => (a != 0 && b != 0).into(),
            Rule::or => a | b,
            Rule::xor => a ^ b,
            Rule::and => a & b,
            Rule::eq => (a == b).into(),
            Rule::ne => (a != b).into(),
            Rule::lt => (a < b).into(),
            Rule::gt => (a > b).into(),
            Rule::le => (a <= b).into(),
            Rule::ge => (a >= b).into(),
            Rule::shl => shl(a, b),
            Rule::shr => shr(a, b),
            Rule::add => add(a, b),
            Rule::sub => sub(a, b),
            Rule::mul => mul(a, b),
            Rule::div => div(a, b),
            Rule::rem => rem(a, b),
            _ => pow(a, b),
        })
        .parse(pair.into_inner())
}
