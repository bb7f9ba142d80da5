"""Keeping the followed browsers up to date while the wallet is unlocked.

This does not count as activity, so it never delays the idle lock. With nothing to follow, it
sets no timer.
"""

import asyncio
import logging
from contextlib import suppress
from pathlib import Path

from louver.api.daemon import child
from louver.api.daemon.idle import IdleTimer
from louver.api.daemon.threads import Threads
from louver.errors import Locked, LouverError
from louver.vault import Vault
from louver.wallet.imports import scans, sources

INTERVAL_SECONDS = 10 * 60

_Stamp = list[tuple[int, int]]


class Follower:
    def __init__(self, threads: Threads, idle: IdleTimer) -> None:
        self._threads, self._idle = threads, idle
        self._task: asyncio.Task[None] | None = None
        self._woken = asyncio.Event()

    def start(self, vault: Vault) -> None:
        self.stop()
        self._task = asyncio.create_task(self._run(vault))

    def stop(self) -> None:
        """A scan that is under way is killed."""
        if self._task:
            self._task.cancel()
            self._task = None

    def wake(self) -> None:
        """Check again now, because the list of followed browsers may have changed.

        Any thread may call this.
        """
        if task := self._task:
            task.get_loop().call_soon_threadsafe(self._woken.set)

    async def _run(self, vault: Vault) -> None:
        read: dict[int, _Stamp] = {}
        while True:
            self._woken.clear()
            self._idle.check()  # The computer may have slept past the time to lock.
            try:
                following = await self._update_all(vault, read)
            except Locked:
                return
            except Exception:
                logging.exception("The followed browsers were not updated.")
                following = True
            with suppress(TimeoutError):
                async with asyncio.timeout(INTERVAL_SECONDS if following else None):
                    await self._woken.wait()

    async def _update_all(self, vault: Vault, read: dict[int, _Stamp]) -> bool:
        """Update the histories that changed since `read`. True if any browser is followed."""
        followed = await self._threads.run(sources.followed, vault)
        for source, path in followed.items():
            stamp = await self._threads.run(_stamp, path)
            if read.get(source) == stamp:
                continue
            read.pop(source, None)
            try:
                scan = await child.run(scans.scan, path)
                await self._threads.run(sources.update, vault, source, scan)
                read[source] = stamp
            except Locked:
                raise
            except LouverError as error:
                await self._threads.run(sources.note_problem, vault, source, str(error))
        return bool(followed)


def _stamp(path: Path) -> _Stamp:
    """The size and modification time of a browser's history, and of its write-ahead log."""
    stamp = []
    for file in (path, path.with_name(f"{path.name}-wal")):
        with suppress(OSError):
            status = file.stat()
            stamp.append((status.st_size, status.st_mtime_ns))
    return stamp
