"""Who may use the daemon: its identity, paired clients, pairing secrets and the idle time.

A locked daemon needs all this, so it is kept beside the vault and says nothing about the profile.
Nothing is cached: a client that the command line revokes is refused on its next request.
"""

import hashlib
import hmac
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

import msgspec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from louver.errors import Conflict, Denied, Invalid, NotFound, Unavailable
from louver.steps import Do
from louver_common import files

ClientScope = Literal["owner", "relay"]

SECRET_BYTES = 5
PAIRING_SECONDS = 300
PAIRING_GUESSES = 5
MAX_PAIRINGS = 8
MAX_CLIENTS = 100
MAX_NAME = 64
DEFAULT_IDLE_SECONDS = 15 * 60
MAX_IDLE_SECONDS = 30 * 24 * 3600

_VERSION = 1
_LOCK_TIMEOUT_SECONDS = 5


class PairedClient(msgspec.Struct, frozen=True):
    id: str
    name: str
    scope: ClientScope
    paired_at: int


class _Pairing(msgspec.Struct):
    secret_hash: str
    scope: ClientScope
    created_at: int
    guesses_left: int = PAIRING_GUESSES

    @property
    def usable(self) -> bool:
        # A clock that was set back must not lengthen the secret's life.
        return self.guesses_left > 0 and 0 <= time.time() - self.created_at < PAIRING_SECONDS


class _Versioned(msgspec.Struct):
    version: int


class _State(_Versioned):
    private_key: bytes
    idle_seconds: int | None
    clients: dict[str, PairedClient]  # by the hash of the token
    pairings: list[_Pairing]


class Access:
    """The access file of the wallet in `home`. Any number of threads and processes may use it."""

    def __init__(self, home: Path) -> None:
        self._path = home / "access.json"

    def identity(self) -> Ed25519PrivateKey:
        """The key with which the daemon proves who it is, made at first use."""
        with self._editing() as state:
            return Ed25519PrivateKey.from_private_bytes(state.private_key)

    def start_pairing(self, scope: ClientScope) -> bytes:
        """A secret that `pair` exchanges for one token of this scope."""
        secret = secrets.token_bytes(SECRET_BYTES)
        with self._editing() as state:
            state.pairings.append(_Pairing(_hash(secret), scope, int(time.time())))
            del state.pairings[:-MAX_PAIRINGS]
        return secret

    def pair(self, secret: bytes, name: str) -> tuple[PairedClient, str]:
        """The new client and its token. A wrong secret costs every open pairing one guess."""
        _check_name(name)
        with self._editing() as state:
            for pairing in state.pairings:
                if hmac.compare_digest(pairing.secret_hash, _hash(secret)):
                    state.pairings.remove(pairing)
                    return _add_client(state, name.strip(), pairing.scope)
            for pairing in state.pairings:
                pairing.guesses_left -= 1
        raise Denied("wrong_code", "The pairing code is wrong, used or expired.", Do.get_new_code())

    def scope_of(self, token: str) -> ClientScope | None:
        client = self._read().clients.get(_hash(token.encode(errors="replace")))
        return client.scope if client else None

    def clients(self) -> list[PairedClient]:
        return list(self._read().clients.values())

    def revoke(self, client_id: str) -> PairedClient:
        with self._editing() as state:
            for token_hash, client in state.clients.items():
                if client.id == client_id:
                    # The client may have created a pairing code in order to pair again.
                    state.pairings.clear()
                    return state.clients.pop(token_hash)
        raise NotFound("no_client", "No paired client has that id.", Do.list_clients())

    def revoke_all(self) -> None:
        with self._editing() as state:
            state.clients.clear()
            state.pairings.clear()

    def idle_seconds(self) -> int | None:
        """How long the daemon stays unlocked while unused. None means no time limit."""
        return self._read().idle_seconds

    def set_idle_seconds(self, seconds: int | None) -> None:
        check_idle_seconds(seconds)
        with self._editing() as state:
            state.idle_seconds = seconds

    def erase(self) -> None:
        """Forget the daemon's identity and every client."""
        self._path.unlink(missing_ok=True)
        self._path.with_suffix(".lock").unlink(missing_ok=True)

    def _read(self) -> _State:
        try:
            stored = self._path.read_bytes()
        except FileNotFoundError:
            return _State(_VERSION, secrets.token_bytes(32), DEFAULT_IDLE_SECONDS, {}, [])
        return _decode(stored)

    @contextmanager
    def _editing(self) -> Iterator[_State]:
        """The state, stored again if the block changes it and does not raise."""
        busy = Unavailable("busy", "Another Louver process is changing the clients.", "Try again.")
        with files.exclusive(self._path.with_suffix(".lock"), _LOCK_TIMEOUT_SECONDS, busy):
            state = self._read()
            before = msgspec.json.encode(state) if self._path.exists() else None
            state.pairings = [pairing for pairing in state.pairings if pairing.usable]
            yield state
            if (after := msgspec.json.encode(state)) != before:
                files.write_private(self._path, after)


def check_idle_seconds(seconds: int | None) -> None:
    if seconds is not None and not 1 <= seconds <= MAX_IDLE_SECONDS:
        raise Invalid(
            "bad_idle_time",
            "The idle time is not between one second and 30 days.",
            "Choose a time in that range, or never.",
        )


def _check_name(name: str) -> None:
    if not (name.strip() and len(name) <= MAX_NAME and name.isprintable()):
        raise Invalid(
            "bad_client_name",
            f"A client's name must be 1 to {MAX_NAME} printable characters.",
            "Pair again with the same code and another name.",
        )


def _add_client(state: _State, name: str, scope: ClientScope) -> tuple[PairedClient, str]:
    if len(state.clients) >= MAX_CLIENTS:
        raise Conflict(
            "too_many_clients", f"{MAX_CLIENTS} clients are paired already.", Do.revoke_client()
        )
    client = PairedClient(secrets.token_hex(4), name, scope, int(time.time()))
    token = secrets.token_urlsafe(32)
    state.clients[_hash(token.encode())] = client
    return client, token


def _hash(secret: bytes) -> str:
    return hashlib.sha256(secret).hexdigest()


def _decode(stored: bytes) -> _State:
    # These errors can reach a caller with no token, so they do not give the file's path.
    try:
        if msgspec.json.decode(stored, type=_Versioned).version > _VERSION:
            raise Unavailable(
                "newer_access_file",
                "A newer Louver wrote access.json in the wallet's folder.",
                "Upgrade Louver.",
            )
        state = msgspec.json.decode(stored, type=_State)
        Ed25519PrivateKey.from_private_bytes(state.private_key)
    except (msgspec.DecodeError, ValueError):
        raise Unavailable(
            "damaged_access_file",
            "access.json in the wallet's folder is damaged. The vault is not affected.",
            "Stop the daemon, delete that file, and pair your clients again.",
        ) from None
    return state
