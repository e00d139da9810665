"""A small client of `skolem lsp`, for benches/editor.py and scripts/sweep-editor."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = Any


class Client:
    """Counts columns in code points, as Python's strings do."""

    def __init__(self, skolem: str, *arguments: str) -> None:
        self.process = subprocess.Popen([skolem, "lsp", *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.requests = 0
        self.versions: dict[str, int] = {}
        self.diagnostics: dict[str, Json] = {}
        self.complaints: list[str] = []
        self.request("initialize", {"capabilities": {"general": {"positionEncodings": ["utf-32"]}}})
        self.notify("initialized", {})

    def send(self, message: Json) -> None:
        assert self.process.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Json:
        assert self.process.stdout
        header = self.process.stdout.readline()
        if not header:
            raise EOFError("the server has ended")
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]
        elif message.get("method") == "window/showMessage":
            self.complaints.append(message["params"]["message"])
        return message

    def notify(self, method: str, params: Json) -> None:
        self.send({"method": method, "params": params})

    def request(self, method: str, params: Json) -> Json:
        """Gives the whole response, which has a `result` or an `error`."""
        self.requests += 1
        self.send({"id": self.requests, "method": method, "params": params})
        while (message := self.receive()).get("id") != self.requests or "method" in message:
            pass
        return message

    def ask(self, method: str, path: Path, line: int, character: int, **more: Json) -> Json:
        at = {"textDocument": {"uri": path.as_uri()}, "position": {"line": line, "character": character}}
        return self.request(method, {**at, **more})

    def open(self, path: Path, text: str) -> None:
        self.versions[path.as_uri()] = 0
        self.diagnostics.pop(path.as_uri(), None)
        document = {"uri": path.as_uri(), "languageId": "haskell", "version": 0, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def edit(self, path: Path, text: str, place: tuple[int, int, int] | None = None) -> None:
        """Replaces the whole text, or on one line that between two columns."""
        self.versions[path.as_uri()] += 1
        change: Json = {"text": text}
        if place:
            line, start, end = place
            change["range"] = {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
        document = {"uri": path.as_uri(), "version": self.versions[path.as_uri()]}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def close(self, path: Path) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": path.as_uri()}})

    def errors(self, path: Path) -> list[Json]:
        """Waits for those of the newest version."""
        while self.diagnostics.get(path.as_uri(), {}).get("version") != self.versions[path.as_uri()]:
            self.receive()
        return [it for it in self.diagnostics[path.as_uri()]["diagnostics"] if it["severity"] == 1]

    def stop(self) -> None:
        self.request("shutdown", None)
        self.notify("exit", None)
        assert self.process.wait() == 0
