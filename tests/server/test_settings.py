import pytest

WRONG = "All three cables behind the desk is broken."


def test_a_change_of_dictionary_checks_again(connect, tiny):
    client = connect(root=tiny.parent.as_uri())
    client.open(WRONG)
    assert len(client.warnings()) == 1
    client.notify("workspace/didChangeConfiguration", settings={"lg-lsp": {"dictionary": f"./{tiny.name}"}})
    assert client.warnings() == []
    client.notify("workspace/didChangeConfiguration", settings={"lg-lsp": {}})
    assert len(client.warnings()) == 1
    assert not client.has_unread("window/showMessage")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"dictionary": "nowhere"}, "nowhere"),
        ({"dictionary": 3}, "must be a name or a folder"),
        ({"dictionry": "en"}, 'no key "dictionry": the nearest is "dictionary"'),
        ("en", "must be an object"),
    ],
)
def test_a_wrong_setting_is_shown_and_the_default_is_used(connect, settings, cause):
    client = connect(settings=settings)
    client.open(WRONG)
    assert cause in client.notification("window/showMessage")["message"]
    assert len(client.warnings()) == 1


def test_the_editor_follows_the_config_of_each_file(connect, write, tmp_path):
    write("lg-lsp.toml", 'exclude = ["old"]\n[[overrides]]\npaths = ["*.txt"]\nformat = "latex"')
    client = connect()
    client.uri = (tmp_path / "old/a.md").as_uri()
    client.open(WRONG)
    assert client.warnings() == []
    client.uri = (tmp_path / "a.txt").as_uri()
    client.open(f"% {WRONG}\n{WRONG}\n% lg-lsp: of", "plaintext")
    assert [(each["range"]["start"]["line"], each["code"]) for each in client.warnings()] == [
        (1, "subject-verb-agreement"),
        (2, "invalid-comment"),
    ]
    changed = write("lg-lsp.toml", 'rules = { subject-verb-agreement = "off", invalid-comment = "hint" }')
    client.notify("workspace/didChangeWatchedFiles", changes=[{"uri": changed.as_uri(), "type": 2}])
    assert client.warnings() == []


def test_a_faulty_config_is_shown_and_the_document_is_checked(connect, write, tmp_path):
    write("lg-lsp.toml", 'dialekt = "british"')
    client = connect()
    client.uri = (tmp_path / "a.md").as_uri()
    client.open(WRONG)
    assert 'lg-lsp.toml: there is no key "dialekt"' in client.notification("window/showMessage")["message"]
    assert len(client.warnings()) == 1
