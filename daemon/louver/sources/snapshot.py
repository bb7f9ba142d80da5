"""Query another program's SQLite database, while it runs, without disturbing it.

Opening it in the usual way fails on the browser's exclusive lock, and creates files beside it.
A temporary copy would put the history on disk again, unencrypted. So an idle database is read in
place, with no lock. One that is in use is copied into memory, where its log is applied. In both
cases, a result is used only if the file did not change while it was read.
"""

import sqlite3
import time
from collections.abc import Callable
from contextlib import closing
from operator import methodcaller
from pathlib import Path
from typing import TypeVar

from louver.errors import Invalid, Unavailable
from louver.sources import journals
from louver.sources.limits import MAX_SNAPSHOT_BYTES
from louver_common import files

T = TypeVar("T")

# In seconds, before each attempt at a copy. Browsers write in short bursts.
_PAUSES = (0.0, 0.05, 0.1, 0.2, 0.4, 0.8)
# SQLite's error for a damaged schema quotes the schema, and so may not be valid text.
_DAMAGE = (sqlite3.DatabaseError, UnicodeDecodeError)


def query(path: Path, read: Callable[[sqlite3.Connection], T], content: bytes | None = None) -> T:
    """The result of `read` on the database as last committed. `read` may be called twice.

    With `content`, the database exists only in memory, and the path is its name.
    """
    try:
        if content is not None:
            return _run(read, _in_memory(bytearray(content)))
        # The log is beside the real file, not beside a link to it.
        real = path.resolve()
        before = _stamp(real)
        if not _has_log(real):
            try:
                result = _run(read, _in_place(real))
            except _DAMAGE:
                if _stamp(real) == before:
                    raise
            else:
                if _stamp(real) == before:
                    return result
        return _run(read, _in_memory(_image(real)))
    except _DAMAGE as error:
        raise Invalid(
            "damaged_file",
            f"{str(path)!r} is damaged or incomplete: SQLite says {str(error)!r}.",
            "If it is a copy, import the browser's own file, which works while the browser runs.",
        ) from error


def has_separate_log(content: bytes) -> bool:
    """Whether the database keeps its latest changes in a write-ahead log while it is open."""
    return content[18:19] == b"\2"


def _run(read: Callable[[sqlite3.Connection], T], db: sqlite3.Connection) -> T:
    with closing(db):
        # One title that was cut in the middle of a character must not stop an import.
        db.text_factory = methodcaller("decode", "utf-8", "replace")
        db.execute("PRAGMA temp_store = MEMORY")  # or a large query would spill to disk
        db.execute("PRAGMA trusted_schema = OFF")
        return read(db)


def _in_place(path: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{files.sqlite_uri(path)}?mode=ro&immutable=1", uri=True)


def _in_memory(image: bytearray) -> sqlite3.Connection:
    # These two bytes choose the kind of log, and memory has only the rollback journal.
    image[18:20] = b"\1\1"
    db = sqlite3.connect(":memory:")
    db.deserialize(image)
    return db


def _image(path: Path) -> bytearray:
    """The bytes that the file would have if its program closed it now."""
    for pause in _PAUSES:
        time.sleep(pause)
        before = _stamp(path)
        image, journal, wal = _load(path), _load(_journal(path)), _load(_wal(path))
        if _stamp(path) == before:
            journals.roll_back(image, journal)
            journals.roll_forward(image, wal)
            return image
    raise Unavailable(
        "file_busy",
        f"{str(path)!r} kept changing while it was read.",
        "Try again in a moment, or close the browser first.",
    )


def _stamp(path: Path) -> tuple[int, int, int, bytes]:
    """What changes when the file is written, or its write-ahead log restarts.

    The log may grow during a read: the frames that it already holds stay valid.
    """
    status = path.stat()
    return status.st_ino, status.st_size, status.st_mtime_ns, _header(_wal(path))


def _has_log(path: Path) -> bool:
    return bool(_header(_wal(path))) or _header(_journal(path)).startswith(journals.JOURNAL_MAGIC)


def _wal(path: Path) -> Path:
    return path.with_name(f"{path.name}-wal")


def _journal(path: Path) -> Path:
    return path.with_name(f"{path.name}-journal")


def _header(log: Path) -> bytes:
    try:
        with log.open("rb") as file:
            return file.read(journals.WAL_HEADER.size)
    except FileNotFoundError:
        return b""


def _load(path: Path) -> bytearray:
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            if size > MAX_SNAPSHOT_BYTES:
                raise Invalid(
                    "file_too_large",
                    f"{str(path)!r} is over {MAX_SNAPSHOT_BYTES >> 20} MiB, "
                    "too large to read while it is in use.",
                    "Close the browser, and import it again.",
                )
            content = bytearray(size)
            del content[file.readinto(content) :]
            return content
    except FileNotFoundError:
        return bytearray()
