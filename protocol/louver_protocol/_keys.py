"""Public keys in the form that messages use."""

from typing import Final

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.asymmetric.x25519 import X25519PrivateKey

from louver_protocol._encoding import from_base64url, to_base64url

_PRIME: Final = 2**255 - 19
_ORDER_8_Y: Final = 0x7A03AC9277FDC74EC6CC392CFA53202A0F67100D760B3CBA4FD84D3D706A17C7
# The y coordinates of the curve's points of order 1, 2, 4 and 8.
_SMALL_ORDER_Y: Final = frozenset({1, _PRIME - 1, 0, _ORDER_8_Y, _PRIME - _ORDER_8_Y})


def signing_key_of(seed: bytes) -> str:
    """The public key of a 32-byte Ed25519 seed."""
    return to_base64url(Ed25519PrivateKey.from_private_bytes(seed).public_key().public_bytes_raw())


def encryption_key_of(secret: bytes) -> str:
    """The public key of a 32-byte X25519 secret."""
    return to_base64url(X25519PrivateKey.from_private_bytes(secret).public_key().public_bytes_raw())


def has_small_order(signing_key: str) -> bool:
    """Whether anyone at all can sign under this Ed25519 key, which OpenSSL does not check."""
    # A key is y in 255 bits, not always reduced, and then the sign of x (RFC 8032, 5.1.2).
    y = int.from_bytes(from_base64url(signing_key), "little") % 2**255
    return y % _PRIME in _SMALL_ORDER_Y
