"""One run of the daemon: the vault while it is unlocked, and the worker threads and queues."""

import asyncio
import logging
import secrets
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from louver.api import limits
from louver.api.daemon.following import Follower
from louver.api.daemon.idle import IdleTimer
from louver.api.daemon.threads import Threads
from louver.api.daemon.throttles import Guesses, Lane
from louver.api.identity import fingerprint_of
from louver.api.routing import Caller
from louver.errors import Locked
from louver.vault import Vault
from louver.vault.keys import SlotKind
from louver.wallet.admin import undelivered
from louver.wallet.admin.access import Access
from louver.wallet.ecash import settling
from louver.wallet.imports import upgrades
from louver.wallet.selling import knowledge


class Session:
    """Worker threads may read its attributes. Only the event loop may call its methods."""

    def __init__(self, home: Path, port: int) -> None:
        self.home = home
        self.port = port
        self.access = Access(home)
        self.identity = self.access.identity()
        self.fingerprint = fingerprint_of(self.identity.public_key())
        self.run_token = secrets.token_urlsafe(32)
        self.idle = IdleTimer(self.access.idle_seconds(), self._drop_vault)
        self.threads = Threads(limits.THREADS)
        self.follower = Follower(self.threads, self.idle)
        self._settling: asyncio.TimerHandle | None = None
        self.api_caller = Caller(lambda _: None, self.follower.wake, limits.UPKEEP_WAIT_SECONDS)
        self.relay_lane = Lane()
        self.pairing_lane = Lane()
        self.stopping = asyncio.Event()
        self._vault: Vault | None = None
        self._times_locked = 0
        self.guesses = Guesses()
        # Locking must not queue behind other work.
        self._closer = ThreadPoolExecutor(1)

    @property
    def locked(self) -> bool:
        return self._vault is None

    @property
    def vault(self) -> Vault:
        if (vault := self._vault) is None:
            raise Locked
        return vault

    def hold(self, vault: Vault) -> None:
        """Serve from this open vault until the wallet is locked."""
        self._vault = vault
        self.follower.start(vault)
        self.idle.start()
        self._settle_ecash()
        threading.Thread(target=_catch_up, args=[vault], daemon=True).start()

    async def unlock(self, secret: str, slot: SlotKind = "passphrase") -> None:
        """Open the vault. A wrong passphrase is denied even if it is open already."""
        times_locked = self._times_locked
        with self.guesses.attempt():
            vault = await self.threads.run(Vault.open, self.home, secret, slot)
        # A lock asked for during unlocking wins.
        locked_meanwhile = self._times_locked != times_locked
        if self.locked and not locked_meanwhile:
            self.hold(vault)
            return
        await self.threads.run(vault.close)
        if locked_meanwhile:
            raise Locked

    async def lock(self) -> None:
        """Refuse new work at once, and return when the vault is closed."""
        await self._drop_vault()

    async def close(self) -> None:
        await self.lock()
        self.threads.shutdown(wait=False, cancel_futures=True)
        self._closer.shutdown()

    def _settle_ecash(self) -> None:
        """Now, and again while the wallet is unlocked. This never delays the idle lock."""
        if self._settling:
            self._settling.cancel()
        self.idle.check()  # The computer may have slept past the time to lock.
        if self._vault:
            settling.in_background(self._vault)
            loop = asyncio.get_running_loop()
            self._settling = loop.call_later(limits.UPKEEP_SECONDS, self._settle_ecash)

    def _drop_vault(self) -> asyncio.Future[None]:
        vault, self._vault = self._vault, None
        self._times_locked += 1
        self.idle.stop()
        self.follower.stop()
        # Closing waits for the transaction in progress. With no vault, wait for an earlier close.
        close = partial(undelivered.note_and_close, vault, self.home) if vault else lambda: None
        return asyncio.get_running_loop().run_in_executor(self._closer, close)


def _catch_up(vault: Vault) -> None:
    """Do what is slow after an upgrade. If that fails, the next unlock tries again."""
    try:
        upgrades.place_again(vault)
        knowledge.accounts_of(vault, None)
    except Locked:
        return
    except Exception:
        logging.exception("The wallet was not brought up to date.")
