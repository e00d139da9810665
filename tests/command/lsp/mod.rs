//! `skolem lsp`, through the protocol. A place is given as some text with a `|` at the cursor.

mod answers;
mod diagnostics;
mod incremental;
mod protocol;
mod rename;

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::Child;
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use serde_json::{Value, json};

use super::Folder;

/// Only a server that hangs takes as long.
const PATIENCE: Duration = Duration::from_secs(120);

struct Editor {
    folder: Folder,
    server: Child,
    inbox: Receiver<Value>,
    /// While this is locked, the body of the server's next message is not read.
    gate: Arc<Mutex<()>>,
    /// What the server has sent unasked.
    heard: Vec<Value>,
    /// The version and the text of each open file.
    open: HashMap<String, (i32, String)>,
    encoding: String,
    requests: i32,
}

fn frame(message: &Value) -> Vec<u8> {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

impl Editor {
    fn start(folder: Folder, arguments: &[&str]) -> Editor {
        let mut server = folder.command(&[&["lsp"], arguments].concat()).spawn().unwrap();
        let (mut output, (sender, inbox)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        let gate = Arc::new(Mutex::new(()));
        let waited_at = gate.clone();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 && output.read_line(&mut header).unwrap() > 0 {
                let mut body = vec![0; std::mem::take(&mut header)["Content-Length:".len()..].trim().parse().unwrap()];
                drop(waited_at.lock());
                output.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice::<Value>(&body).unwrap());
            }
        });
        Editor {
            folder,
            server,
            inbox,
            gate,
            heard: Vec::new(),
            open: HashMap::new(),
            encoding: String::new(),
            requests: 0,
        }
    }

    fn initialize(mut self, params: Value) -> Editor {
        let answer = self.request("initialize", params).unwrap();
        self.encoding = answer["capabilities"]["positionEncoding"].as_str().unwrap().to_string();
        self.notify("initialized", json!({}));
        self
    }

    fn new(folder: Folder) -> Editor {
        Editor::start(folder, &[]).initialize(json!({"capabilities": {}, "trace": "messages"}))
    }

    /// With one buffer, which has no file.
    fn on(file: &str, text: &str) -> Editor {
        let mut editor = Editor::new(Folder::new());
        editor.open_as(file, text);
        editor
    }

    fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.write(&frame(&json!({"jsonrpc": "2.0", "method": method, "params": params})));
    }

    /// The next response.
    fn response(&mut self) -> Value {
        loop {
            match self.inbox.recv_timeout(PATIENCE).expect("the server answers") {
                message if message.get("method").is_some() => self.heard.push(message),
                response => return response,
            }
        }
    }

    /// The result, or the error.
    fn request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        self.requests += 1;
        self.write(&frame(&json!({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": params})));
        let response = self.response();
        assert_eq!(response["id"], self.requests);
        response.get("result").cloned().ok_or_else(|| response["error"].clone())
    }

    fn uri(&self, file: &str) -> String {
        let path = self.folder.0.path().canonicalize().unwrap().join(file);
        if file.contains(':') { file.to_string() } else { format!("file://{}", path.display()).replace(' ', "%20") }
    }

    fn file(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap_or(uri).replace("%20", " ")
    }

    fn text(&self, file: &str) -> String {
        self.open
            .get(file)
            .map_or_else(|| std::fs::read_to_string(self.folder.0.path().join(file)).unwrap(), |it| it.1.clone())
    }

    fn open(&mut self, file: &str) {
        self.open_as(file, &self.text(file));
    }

    fn open_as(&mut self, file: &str, text: &str) {
        self.open.insert(file.to_string(), (0, text.to_string()));
        let document = json!({"uri": self.uri(file), "languageId": "haskell", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    fn close(&mut self, file: &str) {
        self.open.remove(file);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(file)}}));
    }

    fn position(&self, text: &str, offset: usize) -> Value {
        let line = text[..offset].rsplit('\n').next().unwrap();
        let character = match &*self.encoding {
            "utf-8" => line.len(),
            "utf-16" => line.encode_utf16().count(),
            _ => line.chars().count(),
        };
        json!({"line": text[..offset].matches('\n').count(), "character": character})
    }

    fn offset(&self, text: &str, position: &Value) -> usize {
        let offsets = (0..=text.len()).filter(|&offset| text.is_char_boundary(offset));
        offsets
            .into_iter()
            .find(|&offset| self.position(text, offset) == *position)
            .expect("the position is in the text")
    }

    /// The message that replaces the first `old`.
    fn change(&mut self, file: &str, old: &str, new: &str) -> Value {
        let (version, text) = self.open[file].clone();
        let start = text.find(old).expect(old);
        let range = json!({"start": self.position(&text, start), "end": self.position(&text, start + old.len())});
        self.open.insert(file.to_string(), (version + 1, text.replacen(old, new, 1)));
        let document = json!({"uri": self.uri(file), "version": version + 1});
        let params = json!({"textDocument": document, "contentChanges": [{"range": range, "text": new}]});
        json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params})
    }

    fn edit(&mut self, file: &str, old: &str, new: &str) {
        let change = self.change(file, old, new);
        self.write(&frame(&change));
    }

    fn at(&self, file: &str, place: &str) -> Value {
        let text = self.text(file);
        let offset = text.find(&place.replacen('|', "", 1)).expect(place) + place.find('|').unwrap();
        json!({"textDocument": {"uri": self.uri(file)}, "position": self.position(&text, offset)})
    }

    fn ask(&mut self, method: &str, file: &str, place: &str, more: Value) -> Result<Value, Value> {
        let mut params = self.at(file, place);
        params.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
        self.request(method, params)
    }

    fn hover(&mut self, file: &str, place: &str) -> String {
        let hover = self.ask("textDocument/hover", file, place, Value::Null).unwrap();
        hover["contents"]["value"].as_str().unwrap_or_default().to_string()
    }

    /// `A.hs:3 text`
    fn spell(&self, uri: &Value, range: &Value) -> String {
        let file = self.file(uri.as_str().unwrap());
        let text = self.text(&file);
        let [start, end] = ["start", "end"].map(|end| self.offset(&text, &range[end]));
        format!("{file}:{} {}", range["start"]["line"].as_u64().unwrap() + 1, &text[start..end])
    }

    fn definition(&mut self, file: &str, place: &str) -> String {
        let found = self.ask("textDocument/definition", file, place, Value::Null).unwrap();
        if found.is_null() { String::new() } else { self.spell(&found["uri"], &found["range"]) }
    }

    fn diagnostics(&self, file: &str) -> Option<&Value> {
        let is_it =
            |it: &&Value| it["method"] == "textDocument/publishDiagnostics" && it["params"]["uri"] == self.uri(file);
        self.heard.iter().rfind(is_it).map(|it| &it["params"])
    }

    /// Waits until a file has diagnostics with just these codes, which for an open one must be of its newest version.
    #[track_caller]
    fn expect(&mut self, file: &str, codes: &[&str]) -> Vec<Value> {
        loop {
            let version = json!(self.open.get(file).map(|it| it.0));
            let all = self
                .diagnostics(file)
                .filter(|it| it["version"] == version)
                .map(|it| it["diagnostics"].as_array().unwrap());
            if let Some(all) = all.filter(|all| all.iter().map(|it| &it["code"]).eq(codes)) {
                return all.clone();
            }
            match self.inbox.recv_timeout(PATIENCE) {
                Ok(message) => self.heard.push(message),
                Err(_) => panic!("{file} should have {codes:?}, and has {:#?}", self.diagnostics(file)),
            }
        }
    }

    /// The files that have been checked since this was last called, once all is checked.
    fn checked(&mut self) -> Vec<String> {
        self.request("workspace/symbol", json!({"query": "-"})).unwrap();
        let traces = self.heard.extract_if(.., |it| it["method"] == "$/logTrace");
        let mut files = Vec::from_iter(
            traces.map(|it| it["params"]["message"].as_str().unwrap().rsplit('/').next().unwrap().to_string()),
        );
        files.sort();
        files
    }

    /// Changes the open files in their buffers, and the others on disk.
    fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let file = self.file(uri);
            let (old, mut new) = (self.text(&file), self.text(&file));
            for edit in edits.as_array().unwrap().iter().rev() {
                let [start, end] = ["start", "end"].map(|end| self.offset(&old, &edit["range"][end]));
                new.replace_range(start..end, edit["newText"].as_str().unwrap());
            }
            if self.open.contains_key(&file) { self.edit(&file, &old, &new) } else { self.folder.write(&file, new) }
        }
        self.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    }
}

