"""What the vault's database and a study's have in common."""

from collections.abc import Callable, Container, Iterable, Sequence
from contextlib import AbstractContextManager
from functools import cache
from typing import Any, Protocol, TypeVar

import msgspec


class Database(Protocol):
    """SQLite or SQLCipher, inside a transaction."""

    def execute(self, sql: str, parameters: Sequence[Any] = ..., /) -> Any: ...


S = TypeVar("S", bound=msgspec.Struct)
D = TypeVar("D", bound=Database)
Transaction = Callable[[], AbstractContextManager[D]]
"""Its block is committed, or undone if it raises."""

_fields = cache(msgspec.structs.fields)


def to_json(value: object) -> str:
    """For a text column."""
    return msgspec.json.encode(value).decode()


def from_rows(kind: type[S], rows: Iterable[Sequence[Any]], json: Container[str] = ()) -> list[S]:
    """A row has the first fields, in order. Those named in `json` hold JSON, or NULL."""

    def read(field: msgspec.structs.FieldInfo, value: Any) -> object:
        if field.name in json and value is not None:
            return msgspec.json.decode(value, type=field.type)
        return bool(value) if field.type is bool else value

    return [kind(*map(read, _fields(kind), row)) for row in rows]
