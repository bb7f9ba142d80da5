"""A keyed SQLCipher connection, which threads share, one transaction at a time."""

import threading
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol, cast

from sqlcipher3 import dbapi2 as sqlcipher

from louver.errors import Locked, Unavailable
from louver.vault import faults
from louver_common import files

BUSY_SECONDS = 30.0
"""How long to wait for another thread or process before giving up with `vault_busy`."""

_SETTINGS = (
    # Pinned, so that new defaults in a later SQLCipher cannot change the format.
    "cipher_compatibility = 4",
    # A rollback journal rather than WAL: every commit is then in the one authenticated file,
    # deleted rows do not stay in a log, and a full disk can still be read.
    "journal_mode = DELETE",
    "synchronous = EXTRA",
    "fullfsync = ON",
    # Changes stay in memory until the commit, so a long import does not block readers.
    "cache_spill = OFF",
    "secure_delete = ON",
    # SQLCipher does not encrypt temporary files.
    "temp_store = MEMORY",
    "foreign_keys = ON",
)

Parameters = Sequence[object] | Mapping[str, object]


class Cursor(Protocol):
    """The result of a statement. Rows are plain tuples, and can be fetched until the block ends."""

    @property
    def rowcount(self) -> int: ...
    @property
    def lastrowid(self) -> int | None: ...
    def fetchone(self) -> Any: ...
    def fetchall(self) -> list[Any]: ...
    def close(self) -> None: ...
    def __iter__(self) -> Iterator[Any]: ...


class Database:
    """The vault's tables, for the length of one `with` block."""

    def __init__(self, connection: "Connection") -> None:
        self._connection = connection
        self._cursors: weakref.WeakSet[Cursor] = weakref.WeakSet()
        self._ended = False

    def execute(self, sql: str, parameters: Parameters = (), /) -> Cursor:
        with self._cursor() as cursor:
            return cast(Cursor, cursor.execute(sql, parameters))

    def executemany(self, sql: str, rows: Iterable[Parameters], /) -> Cursor:
        with self._cursor() as cursor:
            return cast(Cursor, cursor.executemany(sql, rows))

    @contextmanager
    def _cursor(self) -> Iterator[Any]:
        if self._ended and not self._connection.closed:
            raise RuntimeError("The database was used after its `with` block ended.")
        cursor = self._connection.in_transaction().cursor()
        self._cursors.add(cursor)
        with faults.database_faults(self._connection.folder):
            try:
                yield cursor
            except sqlcipher.OperationalError as error:
                # The caller's mistake, which must not be reported as a read-only disk.
                if not self._connection.writable and error.sqlite_errorname == "SQLITE_READONLY":
                    raise RuntimeError("Writing needs `transaction()`, not `read()`.") from error
                raise

    def _end(self) -> None:
        self._ended = True
        if not self._connection.closed:
            # A half-read cursor would keep its lock on the file, and so block every writer.
            for cursor in list(self._cursors):
                cursor.close()


class Connection:
    """One connection to an existing database file."""

    def __init__(self, path: Path, key: bytes, *, writable: bool) -> None:
        self.folder = path.parent
        self.closed = False
        self.writable = writable
        self._turn = threading.RLock()
        self._holder: int | None = None
        with faults.database_faults(self.folder):
            self._sqlite = sqlcipher.connect(
                # Never create the file. Readers need "rw" too, to roll back after a crash.
                f"{files.sqlite_uri(path.absolute())}?mode=rw",
                uri=True,
                timeout=BUSY_SECONDS,
                isolation_level=None,
                check_same_thread=False,
            )
        try:
            self.configure("cipher_log_level = NONE")
            self.configure(f"key = \"x'{key.hex()}'\"")
            for setting in (*_SETTINGS, f"query_only = {not writable}"):
                self.configure(setting)
        except BaseException:
            self.close()
            raise

    def configure(self, setting: str) -> None:
        """Set a pragma, outside any transaction."""
        with self._turn, faults.database_faults(self.folder):
            self._sqlite.execute(f"PRAGMA {setting}").close()

    def copy_to(self, other: "Connection") -> None:
        """Overwrite another database, of the same key, with a snapshot of this one."""
        with self._turn, faults.database_faults(other.folder):
            self._sqlite.backup(other._sqlite)

    @property
    def held(self) -> bool:
        """Whether the calling thread is inside a transaction on this connection."""
        return self._holder == threading.get_ident()

    @contextmanager
    def transaction(self) -> Iterator[Database]:
        """Commit the block, or undo it if it raises. An inner block is a savepoint."""
        if self.held:
            self.in_transaction()
            undo = ("ROLLBACK TO nested", "RELEASE nested")
            with self._block("SAVEPOINT nested", "RELEASE nested", undo) as db:
                yield db
        else:
            begin = "BEGIN IMMEDIATE" if self.writable else "BEGIN"
            with self._take_turn(), self._block(begin, "COMMIT", ("ROLLBACK",)) as db:
                yield db

    def in_transaction(self) -> Any:
        """The SQLite connection, provided that its transaction is still open.

        SQLite abandons a whole transaction on some faults, a full disk among them. If the caller
        caught that error and went on, each later statement would be committed on its own.
        """
        if self.closed:
            raise Locked
        if not self._sqlite.in_transaction:
            raise faults.unusable(self.folder, "an earlier error undid this change")
        return self._sqlite

    def close(self) -> None:
        """Wait for the running transaction, then have SQLCipher wipe its copy of the key."""
        with self._turn:
            self.closed = True
            self._sqlite.close()

    @contextmanager
    def _take_turn(self) -> Iterator[None]:
        if not self._turn.acquire(timeout=BUSY_SECONDS):
            raise faults.busy(self.folder)
        try:
            if self.closed:
                raise Locked
            self._holder = threading.get_ident()
            yield
        finally:
            self._holder = None
            self._turn.release()

    @contextmanager
    def _block(self, begin: str, commit: str, undo: Sequence[str]) -> Iterator[Database]:
        db = Database(self)
        with faults.database_faults(self.folder):
            self._sqlite.execute(begin)
            try:
                try:
                    yield db
                except Exception as error:
                    if not isinstance(error, Unavailable):
                        self._require_authentic_pages()
                    raise
                finally:
                    db._end()
                self._require_authentic_pages()
                self.in_transaction().execute(commit)
            except BaseException:
                if not self.closed and self._sqlite.in_transaction:
                    for statement in undo:
                        self._sqlite.execute(statement)
                raise

    def _require_authentic_pages(self) -> None:
        """Fail if any page read so far was not authentic.

        SQLCipher returns zeros for such a page, and relies on SQLite to notice them. At the end of
        a long value they look like valid data, so the block would give a wrong answer.
        """
        if not self.closed and self._sqlite.execute("PRAGMA cipher_status").fetchall() != [("1",)]:
            raise faults.damaged(self.folder, "a page of its database was altered")
