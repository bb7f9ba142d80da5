"""Changing the ways in which a vault opens. The database and its key stay as they are."""

import base64
import re
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from louver.errors import Invalid
from louver.vault import layout
from louver.vault.keys import CHEAP_COST, DEFAULT_COST, KeyFile, SlotKind
from louver.vault.vault import Vault
from louver_common.files import write_private

_SECRET_BYTES = 20


def kinds(home: Path) -> set[str]:
    return set(KeyFile.read(layout.existing(home) / layout.KEYS).slots)


def change_passphrase(home: Path, secret: str, new: str, slot: SlotKind = "passphrase") -> None:
    """`secret` is the old passphrase, or whatever else opens `slot`."""
    with _editing(home) as keys:
        keys.wrap(_checked_key(home, keys, secret, slot), new, DEFAULT_COST)


def add_random(home: Path, passphrase: str, kind: SlotKind) -> str:
    """Put a new 160-bit secret in a slot, and return it. The slot's old secret stops working."""
    secret = base64.b32encode(secrets.token_bytes(_SECRET_BYTES)).decode()
    with _editing(home) as keys:
        keys.wrap(_checked_key(home, keys, passphrase, "passphrase"), secret, CHEAP_COST, kind)
    return secret


def remove(home: Path, kind: SlotKind) -> None:
    if kind == "passphrase":
        raise ValueError("A vault always has a passphrase.")
    with _editing(home) as keys:
        keys.slots.pop(kind, None)


def for_paper(secret: str) -> str:
    return "-".join(re.findall("....", secret))


def from_paper(text: str) -> str:
    """Parse a recovery key as typed. Base32 has no 0, 1 or 8, so they mean O, I and B."""
    secret = re.sub(r"[\s-]", "", text).upper().translate(str.maketrans("018", "OIB"))
    if not re.fullmatch("[A-Z2-7]{32}", secret):
        raise Invalid(
            "bad_recovery_key",
            "That is not a recovery key.",
            "A key has eight groups of four letters and digits. Check it for typing mistakes.",
        )
    return secret


@contextmanager
def _editing(home: Path) -> Iterator[KeyFile]:
    path = layout.existing(home) / layout.KEYS
    with layout.changing(home):
        keys = KeyFile.read(path)
        yield keys
        # An interrupted change leaves a temporary file, which an old passphrase could still open.
        for stray in path.parent.glob(f".{path.name}.*"):
            stray.unlink()
        write_private(path, keys.encode())


def _checked_key(home: Path, keys: KeyFile, secret: str, slot: SlotKind) -> bytes:
    key = keys.unwrap(secret, slot)
    Vault(home / layout.FOLDER, key).close()  # Raises if the vault is damaged or too new.
    return key
