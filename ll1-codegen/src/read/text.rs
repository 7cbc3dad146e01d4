//! What only a grammar file needs: its text split into Rust tokens.

use ll1_core::diagnostic::FileId;
use ll1_core::{Diagnostic, Span};
use proc_macro2::{TokenStream, TokenTree};

use crate::read::codes;
use crate::read::limits::MAX_FILE_BYTES;
use crate::read::report::Fallible;

/// The text with each lone carriage return as a line feed. Rust would take a comment on such a
/// line to go on to the end of the file.
pub(crate) fn with_line_feeds(source: &str) -> String {
    source.split("\r\n").map(|part| part.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n")
}

/// The byte at which each line starts.
pub(crate) fn line_starts(source: &str) -> Vec<usize> {
    [0].into_iter().chain(source.match_indices('\n').map(|(at, _)| at + 1)).collect::<Vec<_>>()
}

/// Neither this nor dropping its result recurses, however deep the brackets nest.
pub(crate) fn tokenise(source: &str, file: FileId) -> Fallible<TokenStream> {
    if source.len() > MAX_FILE_BYTES {
        let message = format!("the grammar is longer than {} MiB", MAX_FILE_BYTES >> 20);
        return Err(Diagnostic::new(codes::TOO_LARGE, Span::new(file, 0..0), message).into());
    }
    let start = match source.parse::<TokenStream>() {
        Ok(tokens) => match runaway_string(&tokens) {
            Some(start) => start,
            None => return Ok(tokens),
        },
        Err(error) => error.span().byte_range().start,
    };
    let rest = source.get(start..).unwrap_or_default();
    let end = start + rest.chars().next().map_or(0, char::len_utf8);
    let (message, help) = why_no_token(rest);
    let error = Diagnostic::new(codes::NOT_RUST_TOKENS, Span::new(file, start..end), message);
    Err(error.help(help).into())
}

/// Where a string starts that lacks its closing quote and has taken a later one.
///
/// From there on strings and what is between them have changed places. That shows as a string that
/// spans lines, and as a word that touches the end of a string, which no grammar may have.
fn runaway_string(tokens: &TokenStream) -> Option<usize> {
    let mut strings = tokens.clone().into_iter().filter_map(|token| match token {
        TokenTree::Literal(literal) => Some((literal.to_string(), literal.span())),
        _ => None,
    });
    let is_touched = |text: &str| text.starts_with('"') && !text.ends_with('"');
    let (text, span) = strings.find(|(text, _)| text.starts_with('"') && text.contains('\n'))?;
    (is_touched(&text) || strings.any(|(text, _)| is_touched(&text)))
        .then(|| span.byte_range().start)
}

/// The message and the help for text that starts with no Rust token.
fn why_no_token(rest: &str) -> (String, &'static str) {
    let first = rest.chars().next().unwrap_or(' ');
    let (message, help) = match first {
        '(' | '[' | '{' => {
            let help = "close it, or put it in quotes if it is a token";
            return (format!("this `{first}` is never closed"), help);
        }
        ')' | ']' | '}' => {
            let help = "look for a bracket before it that is missing or of another kind";
            return (format!("this `{first}` closes nothing"), help);
        }
        '"' if rest.lines().next().is_some_and(|line| line.contains('\\')) => (
            "this string has an escape that Rust does not know, or no end",
            r#"a regex is a raw string, as in `r"\d+"`; in a literal, a backslash is `\\`"#,
        ),
        '"' => ("this string has no end", "look for a missing `\"` here or before"),
        '0'..='9' => ("this number is not valid Rust", "put it in quotes if it is a token"),
        'r' if !rest[1..].trim_start_matches('#').starts_with('"') => {
            ("this is no raw identifier", "`self`, `Self`, `super`, `crate` and `_` take no `r#`")
        }
        'r' => ("this raw string has no end", r##"a regex with `"` in it is written `r#"..."#`"##),
        '/' => ("this comment has no end", "close it with `*/`; comments nest, as in Rust"),
        '\'' => (
            "single quotes must hold exactly one character",
            "write a longer literal in double quotes",
        ),
        _ => {
            let help = match first {
                '“' | '”' | '„' | '‘' | '’' | '`' | '´' => {
                    "write a literal in plain quotes: `\"`"
                }
                'ε' | 'ϵ' | 'λ' => "the empty string is written `()`",
                '→' | '⟶' | '⇒' => "a rule is written `name = alternatives;`",
                '\\' => r##"a regex with `"` in it is written `r#"..."#`"##,
                _ => "a grammar is made of Rust tokens; put other text in quotes or in a comment",
            };
            let (shown, number) = (first.escape_debug(), u32::from(first));
            return (format!("no Rust token starts with `{shown}` (U+{number:04X})"), help);
        }
    };
    (message.to_owned(), help)
}
