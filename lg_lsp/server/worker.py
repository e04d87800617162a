"""Runs the checker away from the event loop."""

import asyncio
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from lg_lsp.checker import Analysis, Checkers, Settings
from lg_lsp.prose import Sentence
from lg_lsp.render.glossary import Glossary, load_glossary

Result = TypeVar("Result")

_TURN_SECONDS = 0.02


class Worker:
    """One thread, since a checker is not for two. Work comes in short turns, so that a request can get in between
    the turns of a long check, and a check that is cancelled stops at once.
    """

    def __init__(self) -> None:
        self._thread = ThreadPoolExecutor(1, thread_name_prefix="checker")
        self._checkers = Checkers()
        self._glossaries: dict[str, Glossary] = {}

    async def run(self, work: Callable[[], Result]) -> Result:
        return await asyncio.get_running_loop().run_in_executor(self._thread, work)

    async def load(self, settings: Settings) -> None:
        """Raises if the dictionary is missing or faulty."""
        checker = await self.run(lambda: self._checkers.get(settings))
        if settings.dictionary not in self._glossaries:
            self._glossaries[settings.dictionary] = await self.run(lambda: load_glossary(checker.folder))

    def glossary(self, settings: Settings) -> Glossary:
        return self._glossaries[settings.dictionary]

    async def analyse(self, sentences: Sequence[Sentence], settings: Settings) -> list[Analysis]:
        remaining = iter(sentences)
        analyses = []
        while turn := await self.run(lambda: self._take_turn(remaining, settings)):
            analyses += turn
        return analyses

    def stop(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _take_turn(self, sentences: Iterator[Sentence], settings: Settings) -> list[Analysis]:
        checker = self._checkers.get(settings)
        deadline = time.monotonic() + _TURN_SECONDS
        analyses = []
        for sentence in sentences:
            analyses.append(checker.analyse(sentence))
            if time.monotonic() > deadline:
                break
        return analyses
