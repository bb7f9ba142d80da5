"""Counters, sums of money, and marks of what has been used.

With ecash alone, funded = spent + refunded + the purse's coins, at any moment when no swap is open.
"""

import hashlib
from typing import Literal

from louver_study import errors
from louver_study.store.folder import Database

Entry = Literal[
    "funded",
    "spent",  # All that is paid or promised, with every fee. This is what the budget limits.
    "closed",
    "invited",
    "erased",
    "withdrawn",
    "empty",  # Releases from people who had nothing to count.
    "deletions",  # Since the file was last rewritten.
    "mint rests until",
]
Mark = Literal["invitation", "ticket", "wallet", "panel id", "funding"]


def read(db: Database, name: Entry) -> int:
    row = db.execute("SELECT value FROM books WHERE name = ?", (name,)).fetchone()
    return int(row[0]) if row else 0


def add(db: Database, name: Entry, value: int) -> None:
    if value:
        db.execute(
            "INSERT INTO books VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + ?",
            (name, value, value),
        )


def write(db: Database, name: Entry, value: int) -> None:
    db.execute("REPLACE INTO books VALUES (?, ?)", (name, value))


def require_room(db: Database, cost: int, budget: int) -> None:
    if read(db, "closed"):
        raise errors.closed()
    if read(db, "spent") + cost > budget:
        raise errors.full()


def spend(db: Database, cost: int, budget: int) -> None:
    require_room(db, cost, budget)
    add(db, "spent", cost)


def digest(kind: Mark, text: str) -> bytes:
    return hashlib.sha256(f"{kind}:{text}".encode()).digest()


def mark(db: Database, kind: Mark, text: str) -> None:
    db.execute("INSERT OR IGNORE INTO marks VALUES (?)", (digest(kind, text),))


def is_marked(db: Database, kind: Mark, text: str) -> bool:
    return bool(db.execute("SELECT 1 FROM marks WHERE hash = ?", (digest(kind, text),)).fetchone())


def forget_marks(db: Database) -> None:
    add(db, "deletions", db.execute("DELETE FROM marks").rowcount)
