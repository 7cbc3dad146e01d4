//! The code that is the same in every parser.
//!
//! Each file here is compiled and tested as a part of this crate, is run by the interpreter,
//! and is copied as text into the modules that need it. So a file keeps to what every user's crate
//! can compile: only `core` and `alloc`, imported through `prelude`; no syntax that an edition
//! lacks, such as `let` chains; and no tests of its own. The folders only sort the files: in a
//! generated module they are all siblings, and reach one another by `super::`.
//!
//! The generator leaves out what a parser cannot reach. A statement whose last line ends in
//! `// Only with X.` is left out unless the grammar has the [`Feature`] `X`. The public interface of
//! a parser is marked `#[allow(dead_code)]`, and is always kept.
//!
//! Files that only a running parser needs are behind `workbench`, so macro users do not compile them.

pub mod prelude;
pub mod token;

/// From the input to tokens.
#[path = "scan"]
mod scanning {
    use super::*;
    #[cfg(feature = "workbench")]
    pub mod around;
    #[cfg(feature = "workbench")]
    pub mod cursor;
    #[cfg(feature = "workbench")]
    pub mod external;
    pub mod keywords;
    pub mod lexicon;
    #[cfg(feature = "workbench")]
    pub mod munch;
    pub mod nested;
    #[cfg(feature = "workbench")]
    pub mod scan;
    #[cfg(feature = "workbench")]
    pub mod vector;
}

/// The compiled grammar, the two drivers that run it, and what recursive descent needs.
#[path = "drive"]
mod driving {
    use super::*;
    #[cfg(feature = "workbench")]
    pub mod anchor;
    pub mod drive;
    #[cfg(feature = "workbench")]
    pub mod failure;
    #[cfg(feature = "workbench")]
    pub mod place;
    pub mod program;
    #[cfg(feature = "workbench")]
    pub mod stack;
    #[cfg(feature = "workbench")]
    pub mod state;
    pub mod told;
}

/// Deciding the cells of the table that hold several productions.
#[path = "lookahead"]
mod looking_ahead {
    use super::*;

    #[cfg(feature = "workbench")]
    pub mod backtrack;
    pub mod fork;
    #[cfg(feature = "workbench")]
    pub mod moves;
    #[cfg(feature = "workbench")]
    pub mod readings;
    #[cfg(feature = "workbench")]
    pub mod route;
}

/// From a parse that failed to its message.
#[path = "error"]
mod errors {
    use super::*;
    #[cfg(feature = "workbench")]
    pub mod error;
    #[cfg(feature = "workbench")]
    pub mod log;
    #[cfg(feature = "workbench")]
    pub mod replay;
    pub mod snippet;
    #[cfg(feature = "workbench")]
    pub mod unexpected;
    pub mod words;
}

/// Going on after an error: by repairing the input, or by the `!` alternatives.
#[cfg(feature = "workbench")]
#[path = "recover"]
mod recovering {
    use super::*;
    pub mod recovery;
    pub mod repair;
    pub mod resume;
    pub mod resync;
    pub mod resync_text;
    pub mod resync_tokens;
    pub mod search;
    pub mod trial;
}

/// Lossless trees.
#[path = "tree"]
mod trees {
    use super::*;
    #[cfg(feature = "workbench")]
    pub mod builder;
    #[cfg(feature = "workbench")]
    pub mod grow;
    pub mod plan;
    #[cfg(feature = "workbench")]
    pub mod record;
    #[cfg(feature = "workbench")]
    pub mod tree;
}

#[cfg(feature = "workbench")]
pub use self::recovering::*;
pub use self::{driving::*, errors::*, looking_ahead::*, scanning::*, trees::*};
use crate::grammar::{RuleId, TokenId};
use crate::ids::Id;

/// The error of a failing action. A generated module defines its own.
pub type Custom = String;
/// A word of a message. In a generated module it is a `&'static str`.
pub type Name = String;
/// A table that is read only. In a generated module it is a `&'static [T]`.
pub type Table<T> = Vec<T>;
/// The input of a tree. In a generated module it may be `[u8]`.
pub type Text = str;

/// The kind of a node. A generated module has an enum with a name for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Token(TokenId),
    Rule(RuleId),
    Invalid,
    ByteOrderMark,
    Error,
}

impl From<TokenId> for token::Token {
    fn from(id: TokenId) -> Self {
        Self(id.index() as u16)
    }
}

/// Something that only some grammars have. The statements for it do nothing in the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// Tokens that the parser sees as others.
    Aliases,
    Brackets,
    /// Tokens that Rust code tells from another.
    Conditions,
    Contextual,
    /// A token with no cell in a row of a table takes that of another.
    Fallbacks,
    Hooks,
    /// Literals that the automaton matches as another token.
    Keywords,
    Labels,
    /// The automaton has tests.
    LookAround,
    /// Some cell of the table holds several productions.
    Lookahead,
    Modes,
    /// Text that becomes the start of the next token.
    More,
    /// Tokens that go on to a matching closer.
    Nesting,
    /// Maximal munch may read any distance past the end of a match.
    Overruns,
    /// A rule calls itself last, and has marks to run after that.
    RightRecursion,
    /// Keywords that a name also stands for.
    SoftKeywords,
    /// A token can be begun and not finished, as a string can.
    Unfinished,
    /// Literals that are words, and so can be misspelt.
    Words,
}

/// Gives the name and the text of each of these files.
macro_rules! files {
    ($($folder:literal: $($name:ident)*;)*) => {
        &[$($((stringify!($name), include_str!(concat!($folder, stringify!($name), ".rs"))),)*)*]
    };
}

/// The name of each module of the runtime with its text, in the order that a generated file has them.
pub const FILES: &[(&str, &str)] = files! {
    "": prelude token;
    "scan/": cursor vector external lexicon keywords nested around munch scan;
    "drive/": failure anchor stack place program told drive state;
    "lookahead/": fork moves backtrack readings route;
    "error/": error snippet words unexpected replay log;
    "recover/": recovery repair search trial resume resync resync_text resync_tokens;
    "tree/": plan tree builder record grow;
};
