"""A study's folder: its settings, its keys and its database."""

import json
import os
import secrets
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Self

from louver_common.errors import Conflict, Unavailable
from louver_protocol._broker import Broker
from louver_study import config, limits

Database = sqlite3.Connection

_DATABASE = "study.sqlite"
_KEYS = "broker.keys"
_OPERATOR_KEY = "operator.key"
_FORMAT = 1


def create(folder: Path, settings: str | None = None) -> None:
    """The settings are written last, so an interrupted run can be repeated. No file is replaced."""
    if (folder / config.FILE).exists():
        raise Conflict("study_exists", f"{folder} holds a study already.", "Name a new folder.")
    folder.mkdir(0o700, parents=True, exist_ok=True)
    # The origin and the name always come from the settings.
    _write_new(folder / _KEYS, Broker.create("http://127.0.0.1", "study").dumps())
    _write_new(folder / _OPERATOR_KEY, secrets.token_urlsafe(32))
    _write_new(folder / _DATABASE, "")
    with closing(sqlite3.connect(folder / _DATABASE)) as db:
        if not db.execute("PRAGMA user_version").fetchone()[0]:
            schema = Path(__file__).with_name("schema.sql").read_text(encoding="utf-8")
            db.executescript(f"BEGIN; {schema} COMMIT;")
    _write_new(folder / config.FILE, settings or config.TEMPLATE.read_text(encoding="utf-8"))


class Study:
    """An open folder. Any number of threads and processes may use one folder at the same time."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.config = config.load(folder)
        try:
            keys = json.loads((folder / _KEYS).read_bytes())
            names = {"origin": self.config.origin, "name": self.config.name}
            self.broker = Broker.loads(json.dumps(keys | names))
            self.operator_key = (folder / _OPERATOR_KEY).read_text(encoding="ascii").strip()
            if len(self.operator_key) < 32:
                raise ValueError(f"{_OPERATOR_KEY} is too short")
            self._db = _connect(folder / _DATABASE)
        except (OSError, TypeError, ValueError, sqlite3.DatabaseError) as error:
            message = f"A file in {folder} is missing or damaged: {error}."
            raise Unavailable("damaged", message, "Put it back from a copy.") from None
        self._turn = threading.Lock()
        try:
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
        with self._turn, self._db:
            self._db.execute("BEGIN IMMEDIATE")
            yield self._db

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


def _connect(path: Path) -> Database:
    path.stat()  # SQLite would make an empty file, and so forget who was paid.
    db = sqlite3.connect(path, limits.LOCK_SECONDS, isolation_level=None, check_same_thread=False)
    try:
        # No write-ahead log and no temporary file: both would keep copies of erased rows.
        db.executescript(
            "PRAGMA journal_mode = TRUNCATE; PRAGMA temp_store = MEMORY;"
            "PRAGMA secure_delete = ON; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;"
        )
        if db.execute("PRAGMA user_version").fetchone()[0] != _FORMAT:
            raise ValueError(f"{path.name} is empty, or from a newer Louver")
    except BaseException:
        db.close()
        raise
    return db


def _write_new(path: Path, text: str) -> None:
    if path.exists():
        return
    draft = path.with_name(f"{path.name}.new")
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o600), "wb") as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
