"""Creating, backing up, restoring, exporting and erasing the wallet, and changing what opens it.

A token is not enough for these: each takes the passphrase or the recovery key again, and wrong
ones count as they do for unlocking.
"""

import asyncio
from collections.abc import Callable
from typing import TypeVar

import msgspec
from msgspec import Struct

from louver.api import limits
from louver.api.daemon.session import Session
from louver.api.identity import PairingCode
from louver.api.routing import Routes
from louver.errors import Invalid
from louver.vault import Vault, slots
from louver.vault.keys import SlotKind
from louver.wallet.admin import custody, export, stakes, undelivered
from louver.wallet.admin.undelivered import Undelivered

routes = Routes()

_Result = TypeVar("_Result")


class WalletState(Struct):
    exists: bool
    has_recovery_key: bool
    undelivered: Undelivered
    """While the wallet is locked, these are the counts from when it was last closed."""


class Passphrase(Struct, forbid_unknown_fields=True):
    passphrase: str


class _EitherSecret(Struct, forbid_unknown_fields=True, kw_only=True):
    passphrase: str | None = None
    recovery_key: str | None = None

    def secret(self) -> tuple[str, SlotKind]:
        if self.recovery_key is None and self.passphrase is not None:
            return self.passphrase, "passphrase"
        if self.passphrase is None and self.recovery_key is not None:
            return slots.from_paper(self.recovery_key), "recovery"
        message = "The request needs either `passphrase` or `recovery_key`."
        raise Invalid("bad_request", message, "Send exactly one of them.")


class ChangePassphrase(_EitherSecret):
    new: str


class Erase(_EitherSecret):
    force: bool = False
    """Erase even if money or an unfinished sale is lost."""


class _Restore(_EitherSecret):
    current: _EitherSecret | None = None


class Restored(Struct):
    replaced: str | None
    """The folder to which the previous wallet was moved, if there was one."""


class RecoveryKey(Struct):
    recovery_key: str
    """It is not shown again."""


class Erased(Struct):
    code: str
    """Every token is revoked. With this pairing code the caller can start a new wallet."""


@routes.get("/v1/wallet", scope="owner", passive=True)
def show_wallet(session: Session) -> WalletState:
    """Say whether there is a wallet, and whether brokers wait for it. It may be locked."""
    if not Vault.exists(session.home):
        return WalletState(False, False, Undelivered())
    waiting = (
        undelivered.last_noted(session.home) if session.locked else undelivered.count(session.vault)
    )
    return WalletState(True, "recovery" in slots.kinds(session.home), waiting)


@routes.post("/v1/wallet", scope="owner")
async def create_wallet(session: Session, body: Passphrase) -> RecoveryKey:
    """Create the wallet with a recovery key, and unlock it. An existing one is never replaced."""
    key = await session.threads.run(custody.create, session.home, body.passphrase)
    await session.unlock(body.passphrase)
    return RecoveryKey(key)


@routes.post("/v1/wallet/recovery-key", scope="owner")
async def make_recovery_key(session: Session, body: Passphrase) -> RecoveryKey:
    """Make a key that opens the wallet if the passphrase is forgotten. It replaces any other."""
    return RecoveryKey(
        await _with_secret(session, lambda: custody.new_recovery_key(session.home, body.passphrase))
    )


@routes.put("/v1/wallet/passphrase", scope="owner")
async def change_passphrase(session: Session, body: ChangePassphrase) -> None:
    """Change the passphrase, with the old one or the recovery key, and unlock the wallet."""
    secret, slot = body.secret()
    await _with_secret(
        session, lambda: slots.change_passphrase(session.home, secret, body.new, slot)
    )
    if session.locked:
        await session.unlock(body.new)


@routes.post("/v1/wallet/backup", scope="owner")
async def back_up(session: Session, body: Passphrase) -> bytes:
    """Get an encrypted copy of the wallet, ecash included, to restore later."""
    return await _with_secret(session, lambda: custody.backup_bytes(session.home, body.passphrase))


@routes.post("/v1/wallet/restore", scope="owner")
async def restore_wallet(session: Session, body: bytes) -> Restored:
    """Bring back a backup, and unlock it. A wallet that is there is moved aside.

    The body is one line of JSON, a line feed, and the file, so that no secret is in the address.
    The JSON has the backup's `passphrase` or `recovery_key`. To replace a wallet it also has
    `current`, an object with that wallet's `passphrase` or `recovery_key`.
    """
    given, backup = _split_upload(body)
    opener, current = given.secret(), given.current.secret() if given.current else None
    loop = asyncio.get_running_loop()

    def lock() -> None:
        asyncio.run_coroutine_threadsafe(session.lock(), loop).result()

    # One attempt for both secrets: nobody can unlock meanwhile, and a backup of the caller's own
    # cannot clear the count of wrong guesses.
    aside = await _with_secret(
        session, lambda: custody.restore_upload(session.home, backup, opener, current, lock)
    )
    await session.unlock(*opener)
    return Restored(str(aside) if aside else None)


def _split_upload(body: bytes) -> tuple[_Restore, bytes]:
    end = body.find(b"\n", 0, limits.BODY_BYTES["owner"])
    try:
        return msgspec.json.decode(body[: max(end, 0)], type=_Restore), body[end + 1 :]
    except (msgspec.DecodeError, UnicodeError):
        message = "The body does not begin with a line of JSON that holds the secrets."
        raise Invalid("bad_request", message, "Compare it with /v1/openapi.json.") from None


@routes.post("/v1/wallet/export", scope="owner")
async def export_wallet(session: Session, body: Passphrase) -> bytes:
    """Get a zip of all that the wallet knows, unencrypted, without keys or spendable ecash."""

    def pack() -> bytes:
        with Vault.open(session.home, body.passphrase) as vault:
            return export.as_zip(vault)

    return await _with_secret(session, pack)


@routes.post("/v1/wallet/erase", scope="owner")
async def erase_wallet(session: Session, body: Erase) -> Erased:
    """Delete the wallet permanently, and revoke every client. The daemon goes on running."""
    home, (secret, slot) = session.home, body.secret()

    def check() -> None:
        if body.force:
            Vault.open(home, secret, slot).close()
        else:
            stakes.require_none(home, secret, slot)

    def erase() -> Erased:
        check()  # A broker may have paid between the first check and the lock.
        custody.erase_vault(home)
        session.access.revoke_all()
        pairing = session.access.start_pairing("owner")
        return Erased(str(PairingCode(session.fingerprint, pairing, session.port)))

    await _with_secret(session, check)
    await session.lock()
    return await _with_secret(session, erase)


async def _with_secret(session: Session, work: Callable[[], _Result]) -> _Result:
    with session.guesses.attempt():
        return await session.threads.run(work)
