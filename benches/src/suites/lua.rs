//! Lua 5.4 to a syntax tree.

use bench_peers::lua as peers;
use full_moon::ast::{Ast, Call, Expression, FunctionBody};
use full_moon::visitors::Visitor;

use crate::ast::Block;
use crate::inputs;
use crate::parsers::*;
use crate::race::{Facets, Race, contenders};

pub const INVALID: &[&str] = &["x =", "f(", "if a then", "x = 1 +", "x = 'a", "do end end"];

pub fn race() -> Race {
    let contenders = contenders! {
        Ll1 "ll1 descent": |text| lua_descent::parse_chunk(str::as_bytes(text)) => facets;
        Ll1 "ll1 table": |text| lua_table::parse_chunk(str::as_bytes(text)) => facets;
        Generated "lalrpop ascent + logos": peers::lalrpop_ascent => facets;
        Generated "lalrpop table + logos": peers::lalrpop_table => facets;
        Reference "full_moon": peers::full_moon => census;
    };
    Race {
        title: "Lua to a syntax tree",
        contenders,
        inputs: inputs::lua::chunks(),
        invalid: INVALID,
        rivals: &[("ll1 descent", "full_moon"), ("ll1 table", "lalrpop table + logos")],
        tenfold: inputs::repeated,
    }
}

/// What can be compared with full_moon's tree, which has types of its own.
#[derive(Debug, Default)]
struct Census {
    functions: usize,
    calls: usize,
    operators: usize,
}

fn facets(block: &Block<'_>) -> Facets {
    // Names and strings are printed as numbers, so only the tree's own words can match.
    let exact = format!("{block:?}");
    let count = |word| exact.matches(word).count();
    let [functions, calls, operators] = ["params:", "callee:", "Binary("].map(count);
    vec![format!("{:?}", Census { functions, calls, operators }), exact]
}

fn census(ast: &Ast) -> Facets {
    let mut census = Census::default();
    census.visit_ast(ast);
    vec![format!("{census:?}")]
}

impl Visitor for Census {
    fn visit_function_body(&mut self, _: &FunctionBody) {
        self.functions += 1;
    }

    fn visit_call(&mut self, _: &Call) {
        self.calls += 1;
    }

    fn visit_expression(&mut self, expression: &Expression) {
        self.operators += usize::from(matches!(expression, Expression::BinaryOperator { .. }));
    }
}
