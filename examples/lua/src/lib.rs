//! Lua 5.4 to a typed syntax tree. The grammar, `lua.ll1`, is the one in Lua's manual.

pub mod ast;
pub mod lexical;

/// The generated parser.
pub mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}
