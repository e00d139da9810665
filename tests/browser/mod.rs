//! Headless Chromium, with real pointer and key events. It is `chromium` on the PATH, or the path in `CHROMIUM`.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Speaks the DevTools protocol over a pipe.
pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    calls: u64,
    /// What the page threw, logged or tried to fetch.
    pub complaints: Vec<Value>,
    pub folder: TempDir,
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends when its pipe closes, and `wait` closes it.
        self.process.wait().unwrap();
    }
}

impl Browser {
    pub fn start() -> Browser {
        let folder = TempDir::new().unwrap();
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
        let mut browser = Browser { process, replies, session: None, calls: 0, complaints: Vec::new(), folder };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        let mut attached = browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }));
        browser.session = Some(attached["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    /// Goes there, and waits until the JavaScript `is_ready` holds.
    pub fn open(&mut self, url: &str, is_ready: &str) {
        self.call("Page.navigate", json!({ "url": url }));
        self.wait_for(is_ready);
    }

    /// Fails after a minute.
    pub fn wait_for(&mut self, condition: &str) {
        self.evaluate(&format!(
            "new Promise((done, fail) => {{
                const look = () => ({condition}) ? done(0) : setTimeout(look, 5);
                look();
                setTimeout(fail, 60000, 'it never held');
            }})"
        ));
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        let metrics = json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    pub fn call(&mut self, method: &str, parameters: Value) -> Value {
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

    pub fn evaluate(&mut self, script: &str) -> Value {
        let parameters = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", parameters);
        assert!(reply["exceptionDetails"].is_null(), "{script}: {reply}");
        reply["result"]["value"].take()
    }

    /// The text of all that matches the selector.
    pub fn text(&mut self, selector: &str) -> String {
        let script = format!("[...document.querySelectorAll({selector:?})].map(it => it.textContent).join('')");
        self.evaluate(&script).as_str().unwrap().to_string()
    }

    /// Moves the pointer to the character after the `|` in `context`, within the element with this id.
    pub fn point(&mut self, id: &str, context: &str) {
        let (before, after) = context.split_once('|').unwrap();
        let place = self.evaluate(&format!(
            "(async () => {{
                const element = document.getElementById({id:?});
                const found = element.textContent.indexOf({before:?} + {after:?});
                if (found < 0) throw 'no such text in ' + element.textContent;
                const frame = () => new Promise(requestAnimationFrame);
                for (let previous; ; await frame().then(frame).then(frame)) {{
                    const texts = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
                    let offset = found + {before:?}.length;
                    while (offset >= texts.nextNode().length) offset -= texts.currentNode.length;
                    const scrolled = element.scrollTop;
                    texts.currentNode.parentElement.scrollIntoView({{ block: 'nearest' }});
                    const character = new Range();
                    character.setStart(texts.currentNode, offset);
                    character.setEnd(texts.currentNode, offset + 1);
                    const box = character.getBoundingClientRect();
                    // Lines that have just come into view may be laid out again.
                    const isSettled = element.scrollTop == scrolled && !texts.currentNode.data.includes('\\n');
                    if (isSettled || box.y == previous) return [box.x + box.width / 2, box.y + box.height / 2];
                    previous = box.y;
                }}
            }})()"
        ));
        self.call("Input.dispatchMouseEvent", json!({ "type": "mouseMoved", "x": place[0], "y": place[1] }));
    }

    pub fn press(&mut self, keys: &[&str]) {
        for &key in keys {
            let code = match key {
                "Tab" => 9,
                " " => 32,
                "ArrowLeft" => 37,
                "ArrowRight" => 39,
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

    pub fn background(&mut self, scheme: &str) -> Value {
        self.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] }),
        );
        self.evaluate("getComputedStyle(document.body).backgroundColor")
    }
}
