"""What can go wrong with the vault's files, as errors for the owner."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlcipher3 import dbapi2 as sqlcipher

from louver.errors import Conflict, LouverError, Unavailable
from louver.steps import Do

# When a copy fails, the binding passes on SQLite's text for the code, and not the code.
_BY_TEXT = {
    "database or disk is full": sqlcipher.SQLITE_FULL,
    "disk I/O error": sqlcipher.SQLITE_IOERR,
}


def damaged(folder: Path, detail: str) -> LouverError:
    return Unavailable(
        "vault_damaged", f"The vault in {folder} is damaged: {detail}.", Do.replace_damaged()
    )


def too_new(folder: Path) -> LouverError:
    return Conflict(
        "vault_too_new",
        f"The vault in {folder} was written by a newer version of Louver.",
        "Upgrade Louver, and restart it if it is running. The vault has not been changed.",
    )


def busy(folder: Path) -> LouverError:
    return Unavailable(
        "vault_busy",
        f"The vault in {folder} is busy with other work.",
        "Wait for any running import or other Louver command to finish, then try again.",
    )


def _disk_full(folder: Path) -> LouverError:
    return Unavailable(
        "disk_full",
        f"The disk that holds {folder} is full.",
        "Free some space and try again. Everything saved earlier is intact.",
    )


def unusable(folder: Path, detail: str) -> LouverError:
    return Unavailable(
        "vault_unavailable",
        f"The vault in {folder} cannot be read or written: {detail}.",
        "Check the folder's permissions, and that its disk is connected, writable and "
        "within its quota. Then try again.",
    )


@contextmanager
def unless_full() -> Iterator[None]:
    """Skip a change that is not urgent, if the disk is full."""
    try:
        yield
    except Unavailable as error:
        # SQLite reports an exhausted quota as it does any other failed write.
        if error.code not in ("disk_full", "vault_unavailable"):
            raise


@contextmanager
def file_faults(folder: Path) -> Iterator[None]:
    """Explain a failure of the file system."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            raise _disk_full(folder) from error
        raise unusable(folder, (error.strerror or str(error)).lower()) from error


@contextmanager
def database_faults(folder: Path) -> Iterator[None]:
    """Explain a failure of the database's file. A mistake in SQL passes through as it is."""
    try:
        yield
    except sqlcipher.Error as error:
        # The low byte is SQLite's primary code; the binding's own errors carry none.
        match getattr(error, "sqlite_errorcode", _BY_TEXT.get(str(error), 0)) & 0xFF:
            case sqlcipher.SQLITE_FULL:
                raise _disk_full(folder) from error
            case sqlcipher.SQLITE_BUSY:
                raise busy(folder) from error
            case sqlcipher.SQLITE_CORRUPT | sqlcipher.SQLITE_NOTADB:
                raise damaged(folder, "its database is incomplete or was altered") from error
            case (
                sqlcipher.SQLITE_IOERR
                | sqlcipher.SQLITE_CANTOPEN
                | sqlcipher.SQLITE_READONLY
                | sqlcipher.SQLITE_PERM
            ):
                raise unusable(folder, str(error)) from error
        raise
