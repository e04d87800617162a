import json
import queue
import subprocess
import threading
from itertools import count

import pytest


class Client:
    """Speaks LSP to the real server process, without any of the server's own libraries."""

    uri = "file:///docs/a%20b.md"

    def __init__(self, command, errors):
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors)
        self.version = 0
        self._ids = count(1)
        self._unread = []
        self._incoming = queue.Queue()
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        with self.process.stdout as stream:
            while header := stream.readline():
                length = int(header.removeprefix(b"Content-Length:"))
                while stream.readline().strip():
                    pass
                self._incoming.put(json.loads(stream.read(length)))

    def _send(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self, key, value):
        while not (found := [message for message in self._unread if message.get(key) == value]):
            self._unread.append(self._incoming.get(timeout=120))
        self._unread.remove(found[0])
        return found[0]

    def notify(self, method, **params):
        self._send(method=method, params=params)

    def request(self, method, **params):
        number = next(self._ids)
        self._send(id=number, method=method, **({"params": params} if params else {}))
        return self._receive("id", number)["result"]

    def notification(self, method):
        return self._receive("method", method)["params"]

    def has_unread(self, method):
        return any(message.get("method") == method for message in self._unread)

    def open(self, text, language="markdown"):
        document = {"uri": self.uri, "languageId": language, "version": self.version, "text": text}
        self.notify("textDocument/didOpen", textDocument=document)

    def change(self, *changes):
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        self.notify("textDocument/didChange", textDocument=document, contentChanges=changes)

    def published(self):
        return self.notification("textDocument/publishDiagnostics")

    def warnings(self):
        """Those of the current version."""
        while (published := self.published())["version"] != self.version:
            pass
        return [diagnostic for diagnostic in published["diagnostics"] if diagnostic["severity"] == 2]

    def hover(self, line, character):
        position = {"line": line, "character": character}
        return self.request("textDocument/hover", textDocument={"uri": self.uri}, position=position)

    def actions(self, range, **context):
        context = {"diagnostics": [], **context}
        return self.request("textDocument/codeAction", textDocument={"uri": self.uri}, range=range, context=context)


@pytest.fixture
def connect(command, tmp_path):
    clients = []
    log = tmp_path / "server.log"

    def connect(capabilities=None, settings=None, root=None):
        with log.open("ab") as errors:
            client = Client([*command, "serve", "--stdio"], errors)
        clients.append(client)
        client.capabilities = client.request(
            "initialize", processId=None, rootUri=root, capabilities=capabilities or {}, initializationOptions=settings
        )["capabilities"]
        client.notify("initialized")
        return client

    yield connect
    for client in clients:
        client.process.stdin.close()
        try:
            client.process.wait(60)
        finally:
            client.process.kill()
    assert log.read_text() == ""
