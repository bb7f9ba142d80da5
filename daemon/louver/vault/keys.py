"""The key file: the database's random key, wrapped once in a slot for each way of unlocking."""

import hashlib
import secrets
import unicodedata
from pathlib import Path
from typing import Annotated, Literal, Self

import msgspec
from cryptography.hazmat.primitives.kdf.argon2 import Argon2id
from cryptography.hazmat.primitives.keywrap import InvalidUnwrap, aes_key_unwrap, aes_key_wrap
from msgspec import Meta

from louver.errors import Denied, Invalid, NotFound, Unavailable
from louver.steps import Do
from louver.vault import faults
from louver_common.errors import Step

SlotKind = Literal["passphrase", "recovery", "keyring"]

KEY_BYTES = 32
_FORMAT = 1
MAX_FILE_BYTES = 64 * 1024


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
"""It does nothing to slow down guessing, so it is for random secrets, and for tests."""

_WRONG: dict[SlotKind, tuple[str, str, str | Step]] = {
    "passphrase": (
        "wrong_passphrase",
        "The passphrase is wrong.",
        "Check Caps Lock and the keyboard layout, and try again.",
    ),
    "recovery": (
        "wrong_recovery_key",
        "That is not this wallet's recovery key.",
        Do.check_recovery_key(),
    ),
    "keyring": (
        "wrong_keyring_secret",
        "The secret in the system keyring does not open this wallet.",
        Do.renew_keyring(),
    ),
}


class _Slot(msgspec.Struct):
    argon2id: Cost
    salt: Annotated[bytes, Meta(min_length=16, max_length=16)]
    wrapped_key: Annotated[bytes, Meta(min_length=KEY_BYTES + 8, max_length=KEY_BYTES + 8)]
    checksum: bytes


class _Header(msgspec.Struct):
    format: Annotated[int, Meta(ge=1)]


class _Content(_Header):
    slots: dict[str, msgspec.Raw]


class KeyFile:
    """A slot is decoded only when it is used.

    So a damaged one leaves the others working, and one that a later version adds is kept.
    """

    def __init__(self, slots: dict[str, msgspec.Raw] | None = None, folder: Path = Path()) -> None:
        self.slots = slots or {}
        self._folder = folder

    @classmethod
    def read(cls, path: Path) -> Self:
        folder = path.parent
        with faults.file_faults(folder):
            if not path.is_file():
                raise faults.damaged(folder, f"{path.name} is missing")
            with path.open("rb") as file:
                content = file.read(MAX_FILE_BYTES)
        try:
            if msgspec.json.decode(content, type=_Header).format > _FORMAT:
                raise faults.too_new(folder)
            return cls(msgspec.json.decode(content, type=_Content).slots, folder)
        except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
            raise faults.damaged(folder, f"{path.name} is not a valid key file") from error

    def encode(self) -> bytes:
        return msgspec.json.format(msgspec.json.encode(_Content(_FORMAT, self.slots))) + b"\n"

    def wrap(self, key: bytes, secret: str, cost: Cost, kind: SlotKind = "passphrase") -> None:
        """Fill a slot, so that it gives `key` to whoever knows the secret."""
        if not secret.strip():
            raise Invalid(
                "empty_passphrase",
                "The passphrase is empty.",
                "Choose one that is long and hard to guess, such as five random words.",
            )
        # A cost out of bounds would make a slot that can never be read.
        cost = msgspec.convert(msgspec.to_builtins(cost), Cost)
        salt = secrets.token_bytes(16)
        wrapped = aes_key_wrap(_stretch(secret, salt, cost), key)
        slot = _Slot(cost, salt, wrapped, _checksum(cost, salt, wrapped))
        self.slots[kind] = msgspec.Raw(msgspec.json.encode(slot))

    def unwrap(self, secret: str, kind: SlotKind = "passphrase") -> bytes:
        """The database's key."""
        slot = self._slot(kind)
        try:
            return aes_key_unwrap(_stretch(secret, slot.salt, slot.argon2id), slot.wrapped_key)
        except InvalidUnwrap:
            raise Denied(*_WRONG[kind]) from None

    def _slot(self, kind: SlotKind) -> _Slot:
        if kind != "passphrase" and kind not in self.slots:
            message = f"This wallet has no {kind} key."
            raise NotFound(f"no_{kind}_key", message, "Open it with the passphrase.")
        try:
            slot = msgspec.json.decode(self.slots[kind], type=_Slot)
        except (KeyError, msgspec.DecodeError, UnicodeDecodeError):
            slot = None
        if not slot or slot.checksum != _checksum(slot.argon2id, slot.salt, slot.wrapped_key):
            raise faults.damaged(self._folder, f"the {kind} slot of its key file was altered")
        return slot


def _checksum(cost: Cost, salt: bytes, wrapped_key: bytes) -> bytes:
    """Distinguishes a damaged slot from a wrong passphrase. The key wrap prevents forgery."""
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
