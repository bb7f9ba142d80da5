"""Files that only their owner can read, and that a crash leaves either old or new."""

import os
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import BinaryIO
from urllib.parse import quote


def sqlite_uri(path: PurePath) -> str:
    """An absolute path as a URI that SQLite opens.

    `Path.as_uri` puts the server of a Windows network path where a URI has its host, and SQLite
    refuses any host. So the host stays empty, and the server goes in the path.
    """
    text = path.as_posix()
    if path.drive:  # Windows' prefix for long paths is not allowed in a URI.
        text = text.replace("//?/UNC/", "//", 1).removeprefix("//?/")
    return f"file://{'' if text.startswith('/') else '/'}{quote(os.fsencode(text), safe='/:')}"


def private_folder(path: Path) -> None:
    """Make sure that the folder exists, and that other users cannot enter it."""
    missing = [folder for folder in (path, *path.parents) if not folder.exists()]
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    for folder in missing:
        sync_folder(folder.parent)
    if sys.platform != "win32":
        found = path.stat()
        # A sticky folder such as /tmp is shared on purpose, so its permissions are not changed.
        ours = found.st_uid == os.geteuid() and not found.st_mode & stat.S_ISVTX
        if ours and found.st_mode & 0o077:
            path.chmod(0o700)


def write_private(path: Path, data: bytes) -> None:
    with replacing(path) as file:
        file.write(data)


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that replaces `path` in one step, and is on the disk, when the block ends."""
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    draft = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    sync_folder(path.parent)


def sync_folder(path: Path) -> None:
    """Make the names in a folder survive a power cut. Windows has no such call."""
    if sys.platform != "win32":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def exclusive(path: Path, wait_seconds: float = 0, busy: Exception | None = None) -> Iterator[None]:
    """Hold a lock against other processes and threads.

    If another holds it for more than `wait_seconds`, `busy` is raised, or else `BlockingIOError`.
    The system releases the lock if its holder is killed. The file stays behind: removing it would
    let two processes lock two different files of the same name.
    """
    import filelock  # It is slow to load, and most commands take no lock.

    lock = filelock.FileLock(path, mode=0o600, poll_interval=0.005, preserve_lock_file=True)
    try:
        lock.acquire(wait_seconds)
    except filelock.Timeout:
        raise busy or BlockingIOError(f"{path} is locked.") from None
    try:
        yield
    finally:
        lock.release()
