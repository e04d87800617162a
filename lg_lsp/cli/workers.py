"""Shares sentences out among processes, and gives the results back in order."""

import os
import signal
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, Generic, TypeVar

from lg_lsp.checker import Checkers, Settings, comment_findings
from lg_lsp.cli.results import Result
from lg_lsp.engine.errors import LgLspError
from lg_lsp.prose import Prose, Sentence

if TYPE_CHECKING:
    from concurrent.futures import Future

Key = TypeVar("Key")

_BATCH = 32  # Sentences: enough to outweigh the cost of sending them, few enough to stop soon after Ctrl-C.
_BATCHES_AHEAD = 8  # For each process. This bounds the memory that waiting documents take.
_SENTENCES_FOR_A_PROCESS = 150  # The least work for which a process is started.
_MAX_WINDOWS_PROCESSES = 61
_MAX_TASKS_AHEAD = 500  # While it is still in doubt whether there is enough work for more processes.

checkers = Checkers()


@dataclass(frozen=True)
class Task(Generic[Key]):
    key: Key
    settings: Settings
    sentences: Sequence[Sentence]


def check_all(tasks: Iterable[Task[Key]], jobs: int | None) -> Iterator[tuple[Key, list[Result]]]:
    """Each task's results. With `jobs` None, uses as many cores as the amount of text is worth."""
    tasks = iter(tasks)
    most = jobs or _cores()
    enough = _BATCH if jobs else _SENTENCES_FOR_A_PROCESS
    while first := next(tasks, None):
        seen, sentences = [first], len(first.sentences)
        while 0 < sentences < most * enough and len(seen) < _MAX_TASKS_AHEAD and (task := next(tasks, None)):
            seen.append(task)
            sentences += len(task.sentences)
        if (processes := min(most, sentences // enough)) > 1:
            checkers.get(first.settings)  # A faulty dictionary is reported once, and a forked process inherits this.
            yield from _in_parallel(chain(seen, tasks), processes)
        else:
            yield from ((task.key, check_sentences(task.settings, task.sentences)) for task in seen)


def check_sentences(settings: Settings, sentences: Sequence[Sentence]) -> list[Result]:
    if not sentences:
        return []  # Without loading the dictionary.
    found = zip(sentences, checkers.get(settings).findings(sentences), strict=True)
    return [Result(finding, sentence.text) for sentence, findings in found for finding in findings]


def comment_results(text: str, prose: Prose) -> list[Result]:
    return [Result(finding, text[finding.start : finding.end]) for finding in comment_findings(prose)]


def _in_parallel(tasks: Iterable[Task[Key]], processes: int) -> Iterator[tuple[Key, list[Result]]]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    if sys.platform == "win32":
        processes = min(processes, _MAX_WINDOWS_PROCESSES)
    waiting: deque[tuple[Key, list[Future[list[Result]]]]] = deque()

    def oldest() -> tuple[Key, list[Result]]:
        key, batches = waiting.popleft()
        return key, [result for batch in batches for result in batch.result()]

    pool = ProcessPoolExecutor(processes, initializer=_start_worker)
    try:
        for task in tasks:
            parts = (task.sentences[at : at + _BATCH] for at in range(0, len(task.sentences), _BATCH))
            waiting.append((task.key, [pool.submit(check_sentences, task.settings, part) for part in parts]))
            while sum(len(batches) or 1 for _, batches in waiting) - len(waiting[0][1]) > processes * _BATCHES_AHEAD:
                yield oldest()
        while waiting:
            yield oldest()
    except BrokenProcessPool as error:
        raise LgLspError("a worker process died, perhaps for lack of memory. Try --jobs 1") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leaves Ctrl-C to the main process, and ends with it, even when it is killed."""
    from multiprocessing import parent_process
    from threading import Thread

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=end_with_parent, daemon=True).start()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
