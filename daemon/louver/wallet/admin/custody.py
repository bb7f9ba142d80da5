"""Backing up, restoring and erasing a whole wallet."""

from collections import Counter
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from louver import extension
from louver.errors import Conflict, Unavailable
from louver.home import DAEMON_LOCK
from louver.steps import Do
from louver.vault import Vault, backups, layout, slots
from louver.vault.keys import SlotKind
from louver.wallet.admin import undelivered
from louver.wallet.admin.access import Access
from louver.wallet.ecash import purse, swaps, withdrawals
from louver.wallet.money import format_amount
from louver.wallet.selling import offers
from louver_common import files


def back_up(home: Path, passphrase: str, target: Path) -> None:
    with new_file(target):
        backups.write(home, passphrase, target)


def restore(home: Path, backup: Path, secret: str, slot: SlotKind, *, replace: bool) -> Path | None:
    """Return the path to which the previous vault was moved, if there was one."""
    with without_daemon(home):
        return backups.restore(home, backup, secret, slot, replace=replace)


def backup_bytes(home: Path, passphrase: str) -> bytes:
    """A backup is encrypted, so it may pass through a temporary file."""
    with TemporaryDirectory(dir=home, prefix=".backup.") as folder:
        back_up(home, passphrase, Path(folder) / "backup")
        return (Path(folder) / "backup").read_bytes()


def create(home: Path, passphrase: str) -> str:
    """Make a wallet that has a recovery key from the start, and return that key."""
    Vault.create(home, passphrase).close()
    return new_recovery_key(home, passphrase)


def new_recovery_key(home: Path, passphrase: str) -> str:
    """As it is written on paper. Any earlier one stops working."""
    return slots.for_paper(slots.add_random(home, passphrase, "recovery"))


def check_erasable(home: Path, secret: str, slot: SlotKind = "passphrase") -> None:
    """Refuse if money or an unfinished sale would be lost with the wallet."""
    with Vault.open(home, secret, slot) as vault, vault.read() as db:
        coins: Counter[str] = Counter()
        for (_, currency), amount in purse.sums(db).items():
            coins[currency] += amount
        counts = {
            "payments that a mint has not settled": len(swaps.unfinished(db)),
            "withdrawals that a mint has not settled": len(withdrawals.unfinished(db)),
            "accepted offers that a buyer may be paying": offers.count_in(db, "accepted"),
            "paid releases that have not been collected": offers.count_in(db, "paid"),
        }
    stake = [f"{format_amount(coins[currency], currency)} in ecash" for currency in sorted(coins)]
    stake += [f"{what} ({count})" for what, count in counts.items() if count]
    if stake:
        raise Conflict(
            "wallet_not_empty", f"Erasing would lose {'; '.join(stake)}.", Do.empty_wallet()
        )


def erase(home: Path, passphrase: str | None) -> None:
    """Delete Louver's own files and no others: LOUVER_HOME may name any folder.

    With no passphrase nothing is checked, and any money in the wallet is lost.
    """
    with without_daemon(home):
        if passphrase is not None:
            check_erasable(home, passphrase)
        erase_vault(home)
        Access(home).erase()
        extension.remove_copies(home)
    (home / DAEMON_LOCK).unlink()
    with suppress(OSError):
        home.rmdir()


def erase_vault(home: Path) -> None:
    """The part of erasing that a running daemon can do, once it is locked."""
    layout.erase(home)
    undelivered.forget(home)


def without_daemon(home: Path) -> AbstractContextManager[None]:
    files.private_folder(home)
    running = Conflict("daemon_running", "A daemon is serving this wallet.", Do.stop_daemon())
    return files.exclusive(home / DAEMON_LOCK, busy=running)


@contextmanager
def new_file(target: Path) -> Iterator[None]:
    """Refuse to overwrite `target`, and turn a failed write into a clear error."""
    if target.exists():
        raise Conflict("file_exists", f"{target} already exists.", "Choose a new name.")
    try:
        yield
    except OSError as error:
        raise Unavailable(
            "cannot_write",
            f"{target} cannot be written: {error.strerror}.",
            "Check that its folder exists, that you may write there, and that the disk has room.",
        ) from error