impl Drop for Editor {
    /// The server ends with its input.
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}

/// A library in which `Shop.Basket` imports `Shop.Price`, with an executable that imports the first.
fn shop() -> Folder {
    let cabal = "cabal-version: 2.4\nname: shop\nversion: 1\nlibrary\n  hs-source-dirs: src\n  build-depends: base\n  \
        default-language: GHC2021\n  default-extensions: LambdaCase\n  exposed-modules: Shop.Price Shop.Basket Shop.Name\n\
        executable till\n  main-is: Main.hs\n  hs-source-dirs: app\n  build-depends: base, shop\n";
    let price = "module Shop.Price (Price (..), double) where\nnewtype Price = Price {cents :: Int}\n\
        double :: Price -> Price\ndouble = \\case Price n -> Price (2 * n)\n";
    let basket = "module Shop.Basket (total, double) where\nimport qualified Shop.Price as P\n\
        import Shop.Price (Price (Price), double)\ntotal :: Int\ntotal = P.cents (P.double (Price 1))\n";
    Folder::new()
        .with("shop.cabal", cabal)
        .with("src/Shop/Price.hs", price)
        .with("src/Shop/Basket.hs", basket)
        .with("src/Shop/Name.hs", "module Shop.Name where\ndouble :: String\ndouble = \"unrelated\"\n")
        .with("app/Main.hs", "import Shop.Basket hiding (double)\nmain :: IO ()\nmain = print total\n")
}
