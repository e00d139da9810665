//! The life of the server, and the order in which it does things.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{
    Cancel, DidChangeConfiguration, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument,
    DidOpenTextDocument, DidSaveTextDocument, Exit as Leave, Initialized, LogMessage, LogTrace, Notification as _,
    SetTrace, ShowMessage,
};
use lsp_types::request::{Initialize, InlayHintRefreshRequest, RegisterCapability, Request as _, Shutdown};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, LogMessageParams,
    LogTraceParams, MessageType, ShowMessageParams,
};
use serde_json::{Value, json};
use skolem_analysis::editor::Encoding;
use skolem_driver::{HOW_TO_REPORT, Options};

use super::documents::Documents;
use super::groups::Groups;
use super::publish::Published;
use super::requests::{Refusal, capabilities};
use super::transport::{self, Incoming, notify};
use crate::command::Exit;
use crate::command::common::Common;

/// How long the editor must be quiet before repairs are tried.
const PAUSE: Duration = Duration::from_millis(500);
/// While the user types, the disk is looked at no more often.
const REFRESH_INTERVAL: Duration = Duration::from_secs(1);

const ENCODINGS: [(&str, Encoding); 3] =
    [("utf-8", Encoding::Utf8), ("utf-16", Encoding::Utf16), ("utf-32", Encoding::Utf32)];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

pub struct Server<'a> {
    pub(super) documents: Documents,
    pub(super) groups: Groups<'a>,
    /// The editor's capabilities.
    client: Value,
    /// Holds the Core that the editor is asked to show.
    pub(super) scratch: Option<tempfile::TempDir>,
    /// The request that asks for that, until it is answered, and the text.
    pub(super) unshown: Option<(RequestId, String)>,
    published: Published,
    inbox: Receiver<Incoming>,
    queue: VecDeque<Incoming>,
    phase: Phase,
    traces: bool,
    /// Whether all that there is to say has been said.
    is_settled: bool,
    /// Whether checking has failed, and waits for the next change.
    is_stuck: bool,
    /// The document that was last edited, whose hints the editor asks for by itself.
    edited: Option<String>,
    has_stale_hints: bool,
    refreshed: Instant,
    requests_made: i32,
}

pub(super) fn show(typ: MessageType, message: String) {
    notify::<ShowMessage>(ShowMessageParams { typ, message });
}

impl<'a> Server<'a> {
    pub fn new(common: &'a Common, options: Options, inbox: Receiver<Incoming>) -> Self {
        Server {
            documents: Documents { open: Default::default(), encoding: Encoding::Utf16 },
            groups: Groups::new(common, options),
            client: Value::Null,
            scratch: None,
            unshown: None,
            published: Published::default(),
            inbox,
            queue: VecDeque::new(),
            phase: Phase::Starting,
            traces: false,
            is_settled: true,
            is_stuck: false,
            edited: None,
            has_stale_hints: false,
            refreshed: Instant::now(),
            requests_made: 0,
        }
    }

    pub fn run(mut self) -> Result<(), Exit> {
        loop {
            self.queue.extend(self.inbox.try_iter());
            match self.queue.pop_front() {
                Some(Incoming::Malformed(answer)) => transport::send_json(&answer),
                Some(Incoming::Message(Message::Request(request))) => self.request(request),
                Some(Incoming::Message(Message::Notification(it))) if it.method == Leave::METHOD => break,
                Some(Incoming::Message(Message::Notification(it))) => self.guarded(|this| this.notification(it)),
                Some(Incoming::Message(Message::Response(response))) => self.follow_response(response),
                None if self.phase == Phase::Running && !self.is_settled && !self.is_stuck => self.guarded(Self::work),
                None if self.wait() => {}
                None => break,
            }
        }
        if self.phase == Phase::ShutDown { Ok(()) } else { Err(Exit(1)) }
    }

    /// Says whether the editor is still there.
    fn wait(&mut self) -> bool {
        let patient = self.groups.awaiting_repair().filter(|_| self.phase == Phase::Running && !self.is_stuck);
        let next =
            if patient.is_some() { self.inbox.recv_timeout(PAUSE) } else { self.inbox.recv().map_err(Into::into) };
        match (next, patient) {
            (Ok(message), _) => self.queue.push_back(message),
            (Err(RecvTimeoutError::Timeout), Some(file)) => self.guarded(|this| this.repair(&file)),
            (Err(_), _) => return false,
        }
        true
    }

