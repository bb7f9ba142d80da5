"""A study's folder: its settings, its keys and its database."""

import json
import secrets
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Self

from louver_common.errors import Conflict, Unavailable
from louver_common.files import write_private
from louver_common.migrations import migrate, run_folder, stored_format
from louver_protocol import Broker
from louver_study import config, limits

Database = sqlite3.Connection

_DATABASE = "study.sqlite"
_KEYS = "broker.keys"
_OPERATOR_KEY = "operator.key"
_SCHEMA = Path(__file__).with_name("schema")

STEPS: list[Callable[[Database], None]] = [
    partial(run_folder, _SCHEMA / name) for name in ("1", "2")
]
"""The formats of the database. A released step never changes: append a new one."""


class TooNew(Conflict):
    def __init__(self, folder: Path) -> None:
        super().__init__(
            "study_too_new",
            f"The study in {folder} was written by a newer version of Louver.",
            "Upgrade Louver, and restart the study if it is running. It has not been changed.",
        )


def create(folder: Path, settings: str | None = None) -> None:
    """The settings are written last, so an interrupted run can be repeated. No file is replaced."""
    if (folder / config.FILE).exists():
        raise Conflict("study_exists", f"{folder} holds a study already.", "Name a new folder.")
    folder.mkdir(0o700, parents=True, exist_ok=True)
    # The origin and the name always come from the settings.
    _write_new(folder / _KEYS, Broker.create("http://127.0.0.1", "study").dumps())
    _write_new(folder / _OPERATOR_KEY, secrets.token_urlsafe(32))
    _write_new(folder / _DATABASE, "")
    with closing(_connect(folder, new=True)) as db:
        migrate(partial(_transaction, folder, db), STEPS)
    _write_new(folder / config.FILE, settings or config.TEMPLATE.read_text(encoding="utf-8"))


class Study:
    """An open folder. Any number of threads and processes may use one folder at the same time."""

    def __init__(self, folder: Path) -> None:
        """An older format is brought up to date."""
        self.folder = folder
        # This refuses a newer study before its settings and keys can be taken for mistakes.
        with suppress(OSError, ValueError, sqlite3.DatabaseError):
            _connect(folder).close()
        self.config = config.load(folder)
        try:
            keys = json.loads((folder / _KEYS).read_bytes())
            names = {"origin": self.config.origin, "name": self.config.name}
            self.broker = Broker.loads(json.dumps(keys | names))
            self.operator_key = (folder / _OPERATOR_KEY).read_text(encoding="ascii").strip()
            if len(self.operator_key) < 32:
                raise ValueError(f"{_OPERATOR_KEY} is too short")
            self._db = _connect(folder)
        except (OSError, TypeError, ValueError, sqlite3.DatabaseError) as error:
            message = f"A file in {folder} is missing or damaged: {error}."
            raise Unavailable("damaged", message, "Put it back from a copy.") from None
        self._turn = threading.Lock()
        try:
            migrate(self.transaction, STEPS)
            with self.transaction() as db:
                self._check_fixed_settings(db)
        except BaseException:
            self._db.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._turn:
            self._db.close()

    @contextmanager
    def transaction(self) -> Iterator[Database]:
        """One at a time among all users of the folder. It is on the disk when this ends."""
        with self._turn, _transaction(self.folder, self._db) as db:
            yield db

    def rewrite(self) -> None:
        """Write the file anew. SQLite can leave old copies of a row in pages that it has split."""
        with self._turn:
            self._db.execute("VACUUM")

    def fix_settings(self, db: Database, *names: str) -> None:
        """Refuse any later change of these settings, because stored data depends on them."""
        rows = [(name, json.dumps(getattr(self.config, name))) for name in names]
        db.executemany("INSERT OR IGNORE INTO fixed_settings VALUES (?, ?)", rows)
        self._check_fixed_settings(db)

    def _check_fixed_settings(self, db: Database) -> None:
        for name, value in db.execute("SELECT * FROM fixed_settings").fetchall():
            if json.loads(value) != getattr(self.config, name):
                message = f"{name} cannot change, because the study has used it."
                advice = f"Set it back to {value}, or make a new study."
                raise config.error_at(self.folder, name, message, advice)


def _connect(folder: Path, *, new: bool = False) -> Database:
    path = folder / _DATABASE
    path.stat()  # SQLite would make an empty file, and so forget who was paid.
    db = sqlite3.connect(path, limits.LOCK_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        if not (_known_format(folder, db) or new):
            raise ValueError(f"{_DATABASE} is empty")
        # No write-ahead log and no temporary file: both would keep copies of erased rows.
        db.executescript(
            "PRAGMA journal_mode = TRUNCATE; PRAGMA temp_store = MEMORY;"
            "PRAGMA secure_delete = ON; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;"
        )
    except BaseException:
        db.close()
        raise
    return db


@contextmanager
def _transaction(folder: Path, db: Database) -> Iterator[Database]:
    with db:
        db.execute("BEGIN IMMEDIATE")
        _known_format(folder, db)  # A newer Louver may have migrated it since it was opened.
        yield db


def _known_format(folder: Path, db: Database) -> int:
    if (found := stored_format(db)) > len(STEPS):
        raise TooNew(folder)
    return found


def _write_new(path: Path, text: str) -> None:
    if not path.exists():
        write_private(path, text.encode())
