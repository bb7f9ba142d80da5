"""Creating, opening and using the vault."""

import secrets
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from pathlib import Path
from typing import Self

from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from louver.errors import Locked, Unavailable
from louver.vault import faults, layout, migrations
from louver.vault.database import Connection, Database
from louver.vault.keys import DEFAULT_COST, KEY_BYTES, Cost, KeyFile, SlotKind
from louver.vault.layout import DATABASE, KEYS
from louver_common.files import write_private
from louver_common.migrations import stored_format


class Vault:
    """An unlocked vault, from `create` or `open`.

    Threads may share one, and several processes may have the same one open.
    """

    def __init__(self, folder: Path, key: bytes) -> None:
        self._folder = folder
        self._closing = False
        self._damaged = False
        path = folder / DATABASE
        with faults.file_faults(folder):
            # SQLite would take an empty file for a new database.
            if not path.is_file() or path.stat().st_size == 0:
                raise faults.damaged(folder, f"{DATABASE} is missing or empty")
        with ExitStack() as opened:
            self._reader = opened.enter_context(closing(Connection(path, key, writable=False)))
            with self._reader.transaction() as db:
                found = self._verify(db)
            self._writer = opened.enter_context(closing(Connection(path, key, writable=True)))
            if found < len(migrations.STEPS):
                migrations.migrate(self._writer)
            with self.read() as db:
                self._secret: bytes | None = db.execute("SELECT secret FROM vault").fetchone()[0]
            opened.pop_all()

    exists = staticmethod(layout.exists)

    @classmethod
    def create(cls, home: Path, passphrase: str, *, cost: Cost = DEFAULT_COST) -> Self:
        """Make a vault where there is none. It is created completely or not at all."""
        layout.require_none(home)
        key, keys = secrets.token_bytes(KEY_BYTES), KeyFile()
        keys.wrap(key, passphrase, cost)
        with layout.changing(home):
            layout.require_none(home)
            with layout.draft(home) as draft:
                write_private(draft / DATABASE, b"")
                with closing(Connection(draft / DATABASE, key, writable=True)) as writer:
                    migrations.migrate(writer)
                write_private(draft / KEYS, keys.encode())
        return cls(home / layout.FOLDER, key)

    @classmethod
    def open(cls, home: Path, secret: str, slot: SlotKind = "passphrase") -> Self:
        """Unlock the vault, check every page of it, and bring an older format up to date.

        This is slow on purpose, but leaves other threads free to run.
        """
        folder = layout.existing(home)
        return cls(folder, KeyFile.read(folder / KEYS).unwrap(secret, slot))

    def transaction(self) -> AbstractContextManager[Database]:
        """Commit the block to disk, or undo it if it raises. An inner block is a savepoint."""
        if self._reader.held:
            # The commit would wait for the enclosing `read()`, which is a deadlock.
            raise RuntimeError("A transaction cannot begin inside `read()`.")
        return self._enter(self._writer)

    def read(self) -> AbstractContextManager[Database]:
        """One consistent snapshot. Inside a transaction, it shows that transaction's changes."""
        return self._enter(self._writer if self._writer.held else self._reader)

    def secret(self, label: str) -> bytes:
        """32 secret bytes for one purpose, which never change for this vault."""
        if (root := self._secret) is None:
            raise Locked
        return HKDF(SHA256(), length=KEY_BYTES, salt=None, info=label.encode()).derive(root)

    def close(self) -> None:
        """Let running blocks finish, and forget the keys. Every later use raises `Locked`."""
        self._closing = True
        self._reader.close()
        self._writer.close()
        self._secret = None

    def __enter__(self) -> Self:
        if self._closing:
            raise Locked
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @contextmanager
    def _enter(self, connection: Connection) -> Iterator[Database]:
        if self._closing and not connection.held:
            raise Locked
        if self._damaged:
            raise faults.damaged(self._folder, f"{DATABASE} was altered while it was open")
        try:
            with connection.transaction() as db:
                # This read starts the snapshot, and notices a migration by a newer Louver.
                self._known_format(db)
                yield db
        except Unavailable as error:
            # Write no more to a damaged file, even to the pages that are still intact.
            if error.code == "vault_damaged":
                self._damaged = True
            raise

    def _known_format(self, db: Database) -> int:
        found = stored_format(db)
        if found > len(migrations.STEPS):
            raise faults.too_new(self._folder)
        if found < 1:
            raise faults.damaged(self._folder, f"{DATABASE} has been emptied")
        return found

    def _verify(self, db: Database) -> int:
        """Authenticate every page before anything is written, and return the format."""
        found = self._known_format(db)
        if db.execute("PRAGMA cipher_integrity_check").fetchone():
            raise faults.damaged(self._folder, f"{DATABASE} is incomplete or was altered")
        return found
