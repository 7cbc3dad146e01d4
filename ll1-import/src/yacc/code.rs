//! Finds where the C code in a yacc file ends. The first three functions are the scanner's hooks.

/// The longest character constant, such as `'\U0001F600'`. Any other `'` stands for itself.
const MAX_CHARACTER_BYTES: usize = 12;

/// The length up to and with the `}` that closes the opener.
pub(super) fn braces(_opener: &str, rest: &str) -> Option<usize> {
    closer(signs(rest), b'{', b'}')
}

/// The length up to and with the `%}` that ends a prologue.
pub(super) fn prologue(_opener: &str, rest: &str) -> Option<usize> {
    signs(rest).find(|&(at, _)| rest.as_bytes()[at..].starts_with(b"%}")).map(|(at, _)| at + 2)
}

/// The length up to and with the `>` that ends a type such as `<std::vector<int>>`.
pub(super) fn angles(_opener: &str, rest: &str) -> Option<usize> {
    let is_arrow = |at: usize| rest.as_bytes()[..=at].ends_with(b"->");
    closer(rest.bytes().enumerate().filter(|&(at, _)| !is_arrow(at)), b'<', b'>')
}

/// Whether an action uses one of the macros that refuse or accept the input or drop a token.
pub(super) fn steers(action: &str) -> bool {
    let macros = ["YYERROR", "YYABORT", "YYACCEPT", "YYBACKUP", "yyclearin"];
    action.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| macros.contains(&word))
}

fn closer(mut bytes: impl Iterator<Item = (usize, u8)>, open: u8, close: u8) -> Option<usize> {
    let mut depth = 1_usize;
    bytes.find_map(|(at, byte)| {
        depth = depth + usize::from(byte == open) - usize::from(byte == close);
        (depth == 0).then_some(at + 1)
    })
}

/// The bytes of C code that are in no comment, string or character constant, with their offsets.
fn signs(code: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = code.as_bytes().get(at..)?;
            at += match *rest {
                [b'/', b'*', ..] => code[at + 2..].find("*/")? + 4,
                [b'/', b'/', ..] => code[at..].find('\n')?,
                [b'"', ..] => quoted(rest).unwrap_or_else(|line| line),
                [b'\'', ..] => quoted(&rest[..rest.len().min(MAX_CHARACTER_BYTES)]).unwrap_or(1),
                _ => {
                    at += 1;
                    return Some((at - 1, *rest.first()?));
                }
            };
        }
    })
}

/// The length of what the first byte quotes. If nothing closes it, the error is that of its line.
fn quoted(bytes: &[u8]) -> Result<usize, usize> {
    let mut at = 1;
    loop {
        match bytes.get(at..).unwrap_or_default() {
            [] | [b'\n', ..] => return Err(at),
            [b'\\', b'\r', b'\n', ..] => at += 3,
            [b'\\', ..] => at += 2,
            [byte, ..] if *byte == bytes[0] => return Ok(at + 1),
            _ => at += 1,
        }
    }
}
