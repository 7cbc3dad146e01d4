//! From the bytes of a grammar file to its text.
//!
//! In go bytes as some editor saved them. Out comes text with no byte-order mark and with its line
//! ends as they were, or the reason why the bytes are no text. An encoding is never guessed where
//! a wrong guess would change the grammar: a legacy code page is refused, with the line to mend.

use std::fmt;

/// Why bytes could not be read as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// They are not text in any encoding.
    Binary,
    /// They are text in a legacy code page, and nothing says which.
    #[non_exhaustive]
    CodePage {
        /// The line of the first byte that is not UTF-8, from 1.
        line: usize,
        /// That byte.
        byte: u8,
    },
    /// They start as UTF-16 or UTF-32 and break off, or hold half a surrogate pair.
    Damaged,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Binary => f.write_str("this is a binary file, not a grammar in plain text"),
            Self::CodePage { line, byte } => write!(
                f,
                "line {line} is not UTF-8 (byte 0x{byte:02X}): the file seems to be in a legacy \
                 code page such as Windows-1252; save it as UTF-8"
            ),
            Self::Damaged => f.write_str("this is damaged UTF-16 or UTF-32; save it as UTF-8"),
        }
    }
}

impl std::error::Error for DecodeError {}

/// Reads UTF-8, UTF-16 or UTF-32 of either byte order, with or without a byte-order mark.
///
/// ```
/// use ll1_core::source::{DecodeError, decode};
///
/// assert_eq!(decode(b"\xFF\xFES\0 \0\x92\x21 \0a\0")?, "S → a");
/// assert_eq!(decode(b"\x7FELF\x02\x01\x01\0\0\0"), Err(DecodeError::Binary));
/// # Ok::<(), DecodeError>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match Wide::marked(bytes) {
        Some(wide) => wide.decode(bytes).ok_or(DecodeError::Damaged)?,
        None if bytes.contains(&0) => {
            Wide::unmarked(bytes).and_then(|wide| wide.decode(bytes)).ok_or(DecodeError::Binary)?
        }
        None => narrow(bytes)?.to_owned(),
    };
    // Old Windows tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if is_binary(text.as_bytes()) { Err(DecodeError::Binary) } else { Ok(text.to_owned()) }
}

fn narrow(bytes: &[u8]) -> Result<&str, DecodeError> {
    std::str::from_utf8(bytes).map_err(|error| {
        if is_binary(bytes) {
            return DecodeError::Binary;
        }
        let (good, bad) = bytes.split_at(error.valid_up_to());
        let line = 1 + good.iter().filter(|&&byte| byte == b'\n').count();
        DecodeError::CodePage { line, byte: bad[0] }
    })
}

/// A literal may hold the odd control character, but text has no NUL and few of the others.
fn is_binary(bytes: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(**byte, 0..=8 | 14..=31);
    bytes.contains(&0) || bytes.iter().filter(is_control).count() > 1 + bytes.len() / 32
}

/// An encoding whose units are several bytes wide.
#[derive(Clone, Copy)]
struct Wide {
    width: usize,
    big_endian: bool,
}

impl Wide {
    /// The wider come first, since the mark of UTF-32 starts with that of UTF-16.
    const ALL: [Self; 4] = [
        Self { width: 4, big_endian: false },
        Self { width: 4, big_endian: true },
        Self { width: 2, big_endian: false },
        Self { width: 2, big_endian: true },
    ];

    fn marked(bytes: &[u8]) -> Option<Self> {
        Self::ALL.into_iter().find(|wide| wide.units(bytes).next() == Some(0xFEFF))
    }

    /// The encoding in which most is ASCII. In any script, a grammar's spaces and bars are.
    fn unmarked(bytes: &[u8]) -> Option<Self> {
        let ascii_bytes = |wide: &Self| {
            wide.width * wide.units(bytes).filter(|unit| matches!(unit, 9..=13 | 32..=126)).count()
        };
        let best = Self::ALL.into_iter().rev().max_by_key(ascii_bytes)?;
        (ascii_bytes(&best) * 5 > bytes.len()).then_some(best)
    }

    fn units(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        bytes.chunks_exact(self.width).map(move |unit| match self.big_endian {
            true => unit.iter().fold(0, append),
            false => unit.iter().rev().fold(0, append),
        })
    }

    fn decode(self, bytes: &[u8]) -> Option<String> {
        if !bytes.chunks_exact(self.width).remainder().is_empty() {
            return None;
        }
        let units = self.units(bytes);
        match self.width {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "Ü → 𝑎 Ü | ε\r\n";

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for text in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
            let encodings: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes).as_deref(), Ok(TEXT), "{bytes:x?}");
            }
        }
    }

    #[test]
    fn a_code_page_is_named_with_its_line() {
        let error = DecodeError::CodePage { line: 2, byte: 0x92 };
        assert_eq!(decode(b"E -> T\nE\x92 -> a\n"), Err(error));
    }

    #[test]
    fn what_is_no_text_is_refused() {
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), Err(DecodeError::Binary));
        assert_eq!(decode(&[0; 64]), Err(DecodeError::Binary));
        assert_eq!(decode(&Vec::from_iter(1..=255)), Err(DecodeError::Binary));
        assert_eq!(decode(b"\xFF\xFES\0 "), Err(DecodeError::Damaged));
    }

    #[test]
    fn an_empty_file_is_empty_text() {
        assert_eq!(decode(b"").as_deref(), Ok(""));
        assert_eq!(decode(b"\xEF\xBB\xBF").as_deref(), Ok(""));
    }
}
