//! Plays the editor, to a server on another thread, with files in a folder of its own.
//!
//! A place in a text is named by the words that start there, and `|` may mark a place inside them.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, BufReader, PipeReader, PipeWriter, Write};
use std::time::{Duration, UNIX_EPOCH};
use std::{fs, thread};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) struct Client {
    folder: TempDir,
    to_server: PipeWriter,
    from_server: crossbeam_channel::Receiver<Message>,
    /// Each file as the editor has it.
    pub(crate) texts: BTreeMap<String, String>,
    version: i32,
    pub(crate) capabilities: Value,
    /// The diagnostics that have come and have not been asked for.
    pub(crate) published: VecDeque<Value>,
}

impl Client {
    /// Starts a server on a folder with these files, of which none is open.
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = tempfile::Builder::new().prefix("ll1 é").tempdir().unwrap();
        for (name, text) in files {
            fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
            fs::write(folder.path().join(name), text).unwrap();
        }
        let ((input, to_server), (replies, output)) = (io::pipe().unwrap(), io::pipe().unwrap());
        thread::spawn(|| ll1_lsp::serve(BufReader::new(input), output));
        let texts = files.iter().map(|&(name, text)| (name.into(), text.into())).collect();
        let (from_server, published) = (messages(replies), VecDeque::new());
        let mut client = Self {
            folder,
            to_server,
            from_server,
            texts,
            version: 0,
            capabilities: Value::Null,
            published,
        };
        let params = json!({"rootUri": client.uri(""), "capabilities": {}});
        client.capabilities = client.ask("initialize", params).unwrap()["capabilities"].take();
        client.tell("initialized", json!({}));
        client
    }

    /// Starts a server, and opens this text as `g.ll1`.
    pub(crate) fn on(text: &str) -> Self {
        let mut client = Self::with(&[("g.ll1", text)]);
        client.open("g.ll1");
        client
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        let path = fs::canonicalize(self.folder.path()).unwrap().join(name);
        format!("file://{}", path.display()).replace(' ', "%20").replace('é', "%C3%A9")
    }

    pub(crate) fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().to_owned()
    }

    pub(crate) fn open(&mut self, name: &str) {
        self.version += 1;
        let (uri, text, version) = (self.uri(name), &self.texts[name], self.version);
        let file = json!({"uri": uri, "languageId": "ll1", "version": version, "text": text});
        self.tell("textDocument/didOpen", json!({"textDocument": file}));
    }

    /// Writes a file that is not open. It gets a new time, however coarse the disk's clock is.
    pub(crate) fn save(&mut self, name: &str, text: &str) {
        self.version += 1;
        self.texts.insert(name.to_owned(), text.to_owned());
        let mut file = fs::File::create(self.folder.path().join(name)).unwrap();
        file.write_all(text.as_bytes()).unwrap();
        file.set_modified(UNIX_EPOCH + Duration::from_secs(self.version as u64)).unwrap();
    }

    pub(crate) fn change(&mut self, name: &str, text: &str) {
        self.version += 1;
        self.texts.insert(name.to_owned(), text.to_owned());
        let file = json!({"uri": self.uri(name), "version": self.version});
        let params = json!({"textDocument": file, "contentChanges": [{"text": text}]});
        self.tell("textDocument/didChange", params);
    }

    pub(crate) fn tell(&mut self, method: &str, params: Value) {
        Message::from(Notification::new(method.into(), params)).write(&mut self.to_server).unwrap();
    }

    /// The result of a request, or the message of its error.
    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Result<Value, String> {
        let request = Request::new(1.into(), method.into(), params);
        Message::from(request).write(&mut self.to_server).unwrap();
        loop {
            match self.from_server.recv().unwrap() {
                Message::Response(it) => return it.response_result.map_err(|error| error.message),
                Message::Notification(it) => self.published.push_back(it.params),
                Message::Request(it) => panic!("{it:?}"),
            }
        }
    }

    /// Sends a request about a place, with all that any request about a place needs.
    pub(crate) fn at(&mut self, method: &str, name: &str, place: &str) -> Result<Value, String> {
        let (before, after) = place.split_once('|').unwrap_or(("", place));
        let start = self.texts[name].find(&format!("{before}{after}")).expect(place);
        self.at_byte(method, name, start + before.len())
    }

    pub(crate) fn at_byte(&mut self, method: &str, name: &str, at: usize) -> Result<Value, String> {
        let (method, new_name) = method.split_once(' ').unwrap_or((method, ""));
        let before = &self.texts[name][..at];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({"line": before.matches('\n').count(), "character": character});
        let params = json!({
            "textDocument": {"uri": self.uri(name)},
            "position": position,
            "range": {"start": position, "end": position},
            "context": {"includeDeclaration": true, "diagnostics": [], "triggerKind": 1},
            "options": {"tabSize": 4, "insertSpaces": true},
            "newName": new_name,
        });
        self.ask(&format!("textDocument/{method}"), params)
    }

    /// Waits for the next diagnostics of a file, and passes over those of others.
    pub(crate) fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        loop {
            if let Some(at) = self.published.iter().position(|it| it["uri"] == *uri) {
                return list(&self.published.remove(at).unwrap()["diagnostics"]);
            }
            self.wait();
        }
    }

    /// Waits for diagnostics of the last edit, and forgets all before them.
    pub(crate) fn latest_diagnostics(&mut self, name: &str) -> Vec<Value> {
        while self.published.back().is_none_or(|it| it["version"] != self.version) {
            self.wait();
        }
        self.published.drain(..self.published.len() - 1);
        self.diagnostics(name)
    }

    fn wait(&mut self) {
        let Ok(Message::Notification(it)) = self.from_server.recv() else { panic!() };
        self.published.push_back(it.params);
    }

    /// The bytes of a file that a range covers.
    pub(crate) fn bytes(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let byte = |position: &Value| {
            let [line, column] = ["line", "character"].map(|it| position[it].as_u64().unwrap());
            let text = &self.texts[name];
            let start: usize = text.split_inclusive('\n').take(line as usize).map(str::len).sum();
            let units = Vec::from_iter(text[start..].encode_utf16().take(column as usize));
            start + String::from_utf16(&units).unwrap().len()
        };
        byte(&range["start"])..byte(&range["end"])
    }

    pub(crate) fn text(&self, name: &str, range: &Value) -> &str {
        &self.texts[name][self.bytes(name, range)]
    }

    /// A location as `file:line:text`, with lines counted from 1.
    pub(crate) fn shown(&self, location: &Value) -> String {
        let (name, range) = (self.name(location["uri"].as_str().unwrap()), &location["range"]);
        let line = range["start"]["line"].as_u64().unwrap() + 1;
        format!("{name}:{line}:{}", self.text(&name, range))
    }

    /// The text of a file after these edits.
    pub(crate) fn edited(&self, name: &str, edits: &Value) -> String {
        let mut edits = list(edits);
        edits.sort_by_key(|edit| self.bytes(name, &edit["range"]).start);
        edits.iter().rev().fold(self.texts[name].clone(), |mut text, edit| {
            text.replace_range(self.bytes(name, &edit["range"]), edit["newText"].as_str().unwrap());
            text
        })
    }

    /// Each file that a workspace edit changes, with its new text.
    pub(crate) fn changed(&self, edit: &Value) -> Vec<(String, String)> {
        let changes = edit["changes"].as_object().unwrap().iter();
        let mut all = Vec::from_iter(changes.map(|(uri, edits)| (self.name(uri), edits)));
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all.into_iter().map(|(name, edits)| (name.clone(), self.edited(&name, edits))).collect()
    }
}

/// Reads on a thread of its own, so that the server never waits to write.
fn messages(replies: PipeReader) -> crossbeam_channel::Receiver<Message> {
    let (sender, receiver) = crossbeam_channel::unbounded();
    let mut replies = BufReader::new(replies);
    thread::spawn(move || {
        while Message::read(&mut replies).unwrap().is_some_and(|it| sender.send(it).is_ok()) {}
    });
    receiver
}

/// The elements of an array, or none for `null`.
pub(crate) fn list(value: &Value) -> Vec<Value> {
    value.as_array().cloned().unwrap_or_default()
}

/// One field of each element.
pub(crate) fn fields(values: &[Value], field: &str) -> Vec<String> {
    values.iter().map(|it| it[field].as_str().unwrap().to_owned()).collect()
}
