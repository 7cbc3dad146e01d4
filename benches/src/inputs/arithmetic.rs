//! Statements of integer arithmetic.

use super::{Rng, pieces};
use crate::race::Input;

const COMMON: [&str; 4] = ["+", "-", "*", "/"];
const ALL: [&str; 19] = [
    "||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=", "<<", ">>", "+", "-", "*", "/",
    "%", "**",
];

/// Short sums, as most programs have them, and expressions that use every level.
pub fn programs() -> Vec<Input> {
    let program = |name, seed, operators: &[&str], depth| {
        Input::new(name, pieces(seed, |rng| expression(rng, operators, depth) + ";\n").concat())
    };
    vec![program("sums", 5, &COMMON, 0), program("flat", 6, &ALL, 0), program("nested", 7, &ALL, 6)]
}

fn expression(rng: &mut Rng, operators: &[&str], depth: usize) -> String {
    let mut text = operand(rng, operators, depth);
    for _ in 0..rng.below(6) {
        text += &format!(" {} {}", rng.pick(operators), operand(rng, operators, depth));
    }
    text
}

fn operand(rng: &mut Rng, operators: &[&str], depth: usize) -> String {
    let sign = if rng.chance(10) { *rng.pick(&["-", "~"]) } else { "" };
    if depth > 0 && rng.chance(30) {
        return format!("{sign}({})", expression(rng, operators, depth - 1));
    }
    let bound = *rng.pick(&[10, 100, 100_000]);
    format!("{sign}{}", rng.below(bound))
}
