"""HPKE (RFC 9180) in base mode: DHKEM(X25519, HKDF-SHA256), HKDF-SHA256 and AES-128-GCM.

The `info` is the ASCII text "louver-release/1/" and then the offer's id. There is no associated
data. Base mode does not authenticate the sender, so the content is also signed.
"""

from typing import Final

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives import hpke
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey, X25519PublicKey

from louver_protocol._encoding import from_base64url, to_base64url
from louver_protocol._errors import ProtocolError
from louver_protocol._limits import VERSION

_SUITE: Final = hpke.Suite(hpke.KEM.X25519, hpke.KDF.HKDF_SHA256, hpke.AEAD.AES_128_GCM)


def encryption_key_of(secret: bytes) -> str:
    """The public key of a 32-byte X25519 secret."""
    return to_base64url(X25519PrivateKey.from_private_bytes(secret).public_key().public_bytes_raw())


def seal(plaintext: bytes, *, encryption_key: str, offer: str) -> str:
    try:
        key = X25519PublicKey.from_public_bytes(from_base64url(encryption_key))
        return to_base64url(_SUITE.encrypt(plaintext, key, info=_info(offer)))
    except ValueError:
        raise ProtocolError("malformed", "Nothing can be sealed to `encryption_key`.") from None


def unseal(sealed: str, *, secret: bytes, offer: str) -> bytes:
    key = X25519PrivateKey.from_private_bytes(secret)
    try:
        return _SUITE.decrypt(from_base64url(sealed), key, info=_info(offer))
    except (InvalidTag, ValueError):
        raise ProtocolError(
            "bad_release", "It was altered, or sealed to another key or for another offer."
        ) from None


def _info(offer: str) -> bytes:
    return f"louver-release/{VERSION}/{offer}".encode()
