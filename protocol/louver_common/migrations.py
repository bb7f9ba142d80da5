"""Bringing a SQLite database, encrypted or not, from the format that it has to the newest one.

A database has a list of steps, of which step n turns format n into format n + 1. A released step
never changes: append a new one.
"""

import sqlite3
from collections.abc import Callable, Sequence
from importlib.resources.abc import Traversable

from louver_common.sql import D, Database, Transaction


def stored_format(db: Database) -> int:
    return int(db.execute("PRAGMA user_version").fetchone()[0])


def migrate(transaction: Transaction[D], steps: Sequence[Callable[[D], None]]) -> None:
    """Run each missing step in its own transaction, so a crash leaves a valid format."""
    while True:
        with transaction() as db:
            # Read under the write lock, because another process may be migrating too.
            found = stored_format(db)
            if found >= len(steps):
                return
            steps[found](db)
            if db.execute("PRAGMA foreign_key_check").fetchone():
                raise RuntimeError(f"The step to format {found + 1} broke a foreign key.")
            db.execute(f"PRAGMA user_version = {found + 1}")


def run_folder(folder: Traversable, db: Database) -> None:
    for file in sorted(folder.iterdir(), key=str):
        if file.name.endswith(".sql"):
            run_script(db, file.read_text(encoding="utf-8"))


def run_script(db: Database, script: str) -> None:
    """Run SQL a statement at a time, because `executescript` would commit the transaction."""
    pending = ""
    for piece in script.split(";"):
        pending += f"{piece};"
        if sqlite3.complete_statement(pending):
            db.execute(pending)
            pending = ""
    # What remains is a final comment, or an unfinished statement that SQLite will refuse.
    db.execute(pending)
