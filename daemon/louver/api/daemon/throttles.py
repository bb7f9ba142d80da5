"""Limits on what a caller can make the daemon do."""

import asyncio
import math
import time
from collections import Counter
from collections.abc import AsyncIterator, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, contextmanager
from typing import TypeVar

from louver.api import limits
from louver.api.statuses import Refused
from louver.errors import Denied

_Result = TypeVar("_Result")


def _busy() -> Refused:
    return Refused(429, "busy", "The daemon is busy.", "Try again shortly.", {"Retry-After": "1"})


class Lane:
    """Runs a few requests at once, lets some more wait, and refuses the rest."""

    def __init__(self) -> None:
        self._running = asyncio.Semaphore(limits.LANE_RUNNING)
        self._admitted = 0

    @asynccontextmanager
    async def turn(self) -> AsyncIterator[None]:
        if self._admitted >= limits.LANE_RUNNING + limits.LANE_WAITING:
            raise _busy()
        self._admitted += 1
        try:
            async with self._running:
                yield
        finally:
            self._admitted -= 1


class MintLanes:
    """A queue for each trusted mint, so that a slow mint delays only its own payments."""

    def __init__(self) -> None:
        self._threads: dict[str, ThreadPoolExecutor] = {}
        self._admitted: Counter[str] = Counter()

    async def run(self, mint: str, work: Callable[[], _Result]) -> _Result:
        if self._admitted[mint] >= limits.MINT_RUNNING + limits.MINT_WAITING:
            raise _busy()
        if mint not in self._threads:
            self._threads[mint] = ThreadPoolExecutor(limits.MINT_RUNNING)
        self._admitted[mint] += 1
        try:
            return await asyncio.get_running_loop().run_in_executor(self._threads[mint], work)
        finally:
            self._admitted[mint] -= 1


class Guesses:
    """Allows one passphrase attempt at a time. Repeated wrong ones make the wait grow."""

    def __init__(self) -> None:
        self._wrong = 0
        self._not_before = 0.0
        self._guessing = False

    @contextmanager
    def attempt(self) -> Iterator[None]:
        if self._guessing:
            raise _busy()
        if (wait := math.ceil(self._not_before - time.monotonic())) > 0:
            raise Refused(
                429,
                "too_many_attempts",
                "There were too many wrong passphrases.",
                f"Try again in {wait} s.",
                {"Retry-After": str(wait)},
            )
        self._guessing = True
        try:
            yield
            self._wrong = 0
        except Denied:
            self._wrong += 1
            if (excess := self._wrong - limits.FREE_GUESSES) >= 0:
                self._not_before = time.monotonic() + min(2**excess, limits.LONGEST_WAIT_SECONDS)
            raise
        finally:
            self._guessing = False
