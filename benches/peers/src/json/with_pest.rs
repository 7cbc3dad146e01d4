//! pest, and a walk over its pairs.

use pest::Parser;
use pest::iterators::Pair;

use super::output::{List, Output, Token};

#[derive(pest_derive::Parser)]
#[grammar = "json/json.pest"]
struct Json;

pub(super) fn parse<'a, T: Output<'a>>(input: &'a str) -> Option<T> {
    if size_of::<T>() == 0 {
        return Json::parse(Rule::recognise, input).ok().map(|_| T::null());
    }
    Json::parse(Rule::text, input).ok()?.next()?.into_inner().next().map(value)
}

fn value<'a, T: Output<'a>>(pair: Pair<'a, Rule>) -> T {
    match pair.as_rule() {
        Rule::string => T::string(token(&pair)),
        Rule::number => T::number(token(&pair)),
        Rule::array => T::array(List::from_vec(pair.into_inner().map(value).collect())),
        Rule::object => {
            let mut members = T::Members::default();
            let mut pairs = pair.into_inner();
            while let (Some(key), Some(pair)) = (pairs.next(), pairs.next()) {
                members.add(T::member(token(&key), value(pair)));
            }
            T::object(members)
        }
        Rule::yes => T::bool(true),
        Rule::no => T::bool(false),
        _ => T::null(),
    }
}

fn token<'a>(pair: &Pair<'a, Rule>) -> Token<'a> {
    // SAFETY: it is a `str`.
    unsafe { Token::new(pair.as_str().as_bytes()) }
}
