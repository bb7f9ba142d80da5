"""The key file: the database's random key, wrapped once in a slot for each way of unlocking."""

import hashlib
import secrets
import unicodedata
from pathlib import Path
from typing import Annotated

import msgspec
from cryptography.hazmat.primitives.kdf.argon2 import Argon2id
from cryptography.hazmat.primitives.keywrap import InvalidUnwrap, aes_key_unwrap, aes_key_wrap
from msgspec import Meta

from louver.errors import Denied, Invalid, Unavailable
from louver.vault import faults

KEY_BYTES = 32
_FORMAT = 1
_MAX_FILE_BYTES = 64 * 1024


class Cost(msgspec.Struct, frozen=True):
    """The work of one guess at the passphrase, as Argon2id's parameters.

    The bounds apply when a slot is read, so that a bad file cannot exhaust the machine.
    """

    memory_kib: Annotated[int, Meta(ge=128, le=2 * 1024 * 1024)]
    passes: Annotated[int, Meta(ge=1, le=16)]
    lanes: Annotated[int, Meta(ge=1, le=16)]


DEFAULT_COST = Cost(memory_kib=64 * 1024, passes=3, lanes=4)
"""The second recommended option of RFC 9106, section 4."""

CHEAP_COST = Cost(memory_kib=128, passes=1, lanes=1)
"""For tests: it does nothing to slow down guessing."""


class _PassphraseSlot(msgspec.Struct):
    argon2id: Cost
    salt: Annotated[bytes, Meta(min_length=16, max_length=16)]
    wrapped_key: Annotated[bytes, Meta(min_length=KEY_BYTES + 8, max_length=KEY_BYTES + 8)]
    checksum: bytes


class _Slots(msgspec.Struct):
    """Slots of other kinds are ignored, so a later version can add one within this format."""

    passphrase: _PassphraseSlot


class _Header(msgspec.Struct):
    format: Annotated[int, Meta(ge=1)]


class _KeyFile(_Header):
    slots: _Slots


def wrap_key(key: bytes, passphrase: str, cost: Cost) -> bytes:
    """The content of a key file that gives `key` to whoever knows the passphrase."""
    if not passphrase.strip():
        raise Invalid(
            "empty_passphrase",
            "The passphrase is empty.",
            "Choose one that is long and hard to guess, such as five random words.",
        )
    # A cost out of bounds would make a slot that can never be read.
    cost = msgspec.convert(msgspec.to_builtins(cost), Cost)
    salt = secrets.token_bytes(16)
    wrapped = aes_key_wrap(_stretch(passphrase, salt, cost), key)
    slot = _PassphraseSlot(cost, salt, wrapped, _checksum(cost, salt, wrapped))
    return msgspec.json.format(msgspec.json.encode(_KeyFile(_FORMAT, _Slots(slot)))) + b"\n"


def unwrap_key(path: Path, passphrase: str) -> bytes:
    """The database's key, from the key file at `path`."""
    slot = _read_slot(path)
    try:
        return aes_key_unwrap(_stretch(passphrase, slot.salt, slot.argon2id), slot.wrapped_key)
    except InvalidUnwrap:
        raise Denied(
            "wrong_passphrase",
            "The passphrase is wrong.",
            "Check Caps Lock and the keyboard layout, and try again.",
        ) from None


def _read_slot(path: Path) -> _PassphraseSlot:
    folder = path.parent
    with faults.file_faults(folder):
        if not path.is_file():
            raise faults.damaged(folder, f"{path.name} is missing")
        with path.open("rb") as file:
            content = file.read(_MAX_FILE_BYTES)
    try:
        if msgspec.json.decode(content, type=_Header).format > _FORMAT:
            raise faults.too_new(folder)
        slot = msgspec.json.decode(content, type=_KeyFile).slots.passphrase
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise faults.damaged(folder, f"{path.name} is not a valid key file") from error
    if slot.checksum != _checksum(slot.argon2id, slot.salt, slot.wrapped_key):
        raise faults.damaged(folder, f"{path.name} was altered")
    return slot


def _checksum(cost: Cost, salt: bytes, wrapped_key: bytes) -> bytes:
    """Tells a damaged slot from a wrong passphrase. It is the key wrap that stops forgery."""
    parameters = f"{cost.memory_kib},{cost.passes},{cost.lanes},".encode()
    return hashlib.sha256(parameters + salt + wrapped_key).digest()


def _stretch(passphrase: str, salt: bytes, cost: Cost) -> bytes:
    try:
        # Keyboards and systems spell the same accented or full-width letter in different ways.
        spelling = unicodedata.normalize("NFKC", passphrase).encode()
    except UnicodeEncodeError:
        raise Invalid(
            "unreadable_passphrase",
            "The passphrase is not valid Unicode text.",
            "Set the terminal to UTF-8, or save the passphrase file as UTF-8.",
        ) from None
    argon2id = Argon2id(
        salt=salt,
        length=KEY_BYTES,
        iterations=cost.passes,
        lanes=cost.lanes,
        memory_cost=cost.memory_kib,
    )
    try:
        return argon2id.derive(spelling)
    except MemoryError:
        raise Unavailable(
            "out_of_memory",
            f"Checking the passphrase needs {cost.memory_kib // 1024} MiB of free memory.",
            "Close other programs and try again.",
        ) from None
