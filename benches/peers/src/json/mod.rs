//! Strict JSON. Each parser is written once, for any `Output`, and compiled here for both.

mod by_hand;
mod lexer;
mod output;
mod with_lalrpop;
mod with_peg;
mod with_pest;
mod with_winnow;

macro_rules! parsers {
    ($output:ty) => {
        parsers! { $output:
            hand_written = by_hand::parse,
            lalrpop_table = with_lalrpop::parse,
            lalrpop_ascent = with_lalrpop::parse_by_ascent,
            peg = with_peg::parse,
            pest = with_pest::parse,
            winnow = with_winnow::parse,
        }
    };
    ($output:ty: $($name:ident = $module:ident::$function:ident,)*) => {
        $(pub fn $name(input: &str) -> Option<$output> {
            super::$module::$function(input)
        })*
    };
}

/// Parsers that build nothing.
pub mod recognise {
    parsers!(());

    pub fn serde_json(input: &str) -> Option<()> {
        serde_json::from_str(input).ok().map(|serde::de::IgnoredAny| ())
    }
}

/// Parsers that build a value.
pub mod build {
    parsers!(crate::value::Value<'_>);

    /// This does more than the others: its value owns its strings, and its numbers are converted.
    pub fn serde_json(input: &str) -> Option<serde_json::Value> {
        serde_json::from_str(input).ok()
    }
}
