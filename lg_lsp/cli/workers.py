"""Shares sentences out among processes, and gives the results back in order."""

import os
import signal
import sys
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from lg_lsp.checker import Checker, Settings
from lg_lsp.diagnostics.finding import Finding
from lg_lsp.engine.errors import LgLspError
from lg_lsp.prose import Sentence

if TYPE_CHECKING:
    from concurrent.futures import Future

Key = TypeVar("Key")

_BATCH = 32  # Sentences: enough to outweigh the cost of sending them, few enough to stop soon after Ctrl-C.
_BATCHES_AHEAD = 8  # For each process. This bounds the memory that waiting documents take.
_SENTENCES_FOR_A_PROCESS = 150  # The least work for which a process is started.
_MAX_WINDOWS_PROCESSES = 61


def check_all(
    documents: Iterable[tuple[Key, Sequence[Sentence]]], settings: Settings, jobs: int | None
) -> Iterator[tuple[Key, list[Finding]]]:
    """Each document's findings. With `jobs` None, uses as many cores as the amount of text is worth."""
    _checker(settings)  # A faulty dictionary is reported once, and a forked process inherits a sound one.
    documents = iter(documents)
    most = jobs or _cores()
    enough = _BATCH if jobs else _SENTENCES_FOR_A_PROCESS
    seen, sentences = [], 0
    while sentences < most * enough and (document := next(documents, None)):
        seen.append(document)
        sentences += len(document[1])
    everything = (document for part in (seen, documents) for document in part)
    processes = min(most, sentences // enough)
    if processes > 1:
        return _in_parallel(everything, settings, processes)
    return ((key, _check(settings, sentences)) for key, sentences in everything)


def _in_parallel(
    documents: Iterable[tuple[Key, Sequence[Sentence]]], settings: Settings, processes: int
) -> Iterator[tuple[Key, list[Finding]]]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    if sys.platform == "win32":
        processes = min(processes, _MAX_WINDOWS_PROCESSES)
    waiting: deque[tuple[Key, list[Future[list[Finding]]]]] = deque()

    def oldest() -> tuple[Key, list[Finding]]:
        key, batches = waiting.popleft()
        return key, [finding for batch in batches for finding in batch.result()]

    pool = ProcessPoolExecutor(processes, initializer=_start_worker)
    try:
        for key, sentences in documents:
            starts = range(0, len(sentences), _BATCH)
            waiting.append((key, [pool.submit(_check, settings, sentences[at : at + _BATCH]) for at in starts]))
            while sum(len(batches) or 1 for _, batches in waiting) - len(waiting[0][1]) > processes * _BATCHES_AHEAD:
                yield oldest()
        while waiting:
            yield oldest()
    except BrokenProcessPool as error:
        raise LgLspError("a worker process died, perhaps for lack of memory. Try --jobs 1") from error
    finally:
        pool.shutdown(cancel_futures=True)


@cache
def _checker(settings: Settings) -> Checker:
    return Checker(settings)


def _check(settings: Settings, sentences: Sequence[Sentence]) -> list[Finding]:
    checker = _checker(settings)
    return [finding for sentence in sentences for finding in checker.analyse(sentence).findings]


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
