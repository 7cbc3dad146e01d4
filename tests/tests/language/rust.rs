//! Types, patterns and functions mean in a grammar what they mean in Rust.

#![allow(clippy::type_complexity, reason = "such types are the subject")]

use std::ops::Range;

const MASK: usize = 7;

#[derive(Debug, PartialEq)]
pub(crate) struct Bits<const N: usize>;

pub(crate) enum Token<T> {
    Number(T),
    Word(String),
}

/// What a lexer would give.
pub(crate) fn lexed<T, const N: usize>(tokens: [T; N]) -> [(Result<T, String>, Range<usize>); N] {
    tokens.map(|token| (Ok(token), 0..0))
}

on_both_back_ends! {
    mod types {
        use std::fmt::{self, Formatter};
        use crate::rust::{Bits, MASK};
        token REST = "#" with |_, rest| Some(if rest.len() < 2 { 0 } else { 2 });

        pub masked -> ([&str; MASK & 1], Bits<{ MASK & 2 }>) = text:REST { ([text], Bits) };
        pub writer -> Box<dyn Fn(&mut Formatter<'_>) -> fmt::Result> = "w" { Box::new(|f| f.write_str("w")) };
        pub function -> fn(_: &'_ str) -> usize = "f" { str::len };
        each<Item> -> Box<dyn Iterator<Item = Item> + 'input> = all:Item* { Box::new(all.into_iter()) };
        count<X> -> fn(x: X) -> usize = X { str::len };
        pub total -> usize = all:each<"x"> by:count<"y"> { all.map(by).sum() };
    }

    #[test]
    fn a_type_may_hold_constants_signatures_and_associated_types() {
        assert_eq!(g::parse_masked("#ab"), Ok((["#ab"], crate::rust::Bits::<2>)));
        assert!(g::parse_writer("w").is_ok());
        assert_eq!(g::parse_function("f").unwrap()("abc"), 3);
        assert_eq!(g::parse_total("xxy"), Ok(2));
    }
}

on_both_back_ends! {
    mod guards {
        use crate::rust::Token;
        extern Token<u8> {
            SMALL -> u8 = Token::<u8>::Number(n) if *n < 10,
            LARGE = Token::Number(n) if *n > 99,
            "let" = Token::Word(word) if word == "let",
            NAME -> String = Token::Word(word),
        }
        pub binding -> (String, Option<u8>) = "let" name:NAME n:SMALL { (name, Some(n)) }
            | "let" name:NAME LARGE { (name, None) };
    }

    #[test]
    fn a_pattern_may_have_a_condition() {
        use crate::rust::{Token, lexed};
        let word = |text: &str| Token::Word(text.to_owned());
        let parse = |n| g::parse_binding(lexed([word("let"), word("x"), Token::Number(n)])).ok();
        assert_eq!(parse(9), Some(("x".to_owned(), Some(9))));
        assert_eq!(parse(10), None);
        assert_eq!(parse(100), Some(("x".to_owned(), None)));
    }
}

on_both_back_ends! {
    mod words {
        extern &str { "-o" = "-o" | "--output", WORD -> &str = word }
        pub output -> &str = "-o" WORD;
    }

    #[test]
    fn tokens_may_be_strings() {
        assert_eq!(g::parse_output(crate::rust::lexed(["--output", "a.txt"])), Ok("a.txt"));
    }
}

macro_rules! Sign {
    (&) => {
        u8
    };
    (_) => {
        u16
    };
    (!=) => {
        u32
    };
    (impl) => {
        u64
    };
    ($key:ty => $value:ty) => {
        ($key, $value)
    };
}

on_both_back_ends! {
    mod type_macros {
        pub signs -> (Sign![&], Sign![_], Sign![!=], Sign![impl]) = "s" { (1, 2, 3, 4) };
        pub entry -> Sign![&str => &'_ str] = keyed<"b">;
        keyed<X> -> Sign![&str => X] = key:"a" value:X { (key, value) };
        byte -> u8 = "1" { 1 };
        bits<X> -> [X; X::BITS as usize] = x:X { [x; 8] };
        pub ones -> [u8; 8] = bits<byte>;
    }

    #[test]
    fn the_arguments_of_a_macro_change_only_where_they_are_types() {
        assert_eq!(g::parse_signs("s"), Ok((1, 2, 3, 4)));
        assert_eq!(g::parse_entry("ab"), Ok(("a", "b")));
    }

    #[test]
    fn a_parameter_may_start_the_path_of_a_constant() {
        assert_eq!(g::parse_ones("1"), Ok([1; 8]));
    }
}

macro_rules! twice {
    ($($token:tt)*) => { $($token)* * 2 };
}

macro_rules! with_fragments {
    ($sum:expr, $object:ty, $either:pat, $lifetime:lifetime) => {
        ll1_macro::ll1_grammar! {
            mod fragments {
                use super::{Bits, Token};
                context(_object: &$object, _other: Option<&($object)>);
                extern Token<u8> {
                    LOW -> u8 = Token::Number(n @ $either),
                    SIX = Token::Number(n) if *n == $sum * 2,
                }
                pub all -> ([u8; $sum * 2], &$lifetime str) = n:LOW { ([n; twice!($sum)], "low") };
                pub bits -> Bits<{ $sum * 3 }> = SIX { Bits };
            }
        }
    };
}

with_fragments!(1 + 2, dyn std::fmt::Debug + Send, 1 | 2, 'static);

#[test]
fn an_argument_of_macro_rules_stays_one_operand() {
    assert_eq!(fragments::parse_all(lexed([Token::Number(2)]), &(), None), Ok(([2; 6], "low")));
    assert_eq!(fragments::parse_bits(lexed([Token::Number(6)]), &(), None), Ok(Bits::<9>));
}
