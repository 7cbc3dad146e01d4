//! `ll1 lsp` as a process. What it answers is tested in ll1-lsp.

use crate::run::{Folder, Ran};

fn serve(messages: &[&str]) -> Ran {
    let framed = messages.iter().map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.len()));
    let input = String::from_iter(framed);
    Ran::of(Folder::with(&[]).command(&["lsp", "--stdio"]).write_stdin(input))
}

const INITIALIZE: &str = r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{}}"#;
const SHUTDOWN: &str = r#"{"jsonrpc":"2.0","id":2,"method":"shutdown"}"#;
const EXIT: &str = r#"{"jsonrpc":"2.0","method":"exit"}"#;

#[test]
fn it_answers_and_ends_as_the_protocol_says() {
    let ran = serve(&[INITIALIZE, SHUTDOWN, EXIT]);
    assert!(ran.ok().contains("hoverProvider") && ran.ok().ends_with(r#""id":2,"result":null}"#));
    assert_eq!(serve(&[INITIALIZE, EXIT]).status, 1);
    assert!(serve(&[SHUTDOWN]).stdout.contains("`initialize` must come first"));
    serve(&["no JSON"]).fails(1, "the language server stopped");
}
