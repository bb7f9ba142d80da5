"""How a client knows that it speaks to the owner's daemon, and not to whoever took the port.

The daemon signs the client's challenge together with the port that it bound, so a listener on
another port cannot forward the challenge. A client that is not yet paired knows the daemon's key
by the fingerprint in the pairing code.
"""

import base64
import hashlib
import re
from dataclasses import dataclass, field
from typing import Self

import msgspec
from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from louver.errors import Invalid
from louver.steps import Do

HOST = "127.0.0.1"
DEFAULT_PORT = 15688

_FINGERPRINT_BYTES = 10
_CROCKFORD = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_RFC_4648 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567"
_AS_TYPED = str.maketrans("OIL", "011", "- \t\r\n")
_CODE = re.compile(rf"([{_CROCKFORD}]{{24}})(?:@([0-9]{{1,5}}))?")


class Proof(msgspec.Struct, frozen=True):
    """A raw Ed25519 public key and signature, each in base64url without padding."""

    key: str
    signature: str


def prove(identity: Ed25519PrivateKey, port: int, challenge: str) -> Proof:
    key = identity.public_key().public_bytes_raw()
    return Proof(_encode(key), _encode(identity.sign(_statement(port, challenge))))


def is_proven(proof: Proof, fingerprint: bytes, port: int, challenge: str) -> bool:
    try:
        key = Ed25519PublicKey.from_public_bytes(_decode(proof.key))
        key.verify(_decode(proof.signature), _statement(port, challenge))
    except (InvalidSignature, ValueError):
        return False
    return fingerprint_of(key) == fingerprint


def fingerprint_of(key: Ed25519PublicKey) -> bytes:
    return hashlib.sha256(key.public_bytes_raw()).digest()[:_FINGERPRINT_BYTES]


@dataclass(frozen=True)
class PairingCode:
    """80 bits of fingerprint, then 40 of secret, as six groups of Crockford's base32."""

    fingerprint: bytes
    secret: bytes = field(repr=False)
    port: int

    def __str__(self) -> str:
        digits = base64.b32encode(self.fingerprint + self.secret).decode()
        digits = digits.translate(str.maketrans(_RFC_4648, _CROCKFORD))
        groups = "-".join(re.findall("....", digits))
        return groups if self.port == DEFAULT_PORT else f"{groups}@{self.port}"

    @classmethod
    def parse(cls, text: str) -> Self:
        match = _CODE.fullmatch(text.upper().translate(_AS_TYPED))
        if not match or not 0 < (port := int(match[2] or DEFAULT_PORT)) < 2**16:
            raise Invalid(
                "bad_code",
                "That is not a pairing code, which has six groups of four letters and digits.",
                Do.copy_code(),
            )
        raw = base64.b32decode(match[1].translate(str.maketrans(_CROCKFORD, _RFC_4648)))
        return cls(raw[:_FINGERPRINT_BYTES], raw[_FINGERPRINT_BYTES:], port)


def _statement(port: int, challenge: str) -> bytes:
    return f"louver-daemon-proof-v1\n{port}\n{challenge}".encode()


def _encode(raw: bytes) -> str:
    return base64.urlsafe_b64encode(raw).rstrip(b"=").decode()


def _decode(text: str) -> bytes:
    return base64.urlsafe_b64decode(text + "=" * (-len(text) % 4))
