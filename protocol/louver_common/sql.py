"""What the vault's database and a study's have in common."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from typing import Any, Protocol, TypeVar

import msgspec


class Database(Protocol):
    """SQLite or SQLCipher, inside a transaction."""

    def execute(self, sql: str, parameters: Sequence[Any] = ..., /) -> Any: ...


D = TypeVar("D", bound=Database)
Transaction = Callable[[], AbstractContextManager[D]]
"""Its block is committed, or undone if it raises."""


def to_json(value: object) -> str:
    """For a text column."""
    return msgspec.json.encode(value).decode()
