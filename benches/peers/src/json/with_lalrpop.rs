//! lalrpop with logos, in both of its modes.

use lalrpop_util::lalrpop_mod;

use super::output::Output;
use crate::tokens::tokens;

lalrpop_mod!(
    #[allow(clippy::all)]
    json_table
);
lalrpop_mod!(
    #[allow(clippy::all)]
    json_ascent
);

pub(super) fn parse<'a, T: Output<'a>>(input: &'a str) -> Option<T> {
    json_table::ValueParser::new().parse(input.as_bytes(), tokens(input.as_bytes())).ok()
}

pub(super) fn parse_by_ascent<'a, T: Output<'a>>(input: &'a str) -> Option<T> {
    json_ascent::ValueParser::new().parse(input.as_bytes(), tokens(input.as_bytes())).ok()
}
