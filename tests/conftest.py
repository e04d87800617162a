import os
import subprocess
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def cache_folder(tmp_path_factory):
    """Keeps the tests, and the processes that they start, out of the user's cache and configuration."""
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LG_LSP_CACHE_DIR", str(folder))
        patch.setenv("LG_LSP_CONFIG_DIR", str(folder / "no-config"))
        patch.delenv("FORCE_COLOR", raising=False)
        yield folder


@pytest.fixture(scope="session")
def english(cache_folder):
    """The bundled dictionary."""
    from lg_lsp.engine import find_dictionary, load_dictionary

    return load_dictionary(find_dictionary("en"))


@pytest.fixture(scope="session")
def command():
    """The command line that starts the product."""
    return [sys.executable, "-m", "lg_lsp"]


@pytest.fixture
def run(command, tmp_path):
    """Runs the real command in the test's own folder."""

    def run(*arguments, stdin="", env=None):
        done = subprocess.run(
            [*command, *map(str, arguments)],
            input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True,
            cwd=tmp_path,
            env={**os.environ, **(env or {})},
            timeout=120,
            check=False,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr and "a fault in lg-lsp" not in done.stderr
        return done

    return run


@pytest.fixture
def write(tmp_path):
    """Writes a file in the test's own folder."""

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """The folder of a dictionary that never changes, for tests that need exact linkages."""
    folder = tmp_path_factory.mktemp("tiny")
    files = {
        "4.0.dict": """
            LEFT-WALL: Wd+ & {Xp+};
            ".": Xp-;
            the: D+;
            fan.n rack.n 風扇.n: Ds- & {Mp+} & ((Wd- & Ss+) or O- or J-);
            fans.n: {Dp-} & {Mp+} & ((Wd- & Sp+) or O- or J-);
            there: Wd- & SFs+;
            cools.v: (Ss- or SFs-) & {O+} & {MV+};
            cool.v: Sp- & {O+} & {MV+};
            in: (Mp- or [MV-]) & J+;
        """,
        "4.0.affix": '".": RPUNC+;',
        "4.0.knowledge": """
            DOMAIN_STARTER_LINKS: Wd
            STARTING_LINK_TYPE_TABLE: Wd m
            CONTAINS_NONE_RULES: SFs , O , "filler with an object"
        """,
        "links.tsv": "S\t{left} is the subject of {right}\t\nO\t{right} is the object of {left}\t\n",
        "classes.tsv": "n\tNN\tnoun\nv\tVB\tverb\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    return folder
