"""The vault's folder, which is created, replaced and deleted atomically."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from louver.errors import Conflict, NotFound
from louver.steps import Do
from louver.vault import database, faults
from louver_common.errors import Step
from louver_common.files import exclusive, private_folder, sync_folder

FOLDER = "vault"
KEYS = "keys.json"
DATABASE = "vault.db"

_DRAFT = "vault.new"
_LOCK = "vault.lock"
_REPLACED = "vault.replaced-"
_ERASED = "vault.erased"
_KEEP_IT = "Keep using it, or set LOUVER_HOME to another folder for a second wallet."


def exists(home: Path) -> bool:
    """Whether `home` holds a vault, even a damaged one."""
    with faults.file_faults(home / FOLDER):
        try:
            os.lstat(home / FOLDER)
        except (FileNotFoundError, NotADirectoryError):
            return False
    return True


def existing(home: Path) -> Path:
    if not exists(home):
        message = f"There is no wallet in {home}."
        if aside := max(replaced(home), default=None):
            advice = f"A restore moved it to {aside}. Restore again, or rename that to `{FOLDER}`."
            raise NotFound("no_wallet", message, advice)
        raise NotFound("no_wallet", message, Do.create_wallet())
    return home / FOLDER


def replaced(home: Path) -> list[Path]:
    """The vaults that a restore moved aside."""
    return sorted(home.glob(f"{_REPLACED}*"))


def require_none(home: Path, advice: str | Step = _KEEP_IT) -> None:
    if exists(home):
        raise Conflict("wallet_exists", f"There is already a wallet in {home}.", advice)


@contextmanager
def changing(home: Path) -> Iterator[None]:
    """Hold the lock for changing the folder or its key file."""
    with faults.file_faults(home):
        private_folder(home)
        with exclusive(home / _LOCK, database.BUSY_SECONDS, faults.busy(home)):
            yield


@contextmanager
def draft(home: Path) -> Iterator[Path]:
    """An empty folder that becomes the vault once the block has filled it."""
    folder = home / _DRAFT
    shutil.rmtree(folder, ignore_errors=True)  # Left by a run that was killed.
    folder.mkdir(mode=0o700)
    try:
        yield folder
        folder.rename(home / FOLDER)
    finally:
        shutil.rmtree(folder, ignore_errors=True)
    sync_folder(home)


def set_aside(home: Path) -> Path:
    """Rename the vault's folder, and return its new path."""
    name = _REPLACED + time.strftime("%Y%m%d-%H%M%S")
    while (home / name).exists():
        name += "+"
    return (home / FOLDER).rename(home / name)


def erase(home: Path) -> None:
    """Delete the vault, and any that were set aside or left unfinished."""
    with changing(home):
        _destroy(home / _ERASED)
        for folder in (*replaced(home), home / _DRAFT, home / FOLDER):
            if folder.exists():
                # Renamed first, so that a crash never leaves half a vault under its own name.
                _destroy(folder.rename(home / _ERASED))
        sync_folder(home)
    (home / _LOCK).unlink()


def _destroy(folder: Path) -> None:
    """Only the key file is overwritten: without it, the database cannot be decrypted."""
    if not folder.exists():
        return
    for keys in folder.glob(f"*{KEYS}*"):
        with keys.open("r+b") as file:
            file.write(bytes(keys.stat().st_size))
            file.flush()
            os.fsync(file.fileno())
    for file_left in folder.iterdir():
        file_left.unlink()
    folder.unlink() if folder.is_symlink() else folder.rmdir()