    pub(super) fn repair(&mut self, file: &str) {
        if let Some(group) = self.groups.of(file)
            && let Some(project) = &mut group.project
        {
            project.repair(file, &mut group.workspace);
            self.is_settled = false;
        }
    }

    /// After a panic nothing that was known is trusted, and nothing is checked unasked until there is a change.
    fn guarded(&mut self, action: impl FnOnce(&mut Self)) {
        if catch_unwind(AssertUnwindSafe(|| action(self))).is_err() {
            show(
                MessageType::ERROR,
                format!("skolem has failed on this program, and will try again after the next edit; {HOW_TO_REPORT}"),
            );
            self.start_afresh();
            self.is_stuck = true;
        }
    }

    fn start_afresh(&mut self) {
        let _ = catch_unwind(AssertUnwindSafe(|| self.groups.reset(&self.documents)));
        self.is_settled = false;
    }

    /// What one step has found is told in the next, unless a change has come in between.
    fn work(&mut self) {
        self.publish();
        if self.groups.step() {
            return;
        }
        self.published.settle(&self.groups, &self.documents);
        self.groups.take_complaints().into_iter().for_each(|message| show(MessageType::WARNING, message));
        if std::mem::take(&mut self.has_stale_hints) && self.client_has("/workspace/inlayHint/refreshSupport") {
            self.ask(InlayHintRefreshRequest::METHOD, Value::Null);
        }
        self.is_settled = true;
    }

    pub(super) fn publish(&mut self) {
        for file in self.groups.take_checked() {
            if self.traces {
                notify::<LogTrace>(LogTraceParams { message: format!("checked {file}"), verbose: None });
            }
            self.has_stale_hints |= self.documents.open.contains_key(&file) && self.edited.as_ref() != Some(&file);
            if let Some(problems) = self.groups.problems(&file) {
                self.published.update(&file, &problems, &self.documents);
            }
        }
    }

    pub(super) fn client_has(&self, capability: &str) -> bool {
        self.client.pointer(capability) == Some(&Value::Bool(true))
    }

    pub(super) fn client_lists(&self, capability: &str, value: &str) -> bool {
        self.client.pointer(capability).and_then(Value::as_array).is_some_and(|all| all.iter().any(|it| it == value))
    }

    pub(super) fn ask(&mut self, method: &str, params: Value) -> RequestId {
        self.requests_made += 1;
        transport::send(Request { id: self.requests_made.into(), method: method.to_string(), params });
        self.requests_made.into()
    }

