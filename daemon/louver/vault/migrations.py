"""The formats of the database, and the steps from each to the next."""

import secrets
from collections.abc import Callable
from importlib import resources

from sqlcipher3 import dbapi2 as sqlcipher

from louver.vault.database import Connection, Database
from louver.vault.keys import KEY_BYTES


def _format_1(db: Database) -> None:
    db.execute("CREATE TABLE vault (secret BLOB NOT NULL) STRICT")
    db.execute("INSERT INTO vault VALUES (?)", (secrets.token_bytes(KEY_BYTES),))
    _run_folder(db, "1")


def _format_2(db: Database) -> None:
    _run_folder(db, "2")


def _run_folder(db: Database, name: str) -> None:
    for file in sorted(resources.files("louver.vault").joinpath("schema", name).iterdir(), key=str):
        if file.name.endswith(".sql"):
            run_script(db, file.read_text(encoding="utf-8"))


STEPS: list[Callable[[Database], None]] = [_format_1, _format_2]
"""Step n turns format n into format n + 1. A released step never changes: append a new one."""


def stored_format(db: Database) -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def migrate(writer: Connection) -> None:
    """Run each missing step in its own transaction, so a crash leaves a valid format."""
    # With foreign keys on, a step that rebuilds a table would delete the rows that refer to it.
    writer.configure("foreign_keys = OFF")
    while _take_next_step(writer):
        pass
    writer.configure("foreign_keys = ON")


def _take_next_step(writer: Connection) -> bool:
    with writer.transaction() as db:
        # Read under the write lock, because another process may be migrating too.
        found = stored_format(db)
        if found >= len(STEPS):
            return False
        STEPS[found](db)
        if db.execute("PRAGMA foreign_key_check").fetchone():
            raise RuntimeError(f"The step to format {found + 1} broke a foreign key.")
        db.execute(f"PRAGMA user_version = {found + 1}")
        return True


def run_script(db: Database, script: str) -> None:
    """Run SQL a statement at a time, because `executescript` would commit the transaction."""
    pending = ""
    for piece in script.split(";"):
        pending += f"{piece};"
        if sqlcipher.complete_statement(pending):
            db.execute(pending)
            pending = ""
    # What remains is a final comment, or an unfinished statement that SQLite will refuse.
    db.execute(pending)
