//! The values that every contender builds. Those of JSON and Lua are the examples' own files, taken
//! without the examples' parsers, so that the peers do not depend on ll1.

pub mod arithmetic;
#[path = "../../../examples/lua/src/ast.rs"]
#[allow(unfulfilled_lint_expectations)]
pub mod ast;
#[path = "../../../examples/lua/src/lexical.rs"]
pub mod lexical;
#[path = "../../../examples/script/src/syntax.rs"]
pub mod syntax;
#[path = "../../../examples/json/src/value.rs"]
pub mod value;
