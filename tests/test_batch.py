import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count, islice

import pytest

import lg_lsp
from lg_lsp import api

TEXTS = ["The fans cools the rack. " * (number % 3) + "The fan cools it." * (number % 2) for number in range(400)]


def spawning(workers):
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, spawning])
def test_any_executor_gives_what_check_does(tiny, pool):
    expected = [lg_lsp.check(text, dictionary=tiny) for text in TEXTS]
    assert any(expected) and not all(expected)
    assert list(lg_lsp.check_many(TEXTS, dictionary=tiny)) == expected
    with pool(2) as executor:
        assert list(lg_lsp.check_many(iter(TEXTS), executor=executor, max_pending=2, dictionary=tiny)) == expected


def test_texts_are_taken_only_as_results_are(tiny):
    taken = count()
    endless = ("The fan cools the rack. " * 200 for _ in taken)
    with ThreadPoolExecutor(1) as executor:
        results = lg_lsp.check_many(endless, executor=executor, max_pending=3, dictionary=tiny)
        assert list(islice(results, 2)) == [[], []]
    assert next(taken) == 4


def test_a_text_past_a_limit_costs_only_itself(tiny):
    (refusal,), after = lg_lsp.check_many(["\\emph{" * 200 + "}" * 200, ""], format="latex", dictionary=tiny)
    assert (refusal.code, refusal.severity, after) == ("unchecked-sentence", "error", [])
    assert "100 levels" in refusal.message


@pytest.mark.parametrize(
    ("texts", "options", "error"),
    [
        ("One text.", {}, TypeError),
        ([], {"max_pending": 0}, ValueError),
        ([], {"format": "word"}, ValueError),
        ([], {"dialect": "welsh"}, lg_lsp.LgLspError),
    ],
)
def test_a_wrong_argument_is_refused_at_the_call(texts, options, error):
    with pytest.raises(error):
        lg_lsp.check_many(texts, **options)


def test_an_error_crosses_from_another_process(write):
    folder = write("faulty/4.0.dict", "fan: A;").parent
    with spawning(1) as executor, pytest.raises(lg_lsp.LgLspError, match=r"4\.0\.dict:1: the connector"):
        list(lg_lsp.check_many(["A fan."], executor=executor, dictionary=folder))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
def test_a_fork_does_not_inherit_another_threads_turn(tiny):
    with api._lock:
        child = multiprocessing.get_context("fork").Process(
            target=lg_lsp.check, args=("",), kwargs={"dictionary": tiny}
        )
        child.start()
    child.join(60)
    child.kill()
    assert child.exitcode == 0


@pytest.mark.parametrize("method", [name for name in multiprocessing.get_all_start_methods() if name != "fork"])
def test_the_commands_workers_survive_every_start_method(run, write, tmp_path, tiny, method):
    write("a.md", "The fans cools the rack.\n\n" * 100)
    write("lg-lsp-words.txt", "frob\n")
    script = write(
        "start.py",
        f"""
import multiprocessing, sys
from lg_lsp.cli import main, workers
if __name__ == "__main__":
    multiprocessing.set_start_method({method!r})
    workers.tee = None  # Breaks checking here, and in any forked process.
    sys.exit(main())
""",
    )
    options = ["check", "a.md", "--no-cache", "--format=json", "--dict", str(tiny)]
    done = subprocess.run([sys.executable, script, *options, "--jobs=2"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.stderr, done.stdout.count("unlinked-word") >= 100) == ("", True)
    assert done.stdout.splitlines() == run(*options, "--jobs=1").stdout.splitlines()
