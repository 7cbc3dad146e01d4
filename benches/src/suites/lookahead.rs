//! What looking ahead costs: JSON with one choice that needs it, and ten times the input.

use std::time::Duration;

use super::json::{self, facets, nothing};
use crate::memory;
use crate::parsers::*;
use crate::race::{self, Race, contenders};
use crate::report::Table;
use crate::scratch::read;
use crate::syntax::Syntax;

const ROUNDS: usize = 5;

pub fn run() {
    let json =
        || Race { invalid: &["[1 2]", "[[1]", "[1] =>"], rivals: &[], ..json::recognising() };
    let contenders = contenders! {
        Ll1 "LL(1)": recognise_descent::parse_value => nothing;
        Ll1 "`lookahead(2)`": recognise_peek::parse_value => nothing;
        Ll1 "search, arrays tried first": recognise_search::parse_value => nothing;
        Ll1 "search, arrays tried last": recognise_search_last::parse_value => nothing;
    };
    Race { title: "JSON with one choice that looks ahead, recognised", contenders, ..json() }.run();
    let contenders = contenders! {
        Ll1 "LL(1)": json_descent::parse_value => facets;
        Ll1 "`lookahead(2)`": json_peek::parse_value => facets;
        Ll1 "search, arrays tried first": json_search::parse_value => facets;
        Ll1 "search, arrays tried last": json_search_last::parse_value => facets;
    };
    Race { title: "JSON with one choice that looks ahead, to a value", contenders, ..json() }.run();
    growth();
}

/// Time and memory on about 100 kB and on ten times as much.
fn growth() {
    let columns = ["ms", "ms at 10×", "ratio", "peak heap, kB", "peak heap at 10×, kB", "ratio"];
    let mut table = Table::new("Searching ten times the input", "100 kB", columns);
    let sample = read("examples/script/sample.js");
    let program = |size: usize, end: &str| sample.repeat(size / sample.len()) + end;
    let script = |text: &str| script::parse_program(text, &mut Syntax::default()).is_ok();
    let ambiguous = |text: &str| ambiguous::parse_text(text).is_ok();
    let mut row = |name, text: &dyn Fn(usize) -> String, parse: &dyn Fn(&str) -> bool, is_valid| {
        let [(time, peak), (large_time, large_peak)] = [100_000, 1_000_000].map(|size| {
            let texts = [text(size)];
            let peak = memory::peak(|| assert_eq!(parse(&texts[0]), is_valid, "{name}"));
            let time =
                (0..ROUNDS).map(|_| race::time(&texts, parse)).min().unwrap_or(Duration::MAX);
            (time.as_secs_f64() * 1e3, peak as f64 / 1e3)
        });
        let times = [time, large_time, large_time / time].map(|it| format!("{it:.1}"));
        let peaks =
            [format!("{peak:.0}"), format!("{large_peak:.0}"), format!("{:.1}", large_peak / peak)];
        table.row(name, times.into_iter().chain(peaks));
    };
    row("The script example, valid", &|size| program(size, ""), &script, true);
    row("The same with an error at its end", &|size| program(size, "(a, b) + 1;"), &script, false);
    row("The most ambiguous grammar, invalid", &|size| "x".repeat(size), &ambiguous, false);
    table.print();
}
