//! The pattern of an `extern` token fits and binds what it does in Rust's own `match`.

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Kind(u8);

impl Kind {
    pub(crate) const PLUS: Self = Self(1);
    pub(crate) const INT: Self = Self(2);
}

pub(crate) const MINUS: Kind = Kind(3);

pub(crate) type Word<'a> = &'a str;
pub(crate) type Tag = [u8; 2];

macro_rules! T {
    (int) => {
        crate::patterns::Kind::INT
    };
}

macro_rules! either {
    ($name:pat) => {
        ($name, _) | (_, $name)
    };
}

/// Holds something that cannot be copied, so that a value must be moved out of it.
pub(crate) enum Token {
    Pair(i32, i32),
    Names(Option<String>, String),
}

on_both_back_ends! {
    mod conditions {
        use crate::patterns::Token;
        extern Token {
            POSITIVE -> i32 = Token::Pair(x, _) | Token::Pair(_, x) if *x > 0,
            LONG -> String = Token::Names(Some(name), _) | Token::Names(_, name) if name.len() > 1,
        }
        pub positive -> i32 = POSITIVE;
        pub long -> String = LONG;
    }

    use crate::patterns::Token::{Names, Pair};
    use crate::rust::lexed;

    #[test]
    fn the_value_is_that_of_the_alternative_that_met_the_condition() {
        for (a, b) in [(-1, 5), (5, -1), (2, 5), (-1, -1)] {
            let by_rust = match Pair(a, b) {
                Pair(x, _) | Pair(_, x) if x > 0 => Some(x),
                _ => None,
            };
            assert_eq!(g::parse_positive(lexed([Pair(a, b)])).ok(), by_rust);
        }
        assert_eq!(g::parse_long(lexed([Names(Some("a".into()), "bc".into())])).unwrap(), "bc");
    }
}

on_both_back_ends! {
    mod constants {
        use crate::patterns::{Kind, MINUS};
        extern Kind { "+" = Kind::PLUS, "-" = MINUS, INT = T![int] }
        pub signed = ("+" | "-") INT;
    }

    #[test]
    fn a_constant_may_be_the_whole_pattern() {
        use crate::{patterns::{Kind, MINUS}, rust::lexed};
        assert!(g::parse_signed(lexed([Kind::PLUS, Kind::INT])).is_ok());
        assert!(g::parse_signed(lexed([MINUS, Kind::INT])).is_ok());
        assert!(g::parse_signed(lexed([MINUS, MINUS])).is_err());
    }
}

ll1_macro::ll1_grammar! {
    mod bytes {
        extern &[u8] { "+" = b"+", OTHER -> &[u8] = text }
        pub after -> &[u8] = "+" OTHER;
    }
    mod tags {
        extern super::Tag { "ab" = b"ab" }
        pub tag = "ab";
    }
    mod ranges {
        extern u8 { HIGH = 128.., LOW -> u8 = n @ ..10 }
        pub low -> u8 = HIGH n:LOW { n };
    }
    mod aliased {
        extern super::Word<'input> { "-o" = "-o" | "--output", WORD -> &str = word }
        pub output -> &str = "-o" WORD;
    }
    mod borrowed {
        extern super::Kind { "-" = &super::MINUS }
        pub minus = "-";
    }
    mod texts {
        extern (super::Kind, &str) { INT -> &str = (T![int], text) }
        pub int -> &str = INT;
    }
    mod nested {
        extern ((u8, u8), u8) { BIG -> (u8, u8) = (either!(a), b) if *a > *b }
        pub big -> (u8, u8) = BIG;
    }
}

use crate::rust::lexed;

#[test]
fn a_literal_or_a_range_may_be_the_whole_pattern() {
    assert_eq!(bytes::parse_after(lexed([&b"+"[..], b"++"])), Ok(&b"++"[..]));
    assert!(tags::parse_tag(lexed([*b"ab"])).is_ok() && tags::parse_tag(lexed([*b"ba"])).is_err());
    assert_eq!(ranges::parse_low(lexed([128, 9])), Ok(9));
    assert!(ranges::parse_low(lexed([127, 9])).is_err());
    assert_eq!(aliased::parse_output(lexed(["--output", "a.txt"])), Ok("a.txt"));
    assert!(borrowed::parse_minus(lexed([MINUS])).is_ok());
}

#[test]
fn the_argument_of_a_macro_is_a_binding_only_if_the_value_needs_it() {
    assert_eq!(texts::parse_int(lexed([(Kind::INT, "12")])), Ok("12"));
    assert_eq!(nested::parse_big(lexed([((1, 7), 3)])), Ok((7, 3)));
}
