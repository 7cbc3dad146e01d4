//! Lossless trees and every error, on broken Lua.

use example_lua::{lexical, lua};

use crate::luac::rng::Rng;
use crate::luac::{TOKENS, real_files, tokens};
use crate::table;
use crate::testing::{run, run_on};

#[test]
fn the_binary_shows_every_error_and_the_tree() {
    let binary = env!("CARGO_BIN_EXE_example-lua");
    let code = "x = 3x\nlocal = 1\nif x tehn y() end\nprint('a)\nfunction f()\n  return 1\n";
    let (status, output) = run_on(binary, "broken.lua", code);
    let places: Vec<_> =
        output.lines().filter_map(|line| line.split("broken.lua:").nth(1)).collect();
    assert_eq!((status, places), (1, vec!["1:5", "2:7", "3:6", "4:7", "7:1"]), "{output}");
    for words in ["did you mean `then`", "unterminated string", "this `function` is still open"] {
        assert!(output.contains(words), "{output}");
    }
    let (status, output) = run(binary, &["--tree", "broken.lua"]);
    assert!(status == 1 && output.starts_with("Chunk 0..") && output.contains("condition: Exp"));
}

#[test]
#[ignore = "needs Debian's lua-penlight and luarocks"]
fn one_wrong_token_in_a_real_file_gives_one_error() {
    let mut files = real_files();
    files.retain(|(_, file)| file.len() < 6000);
    let files: Vec<_> = files.iter().map(|(_, file)| tokens(lexical::code(file))).collect();
    let alphabet: Vec<_> = TOKENS.split(' ').map(|token| (&b""[..], token.as_bytes())).collect();
    let (mut rng, mut invalid, mut single) = (Rng::new(6), 0, 0);
    while invalid < 300 {
        let file = rng.pick(&files);
        let parts = rng.mutate(file, &alphabet).into_iter();
        let code =
            parts.flat_map(|(before, token)| [before, token, b" "]).collect::<Vec<_>>().concat();
        let tree = lua::tree_chunk(&code);
        assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<Vec<_>>().concat(), code);
        assert_eq!(format!("{tree:?}"), format!("{:?}", table::tree_chunk(&code)));
        match lua::parse_chunk(&code).err() {
            Some(error) if error.kind() == lua::ErrorKind::Action => {}
            error => assert_eq!(tree.errors().first(), error.as_ref()),
        }
        invalid += usize::from(!tree.errors().is_empty());
        single += usize::from(tree.errors().len() == 1);
    }
    assert!(100 * single >= 85 * invalid, "{single} of {invalid} have one error");
}
