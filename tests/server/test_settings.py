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
        ({"dictionry": "en"}, 'no setting "dictionry"'),
        ("en", "must be an object"),
    ],
)
def test_a_wrong_setting_is_shown_and_the_default_is_used(connect, settings, cause):
    client = connect(settings=settings)
    client.open(WRONG)
    assert cause in client.notification("window/showMessage")["message"]
    assert len(client.warnings()) == 1
