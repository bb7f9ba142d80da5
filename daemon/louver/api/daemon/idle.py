"""The timer that locks the wallet when the owner is inactive."""

import asyncio
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


def _clocks() -> tuple[float, float]:
    """A clock that nobody can set, and one that always keeps running while the computer sleeps."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME), time.time()
    return time.monotonic(), time.time()


class IdleTimer:
    """Calls `on_idle` once the owner has done nothing for `seconds`.

    It sleeps until that moment and never polls. The event loop's timers stand still while the
    computer sleeps, so call `check` before relying on it.
    """

    def __init__(self, seconds: int | None, on_idle: Callable[[], object]) -> None:
        self._seconds = seconds
        self._on_idle = on_idle
        self._since: tuple[float, float] | None = None
        self._requests = 0
        self._alarm: asyncio.TimerHandle | None = None

    @property
    def seconds(self) -> int | None:
        return self._seconds

    @seconds.setter
    def seconds(self, seconds: int | None) -> None:
        self._seconds = seconds
        self.check()

    def start(self) -> None:
        self._since = _clocks()
        self.check()

    def stop(self) -> None:
        self._since = None
        self.check()

    @contextmanager
    def owner_present(self) -> Iterator[None]:
        """Pause the timer during a request of the owner, and restart it afterwards."""
        self.check()
        self._requests += 1
        try:
            yield
        finally:
            self._requests -= 1
            if self._since is not None:
                self.start()

    def check(self) -> None:
        if self._alarm:
            self._alarm.cancel()
        if self._since is None or self._seconds is None or self._requests:
            return
        # Use the clock that has moved further: a jump can lock early, but never late.
        idle = max(now - then for now, then in zip(_clocks(), self._since, strict=True))
        if idle < self._seconds:
            self._alarm = asyncio.get_running_loop().call_later(self._seconds - idle, self.check)
        else:
            self._since = None
            self._on_idle()
