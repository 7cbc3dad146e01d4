//! A file that is being typed.

use crate::client::{Client, fields, list};
use crate::project;

const REQUESTS: [&str; 10] = [
    "completion",
    "hover",
    "definition",
    "references",
    "documentHighlight",
    "documentSymbol",
    "semanticTokens/full",
    "codeAction",
    "formatting",
    "rename fresh",
];

/// Asks everything at the end of each prefix. All of them take minutes in a debug build, so that
/// tries only some, unless `LL1_EVERY_PREFIX` is set.
#[test]
fn the_prefixes_of_lua_get_answers() {
    let is_quick = cfg!(debug_assertions) && std::env::var_os("LL1_EVERY_PREFIX").is_none();
    let step = if is_quick { 131 } else { 1 };
    let (lua, mut client) = (project::read("examples/lua/src/lua.ll1"), Client::on(""));
    for end in (0..=lua.len()).rev().step_by(step).filter(|&end| lua.is_char_boundary(end)) {
        client.change("g.ll1", &lua[..end]);
        for request in REQUESTS {
            // A panic would be answered with "failed".
            if let Err(error) = client.at_byte(request, "g.ll1", end) {
                assert!(request == "rename fresh" && !error.contains("failed"), "{end}: {error}");
            }
        }
        let whole = lua[..end].match_indices(" -> ").filter(|it| lua[it.0..end].contains(";\n"));
        let symbols = list(&client.at_byte("documentSymbol", "g.ll1", 0).unwrap());
        assert!(symbols.len() >= whole.count(), "{end}: {:?}", fields(&symbols, "name"));
        let messages = fields(&client.latest_diagnostics("g.ll1"), "message");
        assert!(messages.iter().all(|it| !it.contains("ll1 failed")), "{end}: {messages:?}");
    }
}

#[test]
fn a_statement_that_is_left_open_hides_no_other() {
    for half in
        ["b = (c", "b = \"c", "b -> u8 = c {", "b = c", "b -> Vec<", "b", "#[left(", "b = c |"]
    {
        let mut client = Client::on(&format!("pub a = c d;\n{half}\nc = \"c\";\nd = c lost;\n"));
        let found = list(&client.at("definition", "g.ll1", "c d").unwrap());
        assert_eq!(
            Vec::from_iter(found.iter().map(|it| client.shown(it))),
            ["g.ll1:3:c"],
            "{half}"
        );
        let last = client.diagnostics("g.ll1").pop().unwrap();
        assert_eq!(client.text("g.ll1", &last["range"]), "lost", "{half}");
    }
}
