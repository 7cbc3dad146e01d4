//! The [`ll1_grammar!`] macro: write a grammar among your Rust, and get a fast, typed parser that
//! needs no crate at run time.
//!
//! To generate the same parser from a build script, use the `ll1-codegen` crate.

use proc_macro::TokenStream;

/// Generates a module that parses a grammar.
///
/// The module has a function `parse_RULE` for each `pub` rule, and an `Error` type.
///
/// ```
/// ll1_macro::ll1_grammar! {
///     pub mod calc {
///         skip r"\s+";
///
///         #[label = "a number"]
///         token NUMBER = r"[0-9]+";
///
///         #[left("+", "-")] // loosest first
///         #[left("*")]
///         pub expr -> i64 =
///             | a:expr "+" b:expr { a + b }
///             | a:expr "-" b:expr { a - b }
///             | a:expr "*" b:expr { a * b }
///             | "(" expr ")"
///             | n:NUMBER {? n.parse() };
///     }
/// }
///
/// assert_eq!(calc::parse_expr("10 - 3 - 2 * 2"), Ok(3));
/// let error = calc::parse_expr("1 + * 2").unwrap_err();
/// assert_eq!((error.column(), error.found()), (5, Some("*")));
/// ```
///
/// | Form | Meaning |
/// |---|---|
/// | `pub name -> Type = a \| b;` | a rule; `pub` makes it an entry point |
/// | `token NAME = r"regex";`, `skip r"regex";` | a token, and text to pass over |
/// | `"text"` | a literal token |
/// | `x?`, `x*`, `x+`, `x ** ","`, `x ++ ","` | an `Option` or a `Vec` |
/// | `name:x { code }`, `{? code }` | a binding and an action; one that gives a `Result` |
/// | `use super::Thing;` | an import for types and actions |
///
/// The manual's `grammar.md` has the whole language.
///
/// `ll1_grammar! { pub mod calc = "src/calc.ll1"; }` reads the grammar from a file, whose path is
/// relative to the crate's manifest. The crate is rebuilt when the file changes.
///
/// Attributes and a visibility before `mod` apply to the module, and one call may hold several
/// modules. A macro has no warnings of its own, so those about a grammar come as the `deprecated` lint.
#[proc_macro]
pub fn ll1_grammar(input: TokenStream) -> TokenStream {
    ll1_codegen::expand_macro(input.into()).into()
}
