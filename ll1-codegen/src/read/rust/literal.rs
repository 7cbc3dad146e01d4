//! What a literal token stands for.

use std::str::Chars;

/// The value of a literal, as far as a grammar has a use for it.
#[derive(Debug, PartialEq)]
pub(crate) enum Literal {
    /// A string or a character. `suffixed` says that a name touches its end.
    Text { value: String, quotes: Quotes, suffixed: bool },
    /// A byte, a byte string or a C string.
    Prefixed,
    /// A number, with its value if it is whole and fits.
    Number(Option<u32>),
    /// What rustc has reported as a faulty literal.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quotes {
    Single,
    Double,
    Raw,
}

impl Literal {
    pub(crate) fn new(token: &proc_macro2::Literal) -> Self {
        let text = token.to_string();
        let (quoted, quotes) = match text.as_bytes().first() {
            Some(b'\'') => (cooked(&text[1..], '\''), Quotes::Single),
            Some(b'"') => (cooked(&text[1..], '"'), Quotes::Double),
            Some(b'r') => (raw(&text[1..]), Quotes::Raw),
            Some(b'b' | b'c') => return Self::Prefixed,
            _ => return Self::Number(whole(&text)),
        };
        match quoted {
            Some((value, suffix)) => Self::Text { value, quotes, suffixed: !suffix.is_empty() },
            None => Self::Invalid,
        }
    }

    /// The value, if this is a string of either kind.
    pub(crate) fn string(self) -> Option<String> {
        match self {
            Self::Text { value, quotes: Quotes::Double | Quotes::Raw, .. } => Some(value),
            _ => None,
        }
    }
}

/// The value and the suffix of what follows an `r`.
fn raw(text: &str) -> Option<(String, &str)> {
    let (hashes, rest) = text.split_once('"')?;
    let (value, rest) = rest.rsplit_once('"')?;
    Some((value.replace("\r\n", "\n"), rest.get(hashes.len()..)?))
}

/// The value and the suffix of what follows an opening `quote`.
fn cooked(text: &str, quote: char) -> Option<(String, &str)> {
    let (inside, suffix) = text.rsplit_once(quote)?;
    let (mut value, mut rest) = (String::new(), inside.chars());
    while let Some(next) = rest.next() {
        match next {
            '\\' if rest.as_str().starts_with(['\n', '\r']) => {
                rest = rest.as_str().trim_start_matches([' ', '\t', '\n', '\r']).chars();
            }
            '\\' => value.push(escape(&mut rest)?),
            '\r' if rest.as_str().starts_with('\n') => {}
            other => value.push(other),
        }
    }
    Some((value, suffix))
}

/// Takes what follows a backslash.
fn escape(rest: &mut Chars<'_>) -> Option<char> {
    let (digits, after) = match rest.next()? {
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        same @ ('\\' | '\'' | '"') => return Some(same),
        'x' => rest.as_str().split_at_checked(2)?,
        'u' => rest.as_str().strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    *rest = after.chars();
    char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?)
}

/// The value of an integer, whatever its suffix.
fn whole(text: &str) -> Option<u32> {
    let text = text.replace('_', "");
    let (radix, text) = match text.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, text.as_str()),
    };
    let suffix = text.trim_start_matches(|c: char| c.is_digit(radix.max(10)));
    let goes_on =
        matches!(suffix.as_bytes(), [b'.', ..] | [b'e' | b'E', b'0'..=b'9' | b'+' | b'-', ..]);
    if goes_on && radix == 10 {
        return None;
    }
    u32::from_str_radix(&text[..text.len() - suffix.len()], radix).ok()
}

#[cfg(test)]
mod tests {
    use syn::Lit;

    use super::*;

    fn by_syn(token: &proc_macro2::Literal) -> Literal {
        let literal = Lit::new(token.clone());
        let suffixed = !literal.suffix().is_empty();
        let text = |value, quotes| Literal::Text { value, quotes, suffixed };
        match &literal {
            Lit::Str(it) if token.to_string().starts_with('r') => {
                text(it.value().replace("\r\n", "\n"), Quotes::Raw)
            }
            Lit::Str(it) => text(it.value(), Quotes::Double),
            Lit::Char(it) => text(it.value().into(), Quotes::Single),
            Lit::Byte(_) | Lit::ByteStr(_) | Lit::CStr(_) => Literal::Prefixed,
            Lit::Int(it) => Literal::Number(it.base10_parse().ok()),
            _ => Literal::Number(None),
        }
    }

    /// Tries each run of up to three pieces in each frame, and counts those that are literals.
    fn compare(frames: &[(&str, &str)], pieces: &[&str]) -> usize {
        let longer = |texts: Vec<String>| -> Vec<String> {
            let pieces = || pieces.iter().chain(&[""]);
            texts.iter().flat_map(|text| pieces().map(move |it| format!("{text}{it}"))).collect()
        };
        let insides = longer(longer(longer(vec![String::new()])));
        let texts = frames.iter().flat_map(|(open, close)| {
            insides.iter().map(move |inside| format!("{open}{inside}{close}"))
        });
        let tokens = texts.filter_map(|text| text.parse().ok());
        tokens.inspect(|token| assert_eq!(Literal::new(token), by_syn(token), "{token}")).count()
    }

    #[test]
    fn quoted_literals_mean_what_they_do_to_syn() {
        let frames = [
            ("\"", "\""),
            ("\"", "\"x"),
            ("'", "'"),
            ("'", "'x"),
            ("r\"", "\""),
            ("r#\"", "\"#"),
            ("r##\"", "\"##r"),
            ("b\"", "\""),
            ("br\"", "\""),
            ("b'", "'"),
            ("c\"", "\""),
        ];
        let pieces = [
            "\\",
            "n",
            "r",
            "t",
            "0",
            "x7F",
            "u{1_F600}",
            "u{0}",
            "é",
            "\"",
            "'",
            "#",
            " ",
            "\t",
            "\n",
            "\r\n",
            "\u{a0}",
        ];
        assert!(compare(&frames, &pieces) > 20_000);
    }

    #[test]
    fn numbers_mean_what_they_do_to_syn() {
        let frames = [("", ""), ("0x", ""), ("0o", ""), ("0b", ""), ("1", "usize"), ("-", "")];
        let pieces = ["1", "7", "4294967295", "4294967296", "_", ".", "e", "E", "f", "+", "u8"];
        assert!(compare(&frames, &pieces) > 2_000);
    }
}
