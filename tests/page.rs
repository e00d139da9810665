//! The page of `skolem core --html`, in headless Chromium, with real pointer and key events.
//!
//! These tests need `chromium` on the PATH, or its path in `CHROMIUM`: `cargo test --test page -- --ignored`.

#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Speaks the DevTools protocol over a pipe.
struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    calls: u64,
    /// What the page threw, logged or tried to fetch.
    complaints: Vec<Value>,
    _folder: TempDir,
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends when its pipe closes, and `wait` closes it.
        self.process.wait().unwrap();
    }
}

impl Browser {
    fn open(program: &str) -> Browser {
        let folder = TempDir::new().unwrap();
        let page = folder.path().join("page.html");
        let mut skolem = Command::new(env!("CARGO_BIN_EXE_skolem"));
        skolem.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/core")).args(["core", program, "--html"]);
        assert!(skolem.arg(&page).status().unwrap().success());

        let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --remote-debugging-pipe --window-size=1300,900";
        let is_root = folder.path().metadata().unwrap().uid() == 0;
        let mut process = Command::new("sh")
            .args(["-c", "exec \"${CHROMIUM:-chromium}\" \"$@\" 3<&0 4>&1 </dev/null >/dev/null 2>&1", "sh"])
            .args(flags.split_whitespace().chain(is_root.then_some("--no-sandbox")))
            .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser =
            Browser { process, replies, session: None, calls: 0, complaints: Vec::new(), _folder: folder };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        let mut attached = browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }));
        browser.session = Some(attached["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Page.navigate", json!({ "url": format!("file://{}", page.display()) }));
        browser.evaluate("new Promise(done => document.readyState == 'complete' ? done(0) : onload = () => done(0))");
        browser
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut request = json!({ "id": self.calls, "method": method, "params": parameters });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        self.process.stdin.as_mut().unwrap().write_all(format!("{request}\0").as_bytes()).expect("Chromium is running");
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert!(bytes.pop().is_some(), "Chromium has ended; is it installed?");
            let mut message: Value = serde_json::from_slice(&bytes).unwrap();
            match message["method"].as_str() {
                Some("Network.requestWillBeSent") if message["params"]["type"] == "Document" => {}
                Some("Runtime.exceptionThrown" | "Log.entryAdded" | "Network.requestWillBeSent") => {
                    self.complaints.push(message)
                }
                _ if message["id"] == self.calls => {
                    assert!(message["error"].is_null(), "{method}: {message}");
                    return message["result"].take();
                }
                _ => {}
            }
        }
    }

    fn evaluate(&mut self, script: &str) -> Value {
        let parameters = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", parameters);
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// The text of all that matches the selector.
    fn text(&mut self, selector: &str) -> String {
        let script = format!("[...document.querySelectorAll({selector:?})].map(it => it.textContent).join('')");
        self.evaluate(&script).as_str().unwrap().to_string()
    }

    /// Moves the pointer to the character after the `|` in `context`.
    fn point(&mut self, pane: &str, context: &str) {
        let (before, after) = context.split_once('|').unwrap();
        let place = self.evaluate(&format!(
            "{{ const pane = document.getElementById({pane:?}), found = pane.textContent.indexOf({before:?} + {after:?});
                if (found < 0) throw 'no such text in ' + pane.textContent;
                let offset = found + {before:?}.length;
                const piece = [...pane.children].find(it => (offset -= it.textContent.length) < 0);
                piece.scrollIntoView({{ block: 'nearest' }});
                const box = piece.getBoundingClientRect();
                [box.x + box.width / 2, box.y + box.height / 2] }}"
        ));
        self.call("Input.dispatchMouseEvent", json!({ "type": "mouseMoved", "x": place[0], "y": place[1] }));
    }

    fn press(&mut self, keys: &[&str]) {
        for &key in keys {
            let code = match key {
                "Tab" => 9,
                " " => 32,
                _ => 0,
            };
            for event in ["keyDown", "keyUp"] {
                self.call(
                    "Input.dispatchKeyEvent",
                    json!({ "type": event, "key": key, "windowsVirtualKeyCode": code }),
                );
            }
        }
    }

    fn background(&mut self, scheme: &str) -> Value {
        self.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] }),
        );
        self.evaluate("getComputedStyle(document.body).backgroundColor")
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_links_source_and_core() {
    let mut browser = Browser::open("Page.hs");
    assert_eq!(browser.text("#source"), include_str!("core/Page.hs"), "the source stays text");
    assert!(browser.text("#core").contains("</script><script>document.title = 'broken'</script><!--"));
    assert_eq!(browser.evaluate("document.title"), "Page.hs: source and Core");

    browser.point("core", "|not (eval");
    assert_eq!(browser.text("#source .linked"), "not");
    browser.point("source", "|length [x]");
    assert_eq!(browser.text("#core .linked"), "length");

    browser.point("source", "eval (|Not x)");
    assert_eq!(browser.text("#core .linked"), "Not (co :: a ~N Bool) (x :: Expr Bool)");

    browser.point("core", "length @[] $Foldable([]) @|hidden");
    assert_eq!((browser.text("#core .binder"), browser.text("#source .binder")), ("hidden".into(), "hidden".into()));
    assert!(browser.text("#status").starts_with("hidden is bound on line 15 of the source"));

    browser.point("core", "n ▷ sub (|sym");
    assert!(browser.text("#status").ends_with("proves Int ~N a"), "{}", browser.text("#status"));

    for (gone, kept) in [("@hidden", "▷"), ("▷", "$Foldable"), ("$Foldable", "length")] {
        assert!(browser.text("#core").contains(gone));
        browser.press(&["Tab", " "]);
        let core = browser.text("#core");
        assert!(!core.contains(gone) && core.contains(kept), "{core}");
    }
    browser.press(&["Tab", "End", "ArrowUp", "ArrowDown", "ArrowRight", "ArrowRight"]);
    assert_eq!((browser.text("#source .cursor"), browser.text("#core .linked")), ("print".into(), "print".into()));
    browser.press(&["Escape"]);
    assert_eq!(browser.text(".linked"), "");

    assert_eq!(browser.background("light"), "rgb(255, 255, 255)");
    assert_eq!(browser.background("dark"), "rgb(20, 23, 28)");
    assert_eq!(browser.complaints, [] as [Value; 0]);
}
