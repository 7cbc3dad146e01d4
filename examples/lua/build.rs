//! Generates the parser, and the same in the other back end for the tests to compare.

use std::env;
use std::error::Error;
use std::path::Path;

use ll1_codegen::{Backend, Generator};

fn main() -> Result<(), Box<dyn Error>> {
    ll1_codegen::build("src/lua.ll1");
    let table = Path::new(&env::var("OUT_DIR")?).join("lua_table.rs");
    Generator::new().backend(Backend::Table).generate_file("src/lua.ll1", table)?;
    Ok(())
}
