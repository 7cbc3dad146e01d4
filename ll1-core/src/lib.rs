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
//! # Glossary
//!
//! Words such as FIRST, FOLLOW, nullable, left corner and maximal munch mean what they do in a
//! compiler textbook. These are the words of a grammar as it is written:
//!
//! - A **token** is a piece of input that the **scanner** recognises: a literal or a pattern. A
//!   **skip** is a token that the parser never sees, such as white space.
//! - A **rule** is a name with **alternatives**, as the user wrote them. An alternative is a
//!   sequence of **items**, which may be optional, repeated or grouped.
//! - An **entry** is a rule that a parse may start at.
//! - A **reading** of an input is one of its derivations in the written rules.
//! - A **lost sentence** is one that the written rules derive and an attribute makes the parser refuse.
//!
//! These are the words of the parser that is made from it:
//!
//! - A **production** is a plain sequence of **steps** that belongs to a **nonterminal**. Each rule
//!   becomes a nonterminal. Repetition, precedence and rewriting add **helper** nonterminals.
//! - A **mark** is a step that matches nothing and computes a value, such as running an action.
//!   The **purpose** of the marks is the user's values, a tree, or a derivation.
//! - A **deferred call** is a call of right recursion that only marks follow. A parser puts the marks
//!   aside on the heap, and jumps. An **anchor** is a mark that places an empty match between two tokens.
//! - A **guard** is a step that matches nothing and restricts the next token. Precedence and
//!   `greedy` become guards.
//! - A **choice** is a row of the LL(1) table: how a nonterminal picks one of its productions.
//! - A **conflict** is a cell of the table that holds two productions. To **settle** a conflict is
//!   to make a parser choose there, by rewriting or as an attribute says.
//! - A **fork** is such a cell in a grammar that may look ahead. A **peek** decides it by a few more
//!   tokens, and a **search** by recognising the whole input.
//! - An **open token** of a nonterminal is one before which it could either end or go on.
//! - An **attempt** is a grammar that has been rewritten as far as possible. A **proof** is an
//!   attempt with no conflict left.
//! - A **back end** turns a proof into Rust: recursive descent, or a table.
//! - A **program** is a proof as arrays of numbers, which the runtime reads. An **act** is a run of
//!   marks in it.
//! - The **runtime** is the code that is copied into generated modules. The **replay** is its
//!   second pass over an input that has failed, which finds out what to say in the error.
//! - A **goal** is what the table back end must match next. A **trial**, in recovery, is a parse
//!   from the state that an edit would give.
//! - A parser is **fused** with its scanner if it stores no token, and at each choice calls a method
//!   that recognises only the tokens of that choice. An **overrun** is what maximal munch reads
//!   past the end of its match.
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
#[doc(hidden)]
pub mod sort;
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
mod spans;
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
mod plain;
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
