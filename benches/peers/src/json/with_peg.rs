//! peg on bytes, with tokens kept out of its error tracking.

use super::output::{List, Output, Token};

pub(super) fn parse<'a, T: Output<'a>>(input: &'a str) -> Option<T> {
    json::text(input.as_bytes()).ok()
}

peg::parser! {
    grammar json() for [u8] {
        pub rule text<T: Output<'input>>() -> T = _ value:value() { value }

        rule value<T: Output<'input>>() -> T = value:bare() _ { value }

        rule bare<T: Output<'input>>() -> T
            = token:string() { T::string(token) }
            / token:number() { T::number(token) }
            / "[" _ items:value() ** ("," _) "]" { T::array(List::from_vec(items)) }
            / "{" _ members:member::<T>() ** ("," _) "}" { T::object(List::from_vec(members)) }
            / "true" { T::bool(true) }
            / "false" { T::bool(false) }
            / "null" { T::null() }

        rule member<T: Output<'input>>() -> T::Member
            = key:string() _ ":" _ value:value() { T::member(key, value) }

        rule string() -> Token<'input>
            = token:$(quiet! { "\"" plain() (escape() plain())* "\"" })
            { unsafe { Token::new(token) } }

        rule plain() = quiet! { [^ b'"' | b'\\' | 0..=0x1f]* }

        rule escape() = "\\" (
            [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / "u" [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>
        )

        rule number() -> Token<'input>
            = token:$(quiet! {
                "-"? ("0" / digits()) ("." digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
            })
            { unsafe { Token::new(token) } }

        rule digits() = quiet! { [b'0'..=b'9']+ }

        rule _ = quiet! { [b' ' | b'\t' | b'\r' | b'\n']* }
    }
}
