import os
import subprocess
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def cache_folder(tmp_path_factory):
    """Keeps the tests, and the processes that they start, out of the user's cache."""
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LG_LSP_CACHE_DIR", str(folder))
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
        assert "Traceback" not in done.stderr
        return done

    return run
