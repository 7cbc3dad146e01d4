//! Arithmetic with twelve levels of precedence, evaluated as it is read.

use bench_peers::arithmetic as peers;

use crate::inputs;
use crate::parsers::*;
use crate::race::{Facets, Race, contenders};

pub fn race() -> Race {
    let contenders = contenders! {
        Ll1 "ll1 descent": arithmetic_descent::parse_program => facets;
        Ll1 "ll1 table": arithmetic_table::parse_program => facets;
        Ll1 "ll1 descent + logos": arithmetic_logos::parse_program => facets;
        Generated "lalrpop ascent + logos": peers::lalrpop_ascent => facets;
        Generated "lalrpop table + logos": peers::lalrpop_table => facets;
        Generated "peg": peers::peg => facets;
        Generated "pest": peers::pest => facets;
    };
    Race {
        title: "Arithmetic with twelve levels",
        contenders,
        inputs: inputs::arithmetic::programs(),
        invalid: &["1", ";", "1 +;", "1 2;", "(1;", "1 = 2;", "1 * * 2;"],
        rivals: &[("ll1 table", "lalrpop table + logos")],
        tenfold: inputs::repeated,
    }
}

fn facets(values: &[i64]) -> Facets {
    vec![format!("{values:?}")]
}
