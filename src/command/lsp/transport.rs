//! Messages in and out. The reader of `lsp_server` stops at the first message that is malformed; this one goes on.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{Receiver, channel};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LONGEST_HEADER: u64 = 4096;
/// A header that announces more is taken to be damaged.
const LARGEST_MESSAGE: u64 = 1 << 30;
const LENGTH_HEADER: &str = "content-length:";

pub enum Incoming {
    Message(Message),
    /// With the answer that it gets.
    Malformed(Value),
}

/// The channel closes when the input does.
pub fn listen() -> io::Result<Receiver<Incoming>> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input)
            && sender.send(decode(&body)).is_ok()
        {}
    })?;
    Ok(receiver)
}

/// Passes over all that comes before a length, even on its line: the last message may have been longer than it said.
fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        let read = input.take(LONGEST_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        if read as u64 == LONGEST_HEADER && !line.ends_with(b"\n") {
            line.drain(..line.len() - 2 * LENGTH_HEADER.len());
            continue;
        }
        let header = String::from_utf8_lossy(&std::mem::take(&mut line)).to_ascii_lowercase();
        if let Some((_, value)) = header.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok().filter(|&length| length <= LARGEST_MESSAGE);
        } else if let Some(length) = length.filter(|_| header.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).ok().filter(|&read| read as u64 == length).map(|_| body);
        }
    }
}

fn decode(body: &[u8]) -> Incoming {
    let refuse = |id: Value, code: ErrorCode, message: String| {
        Incoming::Malformed(json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": message}}))
    };
    let mut value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(error) => return refuse(Value::Null, ErrorCode::ParseError, format!("this is not JSON: {error}")),
    };
    if let Some(Value::String(uri)) = value.pointer_mut("/params/textDocument/uri") {
        *uri = super::uri::tidy(uri);
    }
    let (id, is_object) = (value.get("id").filter(|id| id.is_string() || id.is_number()).cloned(), value.is_object());
    match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if let Some(id) = id => {
            refuse(id, ErrorCode::InvalidRequest, "an id is a string or a whole number of 32 bits".into())
        }
        Ok(message) if is_object => Incoming::Message(message),
        _ => refuse(
            id.unwrap_or_default(),
            ErrorCode::InvalidRequest,
            "this is no request, notification or response".into(),
        ),
    }
}

/// If nobody reads it, the input ends too, and with it the server.
pub fn send(message: impl Into<Message>) {
    let mut frame = Vec::new();
    let _ = message.into().write(&mut frame).and_then(|()| write(&frame));
}

pub fn send_json(message: &Value) {
    let body = message.to_string();
    let _ = write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
}

fn write(frame: &[u8]) -> io::Result<()> {
    let mut output = io::stdout().lock();
    output.write_all(frame).and_then(|()| output.flush())
}

pub fn notify<N: lsp_types::notification::Notification>(params: N::Params) {
    send(lsp_server::Notification::new(N::METHOD.to_string(), params));
}
