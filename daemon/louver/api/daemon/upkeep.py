"""Finishing interrupted ecash payments and renewing old coins while the wallet is unlocked.

This does not count as activity, so it never delays the idle lock. With nothing to do, a round is
one look at the vault, and contacts no mint.
"""

import asyncio
import logging
import threading
import time

from louver.api import limits
from louver.api.daemon.idle import IdleTimer
from louver.errors import Locked
from louver.vault import Vault
from louver.wallet.ecash import recovery

INTERVAL_SECONDS = 60 * 60


class Upkeep:
    """One round runs at a time. Worker threads may call `catch_up`."""

    def __init__(self, idle: IdleTimer) -> None:
        self._idle = idle
        self._alarm: asyncio.TimerHandle | None = None
        self._starting = threading.Lock()
        self._round: _Round | None = None

    def start(self, vault: Vault) -> None:
        self.stop()
        loop = asyncio.get_running_loop()
        self._alarm = loop.call_later(INTERVAL_SECONDS, self._wake, vault)
        self._running_round(vault)

    def stop(self) -> None:
        """A round that is under way ends at its next use of the vault."""
        if self._alarm:
            self._alarm.cancel()
        self._alarm = None

    def catch_up(self, vault: Vault) -> None:
        """Run a round now, and wait a short time for it. After that it goes on unattended."""
        running = self._running_round(vault)
        running.join(max(running.began + limits.UPKEEP_WAIT_SECONDS - time.monotonic(), 0))

    def _wake(self, vault: Vault) -> None:
        self._idle.check()  # The computer may have slept past the time to lock.
        if self._alarm:
            self._alarm = asyncio.get_running_loop().call_later(INTERVAL_SECONDS, self._wake, vault)
            self._running_round(vault)

    def _running_round(self, vault: Vault) -> "_Round":
        with self._starting:
            running = self._round
            if running is None or running.vault is not vault or not running.is_alive():
                running = self._round = _Round(vault)
                running.start()
            return running


class _Round(threading.Thread):
    """Not in the pool: a silent mint must not delay other requests or the daemon's exit."""

    def __init__(self, vault: Vault) -> None:
        super().__init__(daemon=True)
        self.vault = vault
        self.began = time.monotonic()

    def run(self) -> None:
        try:
            recovery.recover(self.vault)
        except Locked:
            return
        except Exception:
            logging.exception("Interrupted ecash payments were not finished.")
