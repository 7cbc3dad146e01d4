//! What a mode or a contextual token costs a grammar whose input has no use for it.

use super::json::{self, facets, nothing};
use crate::parsers::*;
use crate::race::{Race, contenders};

pub fn run() {
    let json = || Race { rivals: &[], ..json::recognising() };
    let contenders = contenders! {
        Ll1 "plain": recognise_descent::parse_value => nothing;
        Ll1 "with a mode": recognise_mode::parse_value => nothing;
        Ll1 "with a contextual token": recognise_contextual::parse_value => nothing;
    };
    Race { title: "JSON with a further kind of token, recognised", contenders, ..json() }.run();
    let contenders = contenders! {
        Ll1 "plain": json_descent::parse_value => facets;
        Ll1 "with a mode": json_mode::parse_value => facets;
        Ll1 "with a contextual token": json_contextual::parse_value => facets;
    };
    Race { title: "JSON with a further kind of token, to a value", contenders, ..json() }.run();
}
