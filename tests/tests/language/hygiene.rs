//! Whatever the user calls their own things, and however they call the macro, it compiles.

/// Takes every name that generated code might rely on.
#[allow(dead_code, non_snake_case, unreachable_pub)]
mod own {
    pub type Result<T> = std::result::Result<T, ()>;
    #[derive(Debug, PartialEq)]
    pub struct Some(pub u8);
    pub struct Ok;
    pub struct Err;
    pub struct None;
    pub struct Option;
    pub struct Box;
    pub struct Vec;
    pub struct String;
    pub struct Range;
    pub struct Token;
    pub struct Parser;
    pub struct Scanner;
    pub struct Error;
    pub trait Iterator {}
    pub trait Into {}
    pub mod core {}
    pub mod alloc {}
    pub mod parser {}
}

on_both_back_ends! {
    mod shadowed {
        #[allow(unused_imports)]
        use crate::hygiene::own::{
            Box, Err, Error, Into, Iterator, None, Ok, Option, Parser, Range, Result, Scanner, Some,
            String, Token, Vec, alloc, core, parser,
        };
        token N = r"[0-9]";
        many<X> -> X = X;
        digit -> u8 = n:N {? n.parse() };
        pub sum -> Result<Some> = all:many<digit*> last:("+" digit)? @span {
            std::result::Result::Ok(Some(all.iter().sum::<u8>() + last.unwrap_or(span.end as u8)))
        };
    }

    #[test]
    fn the_user_may_shadow_the_prelude() {
        assert_eq!(g::parse_sum("12+4"), Ok(Ok(crate::hygiene::own::Some(7))));
        let error: g::ParseError = g::parse_sum("+").unwrap_err();
        assert!(error.is_incomplete());
    }
}

on_both_back_ends! {
    mod keywords {
        context(input: u8);
        skip " ";
        token Self = r"[a-z]";
        pub type -> String = input:r#loop pos:self parser:token r#type:skip {
            format!("{input}{pos}{parser}{type}")
        };
        pub r#loop -> &str = Self;
        pub self -> &str = loop;
        token -> &str = mode;
        skip -> &str = context<use>;
        mode -> &str = extern;
        context<X> -> X = X;
        use -> &str = pub;
        extern -> &str = with;
        pub -> &str = mut name:mut { name = &name[..1]; name };
        with -> &str = "1" crate;
        mut -> &str = "2" Self;
        crate -> &str = Self;
        pub new -> u8 = "!" { input };
    }

    #[test]
    fn keywords_name_rules_and_the_parser_s_words_name_bindings() {
        assert_eq!(g::parse_type("a b 1c 2d", 0).unwrap(), "abcd");
        assert_eq!(g::parse_loop("a", 0), g::parse_self("a", 0));
        assert_eq!(g::parse_new("!", 5), Ok(5));
    }
}

macro_rules! list_of {
    (
        $(#[$meta:meta])* $vis:vis $module:ident, $rule:ident, $ty:ty, $regex:literal,
        $separator:expr, $import:path, |$text:ident| $value:expr, $whole:ident $body:block
    ) => {
        ll1_macro::ll1_grammar! {
            $(#[$meta])* $vis mod $module {
                use $import;
                token ITEM = $regex;
                item -> $ty = $text:ITEM { $value * 2 };
                checked<X> -> Vec<$ty> = X ** $separator;
                pub $rule -> usize = $whole:checked<item> $body;
            }
        }
    };
}

list_of! {
    /// The invisible groups round these arguments must keep their meaning.
    pub(crate) lengths, total, usize, r"[a-z]+", ",", std::convert::identity,
    |text| text.len() + 1, all { identity(all.iter().sum()) }
}

ll1_macro::ll1_grammar! {
    mod first { pub a = "a"; }
    #[cfg(any())]
    mod absent { pub a -> Missing = "a" { missing() }; }
    pub(crate) mod second = "tests/language/hygiene.ll1";
}

#[test]
fn the_macro_works_inside_macro_rules() {
    assert_eq!(lengths::parse_total("a,bc"), Ok(10));
}

#[test]
fn grammars_share_a_file_and_a_function() {
    ll1_macro::ll1_grammar! { mod third { pub a = "c"; } }
    assert!(first::parse_a("a").is_ok() && third::parse_a("c").is_ok());
    assert_eq!(second::parse_a("b?").unwrap(), "<b}\n  ?>");
    assert_eq!(second::parse_a("12").unwrap(), "24");
    assert_eq!(second::parse_a("$").unwrap(), "$$");
}
