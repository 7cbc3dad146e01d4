//! The generated Lua parser ends on any bytes, and agrees with the tree, which holds all of them.

#![no_main]

use example_lua::lua::{ErrorKind, parse_chunk, tree_chunk};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let tree = tree_chunk(source);
    let leaves = tree.root().walk().filter(|node| node.children().next().is_none());
    assert_eq!(leaves.flat_map(|leaf| leaf.text()).copied().collect::<Vec<_>>(), source);
    match parse_chunk(source) {
        Ok(_) => assert!(tree.errors().is_empty()),
        Err(error) => {
            assert!(error.render("fuzz.lua", source).contains("fuzz.lua"));
            if !matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep) {
                assert_eq!(tree.errors().first(), Some(&error));
            }
        }
    }
});
