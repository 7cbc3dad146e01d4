//! How long an editor waits for the language server after an edit, by the wall clock.

use std::io::{self, BufReader, PipeReader, PipeWriter};
use std::thread;
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::report::Table;
use crate::scratch;

const URI: &str = "untitled:grammar.ll1";
const EDITS: usize = 9;

pub fn run() {
    let mut table = Table::new("The language server", "From an edit to", ["median ms", "worst ms"]);
    let lua = scratch::read("examples/lua/src/lua.ll1");
    let large = large(800);
    let half_typed = format!("{large}more = (r1 ");
    for (task, text, request, errors) in [
        ("Diagnostics of Lua's grammar", &lua, None, false),
        ("The same, with a syntax error", &format!("{lua}more = (exp "), None, true),
        ("The same, with a conflict", &lua.replace("#[greedy(\"(\")]", ""), None, true),
        ("Diagnostics of 800 rules", &large, None, false),
        ("Hover in those, while they are checked", &large, Some("hover"), false),
        ("Completion in those, while they are checked", &large, Some("completion"), false),
        ("The same, with a syntax error", &half_typed, Some("completion"), true),
    ] {
        let mut editor = Editor::new(text);
        let mut times = [(); EDITS].map(|()| editor.time(text, request, errors));
        times.sort_by(f64::total_cmp);
        table.row(task, [times[EDITS / 2], times[EDITS - 1]].map(|time| format!("{time:.1}")));
    }
    table.print();
}

/// Each rule has left recursion and a common prefix. The first line uses a rule in its 13th column.
fn large(rules: usize) -> String {
    let rule = |at: usize| {
        let (next, word) = (at + 1, at % 200);
        format!(
            "r{at} = r{at} \"a{word}\" | \"(\" r{next} \")\" | \"(\" r{next} \"]\" | \"b{word}\";\n"
        )
    };
    format!("pub start = r0;\n{}r{rules} = \"z\";\n", String::from_iter((0..rules).map(rule)))
}

/// The editor's ends of the pipes to a server on another thread.
struct Editor {
    to_server: PipeWriter,
    from_server: BufReader<PipeReader>,
    version: i32,
}

impl Editor {
    fn new(text: &str) -> Self {
        let [(input, to_server), (replies, output)] = [(); 2].map(|()| io::pipe().expect("a pipe"));
        thread::spawn(|| ll1_lsp::serve(BufReader::new(input), output));
        let mut editor = Self { to_server, from_server: BufReader::new(replies), version: 0 };
        editor.send(Request::new(0.into(), "initialize".into(), json!({})));
        let file = json!({"uri": URI, "languageId": "ll1", "version": 0, "text": text});
        editor
            .send(Notification::new("textDocument/didOpen".into(), json!({"textDocument": file})));
        editor.receive();
        editor.receive();
        editor
    }

    /// The milliseconds from an edit to the answer to `request`, or else to the diagnostics.
    fn time(&mut self, text: &str, request: Option<&str>, errors: bool) -> f64 {
        self.version += 1;
        let file = json!({"uri": URI, "version": self.version});
        let changes = json!([{"text": format!("{text}// Edit {}.", self.version)}]);
        let start = Instant::now();
        let edit = json!({"textDocument": file, "contentChanges": changes});
        self.send(Notification::new("textDocument/didChange".into(), edit));
        if let Some(request) = request {
            let place = json!({"textDocument": file, "position": {"line": 0, "character": 12}});
            self.send(Request::new(1.into(), format!("textDocument/{request}"), place));
        }
        let mut replies = Vec::from_iter(
            (0..=usize::from(request.is_some())).map(|_| (self.receive(), start.elapsed())),
        );
        // A syntax error may be published before the request is answered, so the order is not known.
        replies.sort_by_key(|(reply, _)| reply.get("diagnostics").is_none());
        let (published, (last, time)) = (&replies[0].0, &replies[replies.len() - 1]);
        assert!(!last.is_null(), "the request has an answer");
        assert_eq!(published["version"], self.version);
        assert_eq!(published["diagnostics"] != json!([]), errors, "{published}");
        time.as_secs_f64() * 1e3
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(&mut self.to_server).expect("the server is running");
    }

    /// The result of the next response, or the parameters of the next notification.
    fn receive(&mut self) -> Value {
        match Message::read(&mut self.from_server).ok().flatten().expect("the server is running") {
            Message::Response(response) => response.response_result.expect("the request succeeds"),
            Message::Notification(Notification { params, .. })
            | Message::Request(Request { params, .. }) => params,
        }
    }
}
