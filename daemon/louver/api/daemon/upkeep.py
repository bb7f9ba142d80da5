"""Finishing interrupted ecash payments and renewing old coins while the wallet is unlocked.

This does not count as activity, so it never delays the idle lock. With nothing to do, a round is
one look at the vault, and contacts no mint.
"""

import asyncio

from louver.api.daemon.idle import IdleTimer
from louver.vault import Vault
from louver.wallet.ecash import settling

INTERVAL_SECONDS = 60 * 60


class Upkeep:
    def __init__(self, idle: IdleTimer) -> None:
        self._idle = idle
        self._alarm: asyncio.TimerHandle | None = None

    def start(self, vault: Vault) -> None:
        self.stop()
        self._alarm = asyncio.get_running_loop().call_later(INTERVAL_SECONDS, self._wake, vault)
        settling.in_background(vault)

    def stop(self) -> None:
        """A round that is under way ends at its next use of the vault."""
        if self._alarm:
            self._alarm.cancel()
        self._alarm = None

    def _wake(self, vault: Vault) -> None:
        self._idle.check()  # The computer may have slept past the time to lock.
        if self._alarm:
            self.start(vault)