    fn request(&mut self, Request { id, method, params }: Request) {
        let answer = match (self.phase, &*method) {
            (Phase::Starting, Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::Starting, _) => Err(Refusal(ErrorCode::ServerNotInitialized, "`initialize` comes first".into())),
            (Phase::Running, Initialize::METHOD) => {
                Err(Refusal(ErrorCode::InvalidRequest, "`initialize` comes once".into()))
            }
            (Phase::ShutDown, _) => Err(Refusal(ErrorCode::InvalidRequest, "only `exit` follows `shutdown`".into())),
            (Phase::Running, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ if let Some(refusal) = self.why_stale(&json!(id), &params) => Err(refusal),
            _ => catch_unwind(AssertUnwindSafe(|| self.answer(&method, params))).unwrap_or_else(|_| {
                self.start_afresh();
                Err(Refusal(ErrorCode::InternalError, format!("skolem has failed on this request; {HOW_TO_REPORT}")))
            }),
        };
        transport::send(match answer {
            Ok(result) => Response { id, response_result: Ok(result) },
            Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
        });
    }

    /// Whether a later message has made a request pointless.
    fn why_stale(&self, id: &Value, params: &Value) -> Option<Refusal> {
        let uri = params.pointer("/textDocument/uri");
        self.queue.iter().find_map(|later| match later {
            Incoming::Message(Message::Notification(Notification { method, params })) => match &**method {
                Cancel::METHOD if params.get("id") == Some(id) => {
                    Some(Refusal(ErrorCode::RequestCanceled, "it was cancelled".into()))
                }
                DidChangeTextDocument::METHOD if uri.is_some() && params.pointer("/textDocument/uri") == uri => {
                    Some(Refusal(ErrorCode::ContentModified, "the document has changed since".into()))
                }
                _ => None,
            },
            _ => None,
        })
    }

    /// The parameters are read one by one, so that an oddity in one that does not matter here does no harm.
    fn initialize(&mut self, params: &Value) -> Value {
        (self.phase, self.client) = (Phase::Running, params["capabilities"].clone());
        self.traces = is_tracing(&params["trace"]);
        let offered = self.client.pointer("/general/positionEncodings").and_then(Value::as_array).into_iter().flatten();
        let chosen = offered.filter_map(|offer| ENCODINGS.into_iter().find(|(name, _)| offer == name)).next();
        let name;
        (name, self.documents.encoding) = chosen.unwrap_or(ENCODINGS[1]);
        self.configure(&params["initializationOptions"]);
        json!({"capabilities": capabilities(name), "serverInfo": {"name": "skolem", "version": env!("CARGO_PKG_VERSION")}})
    }

    /// Settings that do not mention the dialect leave it as it is. An empty one means that of the command line.
    fn configure(&mut self, settings: &Value) {
        let outcome = match settings.get("skolem").unwrap_or(settings).get("dialect") {
            None => Ok(()),
            Some(Value::Null) => self.groups.set_dialect(None, &self.documents),
            Some(Value::String(name)) => {
                self.groups.set_dialect(Some(&**name).filter(|it| !it.is_empty()), &self.documents)
            }
            Some(_) => Err("the setting `dialect` must be a name".to_string()),
        };
        outcome.unwrap_or_else(|message| show(MessageType::ERROR, message));
    }

    pub(super) fn refresh(&mut self) {
        self.groups.refresh(&self.documents);
        (self.refreshed, self.is_settled) = (Instant::now(), false);
    }

    fn notification(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Running
            && let Err(error) = self.follow(&method, params)
        {
            notify::<LogMessage>(LogMessageParams {
                typ: MessageType::ERROR,
                message: format!("cannot follow `{method}`: {error}"),
            });
        }
    }

    fn follow(&mut self, method: &str, params: Value) -> Result<(), Box<dyn std::error::Error>> {
        match method {
            DidOpenTextDocument::METHOD => {
                let params: DidOpenTextDocumentParams = serde_json::from_value(params)?;
                self.refresh();
                let file = self.documents.add(params.text_document);
                self.open_or_close(file);
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } = serde_json::from_value(params)?;
                let file = self.documents.find(&text_document.uri).ok_or("the document is not open")?;
                if self.refreshed.elapsed() > REFRESH_INTERVAL {
                    self.refresh();
                }
                self.documents.edit(&file, text_document.version, content_changes);
                self.groups.change(&file, &self.documents);
                if self.groups.has_moved(&self.documents.open[&file].source) {
                    self.groups.arrange(&self.documents);
                }
                self.edited = Some(file);
            }
            DidCloseTextDocument::METHOD => {
                let params: DidCloseTextDocumentParams = serde_json::from_value(params)?;
                let file = self.documents.find(&params.text_document.uri).ok_or("the document is not open")?;
                self.documents.open.remove(&file);
                self.open_or_close(file);
                self.refresh();
            }
            DidSaveTextDocument::METHOD => self.refresh(),
            DidChangeWatchedFiles::METHOD => {
                self.refresh();
                self.groups.arrange(&self.documents);
            }
            DidChangeConfiguration::METHOD => {
                self.configure(&params["settings"]);
                self.edited = None;
            }
            Initialized::METHOD if self.client_has("/workspace/didChangeWatchedFiles/dynamicRegistration") => {
                let patterns = ["**/*.{hs,lhs,hs-boot,lhs-boot,h,cabal}", "**/package.yaml", "**/cabal.project"];
                let options = json!({"watchers": patterns.map(|pattern| json!({"globPattern": pattern}))});
                let watch = json!({"id": "files", "method": DidChangeWatchedFiles::METHOD, "registerOptions": options});
                self.ask(RegisterCapability::METHOD, json!({"registrations": [watch]}));
            }
            SetTrace::METHOD => self.traces = is_tracing(&params["value"]),
            _ => return Ok(()),
        }
        (self.is_settled, self.is_stuck) = (false, false);
        Ok(())
    }

    fn open_or_close(&mut self, file: String) {
        // A module that has no file comes and goes with its buffer, so imports may now lead elsewhere.
        let path = std::path::Path::new(&file);
        if path.is_absolute() && !path.exists() {
            self.groups.reset(&self.documents);
        } else {
            self.groups.change(&file, &self.documents);
            self.groups.arrange(&self.documents);
        }
        self.edited = Some(file);
    }
}

fn is_tracing(value: &Value) -> bool {
    value == "messages" || value == "verbose"
}
