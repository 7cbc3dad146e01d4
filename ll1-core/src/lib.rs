//! Grammars, their analysis and their interpretation: the part of ll1 that knows nothing of Rust
//! syntax or of files.
//!
//! A [`Grammar`] comes from a [`Builder`] or from text. Each module below has an example.
//!
//! | Module | Gives | Feature |
//! |---|---|---|
//! | [`source`] | the text of a file in any Unicode encoding | |
//! | [`textbook`] | a grammar from notation such as `S → a S b \| ε` | `textbook` |
//! | [`analysis`] | nullable, FIRST, FOLLOW, the table, its conflicts and the working | `workbench` |
//! | [`interpreter`] | the tree or the errors of an input, and a trace of the parse | `workbench` |
//! | [`sample`] | random sentences | `workbench` |
//!
//! Both features are on by default.
//!
//! # Words
//!
//! - A **token** is a piece of input that the **scanner** recognises: a literal or a pattern.
//! - A **rule** is a name with **alternatives**, as the user wrote them. An alternative is a
//!   sequence of **items**, which may be optional, repeated or grouped.
//! - A **production** is a plain sequence of steps that belongs to a **nonterminal**. Each rule
//!   becomes a nonterminal; repetition, precedence and rewriting add helper nonterminals.
//! - A **mark** is a step that matches nothing and computes a value, such as running an action.
//! - A **back end** turns LL(1) productions into Rust: recursive descent, or a table.
//!
//! Only what this documentation shows is a stable interface. The hidden modules serve the other
//! ll1 crates, which depend on this exact version.

// What every stage uses.
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod ids;
#[doc(hidden)]
pub mod productions;
pub mod source;
#[doc(hidden)]
pub mod token_set;

// From a grammar to the tables of its parser.
#[doc(hidden)]
pub mod attempt;
#[doc(hidden)]
pub mod compile;
#[doc(hidden)]
pub mod conflicts;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod proof;
mod rewrite;
#[doc(hidden)]
pub mod runtime;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod sets;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod vocabulary;

// What only students and the command need.
#[cfg(feature = "workbench")]
pub mod analysis;
#[cfg(feature = "workbench")]
pub mod interpreter;
#[cfg(feature = "workbench")]
pub mod sample;
#[cfg(feature = "textbook")]
pub mod textbook;
#[cfg(feature = "workbench")]
#[doc(hidden)]
pub mod transform;

#[doc(inline)]
pub use self::diagnostic::{Code, Diagnostic, Label, Severity, Span};
#[doc(inline)]
pub use self::grammar::{Builder, Grammar};
