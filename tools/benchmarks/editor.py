"""Just enough of an editor to drive `lg-lsp serve` with one Markdown document."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any, Self

import psutil

from tools.benchmarks.measure import LG_LSP

_CAPABILITIES = {
    "general": {"positionEncodings": ["utf-32"]},
    "textDocument": {"hover": {"contentFormat": ["markdown"]}},
    "experimental": {"lgLspStatus": True},
}


class Editor:
    def __init__(self, folder: Path) -> None:
        # An installed package has its bytecode.
        variables = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
        variables["LG_LSP_CONFIG_DIR"] = str(folder)
        pipe = subprocess.PIPE
        self._process = subprocess.Popen([*LG_LSP, "serve"], stdin=pipe, stdout=pipe, env=variables)
        self._uri = (folder / "manual.md").as_uri()
        self._version = self._published = 0
        self._state = ""
        self.text = ""
        self._request("initialize", processId=None, rootUri=folder.as_uri(), capabilities=_CAPABILITIES)
        self._send("initialized", {})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self._process.communicate()

    @property
    def is_ready(self) -> bool:
        return self._published == self._version and self._state == "ready"

    def open(self, text: str) -> None:
        self.text, self._version = text, self._version + 1
        document = {"uri": self._uri, "languageId": "markdown", "version": self._version, "text": text}
        self._send("textDocument/didOpen", {"textDocument": document})

    def close(self) -> None:
        self._send("textDocument/didClose", {"textDocument": {"uri": self._uri}})

    def replace(self, start: int, end: int, text: str) -> None:
        change = {"range": {"start": self._position(start), "end": self._position(end)}, "text": text}
        self.text, self._version = self.text[:start] + text + self.text[end:], self._version + 1
        document = {"uri": self._uri, "version": self._version}
        self._send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def hover(self, offset: int) -> Any:
        return self._request("textDocument/hover", textDocument={"uri": self._uri}, position=self._position(offset))

    def wait_for_diagnostics(self) -> None:
        while self._published != self._version:
            self._receive()

    def wait_until_ready(self) -> None:
        while not self.is_ready:
            self._receive()

    def megabytes(self) -> int:
        """Resident, in the server and its worker together. Pages that they share count twice."""
        return sum(int(process.memory_info().rss) for process in self._processes()) // 2**20

    def cpu_seconds(self) -> float:
        return float(sum(sum(process.cpu_times()[:2]) for process in self._processes()))

    def _processes(self) -> list[psutil.Process]:
        server = psutil.Process(self._process.pid)
        return [server, *server.children(recursive=True)]

    def _position(self, offset: int) -> dict[str, int]:
        return {"line": self.text.count("\n", 0, offset), "character": offset - self.text.rfind("\n", 0, offset) - 1}

    def _send(self, method: str, params: object, **more: int) -> None:
        assert self._process.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n" % len(body) + body)
        self._process.stdin.flush()

    def _request(self, method: str, **params: object) -> Any:
        self._send(method, params, id=1)
        while "result" not in (message := self._receive()):
            pass
        return message["result"]

    def _receive(self) -> Any:
        stream = self._process.stdout
        assert stream
        headers = dict(line.split(b":", 1) for line in iter(lambda: stream.readline().strip(), b""))
        if not headers:
            sys.exit("The server has ended.")
        message = json.loads(stream.read(int(headers[b"Content-Length"])))
        method, params = message.get("method"), message.get("params")
        if "error" in message or method == "window/showMessage":  # A failure would look fast.
            sys.exit(f"The server failed: {message}")
        if method == "textDocument/publishDiagnostics":
            self._published = params.get("version")
        elif method == "lg-lsp/status":
            self._state = params["state"]
        return message
