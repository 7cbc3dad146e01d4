//! The language server: its loop, and which function answers which message.
//!
//! One thread reads messages, two check grammars, and the caller's does all else. It answers each
//! request at once, from the text as it is and from what the checks have found so far.

mod attributes;
mod check;
mod findings;
mod index;
mod requests;
mod workspace;

use std::io::{self, BufRead, Write};
use std::panic::{self, AssertUnwindSafe};
use std::thread;

use crossbeam_channel::{select_biased, unbounded};
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{PublishDiagnosticsParams, Uri};
use serde_json::{Value, json};

use self::findings::Findings;
use self::requests::{colours, completion, fixes, formatting, hover, navigation, outline, rename};
use self::workspace::Workspace;

/// Serves one editor, by the Language Server Protocol, until it says `exit` or closes `input`.
///
/// # Errors
///
/// If `input` is not in the protocol, if `output` cannot be written, or if the editor ends the
/// server without a `shutdown` request.
pub fn serve(mut input: impl BufRead + Send + 'static, mut output: impl Write) -> io::Result<()> {
    let (incoming, messages) = unbounded();
    thread::Builder::new().name("ll1-input".to_owned()).spawn(move || {
        while let Some(message) = Message::read(&mut input).transpose() {
            let is_last = message.is_err();
            if incoming.send(message).is_err() || is_last {
                break;
            }
        }
    })?;
    let (jobs, reports) = check::start()?;
    let mut server = Server::default();
    loop {
        // Messages come first, since an edit among them makes a report stale.
        let replies = select_biased! {
            recv(messages) -> message => match message.ok().transpose()? {
                Some(Message::Request(request)) => vec![server.answer(request).into()],
                Some(Message::Response(_)) => Vec::new(),
                Some(Message::Notification(it)) if it.method != told::Exit::METHOD => {
                    server.hear(it);
                    for job in server.findings.follow(server.workspace.grammars()) {
                        jobs.send(job).map_err(|_| io::Error::other("the checks have stopped"))?;
                    }
                    published(server.findings.withdraw())
                }
                _ if server.phase == Phase::ShutDown => return Ok(()),
                _ => return Err(io::Error::other("the editor left without a `shutdown` request")),
            },
            recv(reports) -> report => {
                let (report, stage) = report.map_err(|_| io::Error::other("the checks have stopped"))?;
                published(server.findings.take(report, stage))
            }
        };
        replies.iter().try_for_each(|reply| reply.write(&mut output))?;
    }
}

fn published(all: Vec<PublishDiagnosticsParams>) -> Vec<Message> {
    let method = told::PublishDiagnostics::METHOD;
    all.into_iter().map(|params| Notification::new(method.to_owned(), params).into()).collect()
}

#[derive(Default)]
struct Server {
    phase: Phase,
    workspace: Workspace,
    findings: Findings,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Starting,
    Running,
    ShutDown,
}

/// The result of a request, or why there is none.
type Answer<T> = Result<T, (ErrorCode, String)>;

impl Server {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let answer = panic::catch_unwind(AssertUnwindSafe(|| self.dispatch(&method, params)));
        match answer.unwrap_or_else(|_| Err((ErrorCode::InternalError, format!("{method} failed"))))
        {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    fn dispatch(&mut self, method: &str, params: Value) -> Answer<Value> {
        macro_rules! route {
            ($($request:ident => $handler:path,)*) => {
                match method {
                    $(asked::$request::METHOD => self.call::<asked::$request>(params, $handler),)*
                    _ => Err((ErrorCode::MethodNotFound, format!("ll1 does not answer {method}"))),
                }
            };
        }
        match (self.phase, method) {
            (Phase::Starting, asked::Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::Starting, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".to_owned()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server has shut down".to_owned()))
            }
            (Phase::Running, asked::Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (Phase::Running, _) => route! {
                CodeActionRequest => fixes::answer,
                Completion => completion::answer,
                DocumentHighlightRequest => navigation::highlights,
                DocumentSymbolRequest => outline::answer,
                Formatting => formatting::answer,
                GotoDefinition => navigation::definition,
                HoverRequest => hover::answer,
                PrepareRenameRequest => rename::prepare,
                References => navigation::references,
                Rename => rename::answer,
                SemanticTokensFullRequest => colours::answer,
            },
        }
    }

    fn call<R: asked::Request>(
        &mut self,
        params: Value,
        handler: fn(&mut Self, R::Params) -> Answer<R::Result>,
    ) -> Answer<Value> {
        let params = serde_json::from_value(params);
        let params = params.map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        Ok(json!(handler(self, params)?))
    }

    /// It reads only the folders, so no capability of an editor's can make it fail.
    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let folders = listed.map(|folder| &folder["uri"]).chain([&params["rootUri"]]);
        for uri in folders.filter_map(|uri| uri.as_str()?.parse::<Uri>().ok()) {
            self.workspace.add_folder(&uri);
        }
        json!({
            "serverInfo": { "name": "ll1", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp_types::TextDocumentSyncKind::FULL,
                    "save": true,
                },
                "codeActionProvider": { "codeActionKinds": [lsp_types::CodeActionKind::QUICKFIX] },
                "completionProvider": { "triggerCharacters": ["[", "&"] },
                "definitionProvider": true,
                "documentFormattingProvider": true,
                "documentHighlightProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "renameProvider": { "prepareProvider": true },
                "semanticTokensProvider": { "legend": colours::legend(), "full": true },
            },
        })
    }

    /// A notification has no answer, so one that cannot be understood is passed over.
    fn hear(&mut self, Notification { method, params }: Notification) {
        fn read<N: told::Notification>(params: Value) -> Option<N::Params> {
            serde_json::from_value(params).ok()
        }
        match &*method {
            _ if self.phase != Phase::Running => {}
            told::DidOpenTextDocument::METHOD => {
                let Some(opened) = read::<told::DidOpenTextDocument>(params) else { return };
                let file = opened.text_document;
                self.workspace.set(file.uri, file.version, file.text);
                self.workspace.search();
            }
            told::DidChangeTextDocument::METHOD => {
                let Some(mut edit) = read::<told::DidChangeTextDocument>(params) else { return };
                let (file, whole) = (edit.text_document, edit.content_changes.pop());
                let Some(whole) = whole.filter(|it| it.range.is_none()) else { return };
                self.workspace.set(file.uri, file.version, whole.text);
            }
            told::DidCloseTextDocument::METHOD => {
                let Some(closed) = read::<told::DidCloseTextDocument>(params) else { return };
                self.workspace.close(&closed.text_document.uri);
            }
            told::DidSaveTextDocument::METHOD | told::DidChangeWatchedFiles::METHOD => {
                self.workspace.search();
            }
            _ => {}
        }
    }
}
