//! peg on bytes, with its precedence climbing.

use bench_model::arithmetic::{add, div, mul, number, pow, rem, shl, shr, sub};

pub fn peg(input: &str) -> Option<Vec<i64>> {
    arithmetic::program(input.as_bytes()).ok()
}

// White space belongs to the token before it, so that no operator that is tried reads it again.
peg::parser! {
    grammar arithmetic() for [u8] {
        pub rule program() -> Vec<i64> = _ values:(value:expr() ";" _ { value })* { values }

        rule expr() -> i64 = quiet! { precedence! {
            a:(@) "||" _ b:@ { (a != 0 || b != 0).into() }
            --
            a:(@) "&&" _ b:@ { (a != 0 && b != 0).into() }
            --
            a:(@) "|" _ b:@ { a | b }
            --
            a:(@) "^" _ b:@ { a ^ b }
            --
            a:(@) "&" _ b:@ { a & b }
            --
            a:(@) "==" _ b:@ { (a == b).into() }
            a:(@) "!=" _ b:@ { (a != b).into() }
            --
            a:(@) "<=" _ b:@ { (a <= b).into() }
            a:(@) ">=" _ b:@ { (a >= b).into() }
            a:(@) "<" _ b:@ { (a < b).into() }
            a:(@) ">" _ b:@ { (a > b).into() }
            --
            a:(@) "<<" _ b:@ { shl(a, b) }
            a:(@) ">>" _ b:@ { shr(a, b) }
            --
            a:(@) "+" _ b:@ { add(a, b) }
            a:(@) "-" _ b:@ { sub(a, b) }
            --
            a:(@) "*" _ b:@ { mul(a, b) }
            a:(@) "/" _ b:@ { div(a, b) }
            a:(@) "%" _ b:@ { rem(a, b) }
            --
            "-" _ a:(@) { sub(0, a) }
            "~" _ a:(@) { !a }
            --
            a:@ "**" _ b:(@) { pow(a, b) }
            --
            digits:$([b'0'..=b'9']+) _ { number(digits) }
            "(" _ value:expr() ")" _ { value }
        } }

        rule _ = quiet! { [b' ' | b'\n']* }
    }
}
