//! Finds the end of a piece of code in the target language, without knowing the language.

/// The hook of an action: how many bytes there are up to and with its closing brace.
pub(super) fn braces(_opener: &str, rest: &str) -> Option<usize> {
    balanced(rest, b'{', b'}')
}

/// The same for a rule's arguments.
pub(super) fn brackets(_opener: &str, rest: &str) -> Option<usize> {
    balanced(rest, b'[', b']')
}

fn balanced(text: &str, open: u8, close: u8) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 1_usize);
    while depth > 0 {
        let rest = &bytes[at.min(bytes.len())..];
        at += match *rest {
            [] => return None,
            [b'\\', ..] => 2,
            [b'/', b'/', ..] => text[at..].find('\n')?,
            [b'/', b'*', ..] => text[at + 2..].find("*/")? + 4,
            [b'"' | b'\'', ..] => quoted(rest).unwrap_or(1),
            [byte, ..] => {
                depth = depth + usize::from(byte == open) - usize::from(byte == close);
                1
            }
        };
    }
    Some(at)
}

/// The length of the string at the start of `text`, if it ends on its line.
fn quoted(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        match *text.get(at)? {
            b'\n' => return None,
            b'\\' => at += 2,
            byte if byte == text[0] => return Some(at + 1),
            _ => at += 1,
        }
    }
}
