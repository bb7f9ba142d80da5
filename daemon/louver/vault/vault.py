"""Creating, opening and using the vault."""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Self

from cryptography.hazmat.primitives.hashes import SHA256
from cryptography.hazmat.primitives.kdf.hkdf import HKDF

from louver.errors import Conflict, Locked, NotFound, Unavailable
from louver.files import exclusive, private_folder, sync_folder, write_private
from louver.vault import database, faults, migrations
from louver.vault.database import Connection, Database
from louver.vault.keys import DEFAULT_COST, KEY_BYTES, Cost, unwrap_key, wrap_key

_FOLDER = "vault"
_DRAFT = "vault.new"
_LOCK = "vault.lock"
_KEYS = "keys.json"
_DATABASE = "vault.db"


class Vault:
    """An unlocked vault, from `create` or `open`.

    Threads may share one, and several processes may have the same one open.
    """

    def __init__(self, folder: Path, key: bytes) -> None:
        self._folder = folder
        self._closing = False
        self._damaged = False
        path = folder / _DATABASE
        with faults.file_faults(folder):
            # SQLite would take an empty file for a new database.
            if not path.is_file() or path.stat().st_size == 0:
                raise faults.damaged(folder, f"{_DATABASE} is missing or empty")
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

    @staticmethod
    def exists(home: Path) -> bool:
        """Whether `home` holds a vault, even a damaged one."""
        with faults.file_faults(home / _FOLDER):
            try:
                os.lstat(home / _FOLDER)
            except (FileNotFoundError, NotADirectoryError):
                return False
        return True

    @classmethod
    def create(cls, home: Path, passphrase: str, *, cost: Cost = DEFAULT_COST) -> Self:
        """Make a vault where there is none. It appears whole, or not at all."""
        cls._require_none(home)
        key = secrets.token_bytes(KEY_BYTES)
        key_file = wrap_key(key, passphrase, cost)
        with faults.file_faults(home):
            private_folder(home)
            with _sole_creator(home):
                cls._require_none(home)
                with _draft_of(home / _FOLDER) as draft:
                    write_private(draft / _DATABASE, b"")
                    with closing(Connection(draft / _DATABASE, key, writable=True)) as writer:
                        migrations.migrate(writer)
                    write_private(draft / _KEYS, key_file)
        return cls(home / _FOLDER, key)

    @classmethod
    def open(cls, home: Path, passphrase: str) -> Self:
        """Unlock the vault, check every page of it, and bring an older format up to date.

        This is slow on purpose, but leaves other threads free to run.
        """
        if not cls.exists(home):
            raise NotFound(
                "no_wallet", f"There is no wallet in {home}.", "Create one with `louver init`."
            )
        return cls(home / _FOLDER, unwrap_key(home / _FOLDER / _KEYS, passphrase))

    @contextmanager
    def transaction(self) -> Iterator[Database]:
        """Commit the block to disk, or undo it if it raises. An inner block is a savepoint."""
        if self._reader.held:
            # The commit would wait for the very snapshot that encloses it.
            raise RuntimeError("A transaction cannot begin inside `read()`.")
        with self._enter(self._writer) as db:
            yield db

    @contextmanager
    def read(self) -> Iterator[Database]:
        """One consistent snapshot. Inside a transaction, it shows that transaction's changes."""
        with self._enter(self._writer if self._writer.held else self._reader) as db:
            yield db

    def secret(self, label: str) -> bytes:
        """32 secret bytes for one purpose, the same for as long as the vault lives."""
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
            raise faults.damaged(self._folder, f"{_DATABASE} was altered while it was open")
        try:
            with connection.transaction() as db:
                # This read starts the snapshot, and notices a migration by a newer Louver.
                self._known_format(db)
                yield db
        except Unavailable as error:
            # Write no more to a damaged file, even to the pages that are still sound.
            if error.code == "vault_damaged":
                self._damaged = True
            raise

    def _known_format(self, db: Database) -> int:
        found = migrations.stored_format(db)
        if found > len(migrations.STEPS):
            raise faults.too_new(self._folder)
        if found < 1:
            raise faults.damaged(self._folder, f"{_DATABASE} has been emptied")
        return found

    def _verify(self, db: Database) -> int:
        """Authenticate every page before anything is written, and return the format."""
        found = self._known_format(db)
        if db.execute("PRAGMA cipher_integrity_check").fetchone():
            raise faults.damaged(self._folder, f"{_DATABASE} was cut short or altered")
        return found

    @classmethod
    def _require_none(cls, home: Path) -> None:
        if cls.exists(home):
            raise Conflict(
                "wallet_exists",
                f"There is already a wallet in {home}.",
                "Keep using it, or set LOUVER_HOME to another folder for a second wallet.",
            )


@contextmanager
def _sole_creator(home: Path) -> Iterator[None]:
    """Wait for any other `create`, which may yet fail and leave the way clear."""
    deadline = time.monotonic() + database.BUSY_SECONDS
    with ExitStack() as held:
        while True:
            try:
                held.enter_context(exclusive(home / _LOCK))
                break
            except BlockingIOError:
                if time.monotonic() > deadline:
                    raise faults.busy(home) from None
                time.sleep(0.02)
        yield


@contextmanager
def _draft_of(folder: Path) -> Iterator[Path]:
    """An empty folder that takes the name of `folder` once the block has filled it."""
    draft = folder.with_name(_DRAFT)
    shutil.rmtree(draft, ignore_errors=True)  # Left by a run that was killed.
    draft.mkdir(mode=0o700)
    try:
        yield draft
        draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    sync_folder(folder.parent)
