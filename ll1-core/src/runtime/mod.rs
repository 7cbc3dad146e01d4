//! The code that is the same in every parser.
//!
//! Each file here is compiled and tested as a part of this crate, is run by the interpreter,
//! and is copied as text into the modules that need it. So a file keeps to what every user's crate
//! can compile: only `core` and `alloc`, imported through `prelude`; no syntax that an edition
//! lacks, such as `let` chains; its siblings reached by `super::`; and no tests of its own.

// The generator fills in the tables of these.
pub mod drive;
pub mod keywords;
pub mod lexicon;
pub mod plan;
pub mod prelude;
pub mod program;
pub mod snippet;
pub mod token;
pub mod words;

// Only a running parser needs these, so macro users are spared them.
#[cfg(feature = "workbench")]
pub mod builder;
#[cfg(feature = "workbench")]
pub mod cursor;
#[cfg(feature = "workbench")]
pub mod error;
#[cfg(feature = "workbench")]
pub mod external;
#[cfg(feature = "workbench")]
pub mod failure;
#[cfg(feature = "workbench")]
pub mod grow;
#[cfg(feature = "workbench")]
pub mod log;
#[cfg(feature = "workbench")]
pub mod machine;
#[cfg(feature = "workbench")]
pub mod munch;
#[cfg(feature = "workbench")]
pub mod place;
#[cfg(feature = "workbench")]
pub mod record;
#[cfg(feature = "workbench")]
pub mod recovery;
#[cfg(feature = "workbench")]
pub mod repair;
#[cfg(feature = "workbench")]
pub mod replay;
#[cfg(feature = "workbench")]
pub mod resume;
#[cfg(feature = "workbench")]
pub mod resync;
#[cfg(feature = "workbench")]
pub mod resync_text;
#[cfg(feature = "workbench")]
pub mod resync_tokens;
#[cfg(feature = "workbench")]
pub mod scan;
#[cfg(feature = "workbench")]
pub mod search;
#[cfg(feature = "workbench")]
pub mod stack;
#[cfg(feature = "workbench")]
pub mod state;
#[cfg(feature = "workbench")]
pub mod tree;
#[cfg(feature = "workbench")]
pub mod trial;
#[cfg(feature = "workbench")]
pub mod unexpected;
#[cfg(feature = "workbench")]
pub mod vector;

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

/// A file to copy into generated modules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct File {
    /// The name of its module.
    pub name: &'static str,
    pub text: &'static str,
}

/// The [`File`] of a module of the runtime.
macro_rules! file {
    ($name:literal) => {
        File { name: $name, text: include_str!(concat!($name, ".rs")) }
    };
}

pub const PRELUDE: File = file!("prelude");
pub const TOKEN: File = file!("token");

pub const CURSOR: File = file!("cursor");
pub const VECTOR: File = file!("vector");
pub const KEYWORDS: File = file!("keywords");
pub const LEXICON: File = file!("lexicon");
pub const MUNCH: File = file!("munch");
pub const SCAN: File = file!("scan");

pub const PROGRAM: File = file!("program");

pub const DRIVE: File = file!("drive");
pub const EXTERNAL: File = file!("external");
pub const FAILURE: File = file!("failure");
pub const MACHINE: File = file!("machine");
pub const PLACE: File = file!("place");
pub const STACK: File = file!("stack");

pub const ERROR: File = file!("error");
pub const SNIPPET: File = file!("snippet");
pub const WORDS: File = file!("words");
pub const STATE: File = file!("state");
pub const UNEXPECTED: File = file!("unexpected");
pub const REPLAY: File = file!("replay");
pub const LOG: File = file!("log");

pub const RECOVERY: File = file!("recovery");
pub const REPAIR: File = file!("repair");
pub const SEARCH: File = file!("search");
pub const TRIAL: File = file!("trial");

pub const BUILDER: File = file!("builder");
pub const GROW: File = file!("grow");
pub const PLAN: File = file!("plan");
pub const RECORD: File = file!("record");
pub const TREE: File = file!("tree");

pub const RESUME: File = file!("resume");
pub const RESYNC: File = file!("resync");
pub const RESYNC_TEXT: File = file!("resync_text");
pub const RESYNC_TOKENS: File = file!("resync_tokens");
