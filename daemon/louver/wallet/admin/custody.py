"""Backing up, restoring and erasing a whole wallet."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from louver import extension
from louver.errors import Conflict, Denied, NotFound, Unavailable
from louver.home import DAEMON_LOCK
from louver.steps import Do
from louver.vault import Vault, backups, layout, slots
from louver.vault.keys import KeyFile, SlotKind
from louver.wallet.admin import stakes, undelivered
from louver.wallet.admin.access import Access
from louver.wallet.ecash import restored
from louver_common import files

Opener = tuple[str, SlotKind]
"""A secret, and the slot that it opens."""

_PASSING_BACKUP = ".backup."


def back_up(home: Path, passphrase: str, target: Path) -> None:
    with new_file(target):
        backups.write(home, passphrase, target)


def restore(home: Path, backup: Path, secret: str, slot: SlotKind, *, replace: bool) -> Path | None:
    """Return the path to which the previous vault was moved, if there was one."""
    with without_daemon(home):
        return _install(home, backup, (secret, slot), replace, lambda: None)


def restore_upload(
    home: Path, backup: bytes, opener: Opener, current: Opener | None, lock: Callable[[], None]
) -> Path | None:
    """As `restore`, for a running daemon. A wallet is replaced only if `current` opens it.

    `lock` is called once the backup has passed every check, and must close the daemon's vault.
    """
    replace = current is not None and layout.exists(home)
    if current and replace:
        # The key file is enough, so that a damaged database can be replaced.
        with _opening(current, "this wallet"):
            KeyFile.read(home / layout.FOLDER / layout.KEYS).unwrap(*current)
    else:
        layout.require_none(home, "To replace it, give its passphrase or recovery key too.")
    with _opening(opener, "the backup", "It needs the one from the day when it was made."):
        return _install(home, backup, opener, replace, lock)


@contextmanager
def _opening(opener: Opener, what: str, advice: str = "Check it, and try again.") -> Iterator[None]:
    """Say which of two secrets is the wrong one."""
    try:
        yield
    except (Denied, NotFound) as error:
        name = "recovery key" if opener[1] == "recovery" else "passphrase"
        raise type(error)(error.code, f"That {name} does not open {what}.", advice) from None


def _install(
    home: Path, backup: Path | bytes, opener: Opener, replace: bool, lock: Callable[[], None]
) -> Path | None:
    def prepare(vault: Vault) -> None:
        restored.mark_all(vault)
        lock()

    aside = backups.restore(home, backup, *opener, replace=replace, prepare=prepare)
    undelivered.forget(home)
    return aside


def backup_bytes(home: Path, passphrase: str) -> bytes:
    """A backup is encrypted, so it may pass through a temporary file."""
    with TemporaryDirectory(dir=home, prefix=_PASSING_BACKUP) as folder:
        back_up(home, passphrase, Path(folder) / "backup")
        return (Path(folder) / "backup").read_bytes()


def create(home: Path, passphrase: str) -> str:
    """Make a wallet that has a recovery key from the start, and return that key."""
    Vault.create(home, passphrase).close()
    return new_recovery_key(home, passphrase)


def new_recovery_key(home: Path, passphrase: str) -> str:
    """As it is written on paper. Any earlier one stops working."""
    return slots.for_paper(slots.add_random(home, passphrase, "recovery"))


def erase(home: Path, passphrase: str | None) -> None:
    """Delete Louver's own files and no others: LOUVER_HOME may name any folder.

    With no passphrase nothing is checked, and any money in the wallet is lost.
    """
    with without_daemon(home):
        if passphrase is not None:
            stakes.require_none(home, passphrase)
        erase_vault(home)
        Access(home).erase()
        extension.remove_copies(home)
    (home / DAEMON_LOCK).unlink()
    with suppress(OSError):
        home.rmdir()


def erase_vault(home: Path) -> None:
    """The part of erasing that a running daemon can do, once it is locked."""
    layout.erase(home)
    # Left by a daemon that was killed. Such a name ends in eight random characters.
    for folder in home.glob(f"{_PASSING_BACKUP}{'[a-z0-9_]' * 8}/"):
        if all(path.name.lstrip(".").startswith("backup") for path in folder.iterdir()):
            shutil.rmtree(folder)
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
