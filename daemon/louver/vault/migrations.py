"""The formats of the vault's database."""

import secrets
from collections.abc import Callable
from functools import partial
from importlib import resources

from louver.vault.database import Connection, Database
from louver.vault.keys import KEY_BYTES
from louver_common import migrations

_SCHEMA = resources.files("louver.vault") / "schema"


def _format_1(db: Database) -> None:
    db.execute("CREATE TABLE vault (secret BLOB NOT NULL) STRICT")
    db.execute("INSERT INTO vault VALUES (?)", (secrets.token_bytes(KEY_BYTES),))
    migrations.run_folder(_SCHEMA / "1", db)


STEPS: list[Callable[[Database], None]] = [_format_1]
STEPS += [partial(migrations.run_folder, _SCHEMA / number) for number in ("2", "3")]
"""A released step never changes: append a new one."""


def migrate(writer: Connection) -> None:
    # With foreign keys on, a step that rebuilds a table would delete the rows that refer to it.
    writer.configure("foreign_keys = OFF")
    migrations.migrate(writer.transaction, STEPS)
    writer.configure("foreign_keys = ON")
