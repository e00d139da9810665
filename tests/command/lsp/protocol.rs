//! The life of the server, positions, stale work and malformed messages.

use serde_json::{Value, json};

use super::{Editor, Folder, frame};

const PROGRAM: &str = "module A where\nsize = length \"ab\"\n";

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let mut editor = Editor::start(Folder::new(), &["--stdio"]);
    assert_eq!(editor.request("workspace/symbol", json!({"query": ""})).unwrap_err()["code"], -32002);
    let mut editor = editor.initialize(json!({"capabilities": {"workspace": []}}));
    assert_eq!(editor.request("textDocument/unheardOf", json!({})).unwrap_err()["code"], -32601);
    assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(editor.request("workspace/symbol", json!({"query": ""})).unwrap_err()["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
    let mut hasty = Editor::new(Folder::new());
    hasty.notify("exit", Value::Null);
    assert_eq!(hasty.server.wait().unwrap().code(), Some(1));
}

#[test]
fn positions_count_what_was_negotiated() {
    let line = "pair\t= (\"é😀𝔸\", other 'ß')";
    let files = [
        ("A.hs", format!("\u{feff}module A where {{ other = not;\r\n{line} }}\r\n")),
        ("A.lhs", format!("Prose 😀.\n\n> module A where\n> other = not\n> {line}\n")),
        (
            "B.hs",
            format!(
                "{{-# LANGUAGE CPP #-}}\nmodule B where\n#define N(x) (x . id)\n#if 0\n😀\n#endif\nother = N(not)\n{line}\n"
            ),
        ),
    ];
    for (offered, chosen) in
        [(json!(["utf-8", "utf-16"]), "utf-8"), (json!(["utf-7"]), "utf-16"), (json!(["utf-32"]), "utf-32")]
    {
        let capabilities = json!({"capabilities": {"general": {"positionEncodings": offered}}});
        let mut editor = Editor::start(Folder::new(), &["-Wno-tabs"]).initialize(capabilities);
        assert_eq!(editor.encoding, chosen);
        for (file, text) in &files {
            editor.open_as(file, text);
            let error = editor.expect(file, &["type-mismatch"]).remove(0);
            assert!(editor.spell(&json!(editor.uri(file)), &error["range"]).ends_with(" 'ß'"));
            editor.edit(file, "'ß'", "True");
            editor.expect(file, &[]);
            assert_eq!(editor.hover(file, "|True"), "True :: Bool");
            let edit = editor.ask("textDocument/rename", file, "othe|r True", json!({"newName": "negé"})).unwrap();
            editor.apply(&edit);
            assert_eq!(editor.text(file), text.replace("'ß'", "True").replace("other", "negé"));
            editor.close(file);
        }
    }
}

#[test]
fn the_server_goes_on_after_malformed_messages() {
    let mut editor = Editor::on("A.hs", PROGRAM);
    let framed = |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let answered = [
        (framed(b"{\"id\": 1, "), -32700),
        (framed(b"\xff\xfe"), -32700),
        (framed(b""), -32700),
        (framed(&b"[".repeat(5000)), -32700),
        (framed(b"[1, \"shutdown\"]"), -32600),
        (framed(b"{\"id\": 7, \"method\": 7}"), -32600),
        (framed(b"{\"id\": 0.5, \"method\": \"shutdown\"}"), -32600),
        (framed(b"{\"id\": 7, \"method\": \"textDocument/hover\", \"params\": {\"position\": -1}}"), -32602),
        (b"Content-Length: 2\r\n\r\n{\"longer\": \"than it said\"}".to_vec(), -32700),
    ];
    for (bytes, code) in answered {
        editor.write(&bytes);
        assert_eq!(editor.response()["error"]["code"], code, "{}", String::from_utf8_lossy(&bytes));
        assert_eq!(editor.hover("A.hs", "|size"), "size :: Int");
    }
    let unknown = json!({"textDocument": {"uri": "file:///nowhere/Ä [1].hs", "version": 1}, "contentChanges": []});
    let ignored = [
        b"no header\n\n".to_vec(),
        b"Content-Length: many\r\n\r\n".to_vec(),
        b"Content-Length: 99999999999999\r\n\r\n".to_vec(),
        vec![b'x'; 4090],
        frame(&json!({"id": 99, "result": null})),
        frame(&json!({"method": "textDocument/didOpen", "params": 3})),
        frame(&json!({"method": "textDocument/didChange", "params": unknown})),
    ];
    for bytes in ignored {
        editor.write(&bytes);
        assert_eq!(editor.hover("A.hs", "|size"), "size :: Int");
    }
    let far = json!({"position": {"line": 4_000_000_000_u32, "character": 4_000_000_000_u32}});
    assert_eq!(editor.ask("textDocument/hover", "A.hs", "|size", far), Ok(Value::Null));
}

#[test]
#[cfg(debug_assertions)]
fn the_server_goes_on_after_a_panic() {
    let mut editor = Editor::on("A.hs", PROGRAM);
    editor.edit("A.hs", "length", "null");
    assert_eq!(editor.request("skolem/panic", Value::Null).unwrap_err()["code"], -32603);
    assert_eq!(editor.hover("A.hs", "|size"), "size :: Bool");
}

#[test]
fn work_that_is_out_of_date_is_dropped() {
    let mut editor = Editor::on("A.hs", PROGRAM);
    editor.expect("A.hs", &[]);
    editor.checked();
    // While the server is held up by writing a long answer that nobody reads, all the rest arrives.
    let hover =
        |editor: &Editor, id| json!({"id": id, "method": "textDocument/hover", "params": editor.at("A.hs", "|size")});
    let mut messages = vec![json!({"id": 0, "method": "x".repeat(1 << 20)}), hover(&editor, 1)];
    messages.extend((0..20).map(|_| editor.change("A.hs", "\"a", "\"aa")));
    messages.extend([hover(&editor, 2), json!({"method": "$/cancelRequest", "params": {"id": 2}}), hover(&editor, 3)]);
    // Once a write that is larger than the pipe has ended, the server has read all before it.
    messages.push(json!({"method": "$/padding", "params": "x".repeat(1 << 20)}));
    let held = editor.gate.clone();
    let gate = held.lock().unwrap();
    editor.write(&messages.iter().flat_map(frame).collect::<Vec<u8>>());
    drop(gate);
    let codes = [(); 4].map(|()| editor.response()["error"]["code"].clone());
    assert_eq!(codes, [json!(-32601), json!(-32801), json!(-32800), Value::Null]);
    assert_eq!(editor.checked(), ["A.hs"]);
    editor.expect("A.hs", &[]);
}
