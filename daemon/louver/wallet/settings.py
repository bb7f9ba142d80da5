"""Small values that need no table of their own, as JSON by name."""

from typing import TypeVar

import msgspec

from louver.vault import Database
from louver_common.sql import to_json

_Value = TypeVar("_Value")


def read(db: Database, name: str, kind: type[_Value]) -> _Value | None:
    row = db.execute("SELECT value FROM settings WHERE name = ?", (name,)).fetchone()
    return msgspec.json.decode(row[0], type=kind) if row else None


def write(db: Database, name: str, value: object) -> None:
    db.execute("REPLACE INTO settings VALUES (?, ?)", (name, to_json(value)))
