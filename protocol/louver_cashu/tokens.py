"""Tokens: coins as text. `cashuA` is JSON (V3), and `cashuB` is CBOR (V4). See NUT-00."""

import base64
import binascii
from collections import defaultdict
from hashlib import sha256
from typing import Any

import msgspec
from msgspec import Struct

from louver_cashu import limits
from louver_cashu.errors import BadToken
from louver_cashu.models import Proof, total

_UNREADABLE = "It is incomplete, altered, or of a kind that the wallet does not know."


class Token(Struct, frozen=True):
    mint: str
    unit: str | None
    """None for V3, whose unit is only a label. The keysets always decide the real unit."""
    proofs: list[Proof]

    def fingerprint(self) -> str:
        """The same for the same coins, however they are written."""
        secrets = sorted(proof.secret for proof in self.proofs)
        return sha256(msgspec.json.encode(secrets)).hexdigest()


class _V3Entry(Struct):
    mint: str
    proofs: list[Proof]


class _V3(Struct):
    token: list[_V3Entry]


class _V4Dleq(Struct):
    e: bytes
    s: bytes
    r: bytes


class _V4Proof(Struct):
    a: int
    s: str
    c: bytes
    d: _V4Dleq | None = None


class _V4Group(Struct):
    i: bytes
    p: list[_V4Proof]


class _V4(Struct):
    m: str
    u: str
    t: list[_V4Group]


def decode(text: str) -> Token:
    """Read a token that anyone can spend, or raise `BadToken`."""
    if len(text) > limits.MAX_TOKEN_LENGTH:
        raise BadToken(f"It is longer than {limits.MAX_TOKEN_LENGTH:,} characters.")
    # Mail and terminals break long lines.
    text = "".join(text.split()).removeprefix("cashu:")
    read = {"cashuA": _read_v3, "cashuB": _read_v4}.get(text[:6])
    if read is None:
        raise BadToken("It does not start with cashuA or cashuB.")
    body = text[6:].rstrip("=")
    try:
        token = read(base64.b64decode(body + "=" * (-len(body) % 4), b"-_", validate=True))
    except (binascii.Error, msgspec.DecodeError, ValueError, RecursionError):
        raise BadToken(_UNREADABLE) from None
    _check(token.proofs)
    return token


def encode(mint: str, unit: str, proofs: list[Proof]) -> str:
    """Write a V4 token, with whole keyset ids, which every reader must accept."""
    import cbor2

    groups: dict[str, list[dict[str, object]]] = {}
    for proof in proofs:
        entry = {"a": proof.amount, "s": proof.secret, "c": bytes.fromhex(proof.signature)}
        if (dleq := proof.dleq) and dleq.r:
            entry["d"] = dict(zip("esr", map(bytes.fromhex, (dleq.e, dleq.s, dleq.r)), strict=True))
        groups.setdefault(proof.keyset, []).append(entry)
    grouped = [{"i": bytes.fromhex(keyset), "p": entries} for keyset, entries in groups.items()]
    data = cbor2.dumps({"t": grouped, "m": mint, "u": unit})
    return "cashuB" + base64.urlsafe_b64encode(data).decode().rstrip("=")


def _read_v3(data: bytes) -> Token:
    entries = msgspec.json.decode(data, type=_V3).token
    mints = {entry.mint.rstrip("/") for entry in entries}
    if len(mints) != 1:
        raise BadToken("It must hold the coins of exactly one mint.")
    return Token(mints.pop(), None, [proof for entry in entries for proof in entry.proofs])


def _read_v4(data: bytes) -> Token:
    import cbor2

    def refuse(*_: object) -> Any:
        raise ValueError("a token has no tags")

    try:
        # Tags would let a few bytes stand for a huge value, or for one that is slow to decode.
        plain = cbor2.loads(data, semantic_decoders=defaultdict(lambda: refuse), max_depth=16)
    except cbor2.CBORDecodeError:
        raise BadToken(_UNREADABLE) from None
    token = msgspec.convert(plain, _V4, builtin_types=(bytes,))
    proofs = [
        {
            "amount": proof.a,
            "id": group.i.hex(),
            "secret": proof.s,
            "C": proof.c.hex(),
            "dleq": proof.d and {"e": proof.d.e.hex(), "s": proof.d.s.hex(), "r": proof.d.r.hex()},
        }
        for group in token.t
        for proof in group.p
    ]
    return Token(token.m.rstrip("/"), token.u, msgspec.convert(proofs, list[Proof]))


def _check(proofs: list[Proof]) -> None:
    if not 1 <= len(proofs) <= limits.MAX_PROOFS:
        raise BadToken(f"It must hold from 1 to {limits.MAX_PROOFS} proofs.")
    if len({proof.secret for proof in proofs}) < len(proofs):
        raise BadToken("It holds the same proof twice.")
    if len({proof.keyset for proof in proofs}) > limits.MAX_TOKEN_KEYSETS:
        raise BadToken(f"It uses more than {limits.MAX_TOKEN_KEYSETS} keysets.")
    if total(proofs) > limits.MAX_AMOUNT:
        raise BadToken("Its amount is too large.")
    # NUT-10 writes every spending condition as a JSON array in the place of the secret.
    if any(proof.secret.lstrip().startswith("[") for proof in proofs):
        raise BadToken("It is locked by a spending condition.")
