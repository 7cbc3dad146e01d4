//! Tells which notation a grammar is in, from its file's name and its text.

use std::path::Path;

use clap::ValueEnum;
use ll1_core::textbook::{self, Foreign};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Notation {
    /// The grammar language
    Ll1,
    /// Productions as in a textbook, or ISO's or Wirth's EBNF
    Textbook,
    /// ANTLR 4
    Antlr,
    /// yacc or Bison
    #[value(alias = "bison")]
    Yacc,
    /// RFC 5234
    Abnf,
    /// The EBNF of the W3C's specifications
    W3c,
}

impl Notation {
    /// The notation that a file's name stands for.
    pub(crate) fn of_name(path: &Path) -> Option<Self> {
        match &*path.extension()?.to_str()?.to_ascii_lowercase() {
            "ll1" => Some(Self::Ll1),
            "g4" => Some(Self::Antlr),
            "y" | "yy" => Some(Self::Yacc),
            "abnf" => Some(Self::Abnf),
            _ => None,
        }
    }

    /// The notation of another tool, if the text shows that it is in one.
    pub(crate) fn of_text(text: &str) -> Option<Self> {
        match textbook::foreign(text) {
            _ if ll1_import::is_w3c(text) => Some(Self::W3c),
            Some(Foreign::Antlr) => Some(Self::Antlr),
            Some(Foreign::Yacc) => Some(Self::Yacc),
            Some(Foreign::Abnf) => Some(Self::Abnf),
            Some(Foreign::Gold) | None => None,
        }
    }

    /// The reader of ll1-import for this notation.
    pub(crate) fn imported(self) -> Option<ll1_import::Notation> {
        match self {
            Self::Ll1 | Self::Textbook => None,
            Self::Antlr => Some(ll1_import::Notation::Antlr),
            Self::Yacc => Some(ll1_import::Notation::Yacc),
            Self::Abnf => Some(ll1_import::Notation::Abnf),
            Self::W3c => Some(ll1_import::Notation::W3c),
        }
    }
}

/// Whether a yacc file has only what the textbook reader heeds, and is taken by it.
pub(crate) fn is_plain_yacc(text: &str) -> bool {
    let is_heeded = |line: &str| match line.split_whitespace().next() {
        Some("%token") => !line.contains('"'),
        Some("%left" | "%right" | "%nonassoc" | "%precedence") => false,
        _ => true,
    };
    text.lines().all(is_heeded) && textbook::read(text).is_ok()
}
