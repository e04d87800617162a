"""link-grammar's dictionaries load unchanged, and each command takes them."""

import json
import subprocess
import threading

import pytest

from lg_lsp.engine import Parser, load_dictionary

# The name to ask for, a sentence with one stray word, and that word's column. None stands for the folder.
CASES = [
    ("de", "de", "Der Hund ist xyzzy klein.", 14),
    ("en", "link-grammar:en", "The dog barked the.", 16),
    ("de", None, "Der Hund ist xyzzy klein.", 14),
]


def test_every_one_loads(installed):
    folders = [file.parent for file in sorted(installed("en").parent.glob("*/4.0.dict"))]
    assert [folder.name for folder in folders if Parser(load_dictionary(folder)).parse("a b.").best is None] == []


def test_a_word_that_would_hang_a_backtracking_pattern(installed):
    word = "1" + "(111)" * 19 + "x"
    assert Parser(load_dictionary(installed("en"))).tokenize(word).tokens[-2].end == len(word)


def serve(command, name, text):
    """The first diagnostics that the server publishes for a text."""
    document = {"uri": "file:///a.txt", "languageId": "plaintext", "version": 0, "text": text}
    start = {"processId": None, "rootUri": None, "capabilities": {}, "initializationOptions": {"dictionary": name}}
    messages = [
        {"id": 1, "method": "initialize", "params": start},
        {"method": "initialized", "params": {}},
        {"method": "textDocument/didOpen", "params": {"textDocument": document}},
    ]
    with subprocess.Popen([*command, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        watchdog = threading.Timer(120, server.kill)
        watchdog.start()
        try:
            for message in messages:
                body = json.dumps({"jsonrpc": "2.0", **message}).encode()
                server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            server.stdin.flush()
            while True:
                length = int(server.stdout.readline().removeprefix(b"Content-Length:"))
                while server.stdout.readline().strip():
                    pass
                message = json.loads(server.stdout.read(length))
                assert message.get("method") != "window/showMessage"
                if message.get("method") == "textDocument/publishDiagnostics":
                    return message["params"]["diagnostics"]
        finally:
            watchdog.cancel()
            server.kill()


@pytest.mark.parametrize(("language", "name", "sentence", "column"), CASES)
def test_parse_check_and_serve(installed, run, command, language, name, sentence, column):
    folder = installed(language)
    name = name or str(folder)
    parsed = json.loads(run("parse", "--dict", name, "--format", "json", sentence).stdout)
    assert [parsed["words"][index]["start"] + 1 for index in parsed["nulls"]] == [column]
    best = Parser(load_dictionary(folder)).parse(sentence).best
    assert [word["entry"] for word in parsed["words"]] == [word.entry for word in best.words]

    findings = json.loads(run("check", "--dict", name, "--format", "json", "-", stdin=sentence).stdout)
    assert [finding["start"]["column"] for finding in findings] == [column]
    assert [each["range"]["start"]["character"] + 1 for each in serve(command, name, sentence)] == [column]
