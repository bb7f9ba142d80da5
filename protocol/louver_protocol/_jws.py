"""Compact JWS (RFC 7515) with one algorithm, Ed25519 (RFC 9864), and three exact headers.

A header with any other member is refused. That covers `crit`, `b64`, keys to fetch from a URL, and
the private part of a JWK. The values of `typ` stop one message from being used as another.
"""

from typing import Final, Literal, TypeVar

import msgspec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from joserfc import jws
from joserfc.errors import JoseError
from joserfc.jwk import OKPKey

from louver_protocol._encoding import decode, from_base64url, to_base64url
from louver_protocol._errors import ProtocolError
from louver_protocol._limits import MAX_OFFER_LENGTH, MAX_SEALED_LENGTH
from louver_protocol._messages import Key

_PRIME: Final = 2**255 - 19
_ORDER_8_Y: Final = 0x7A03AC9277FDC74EC6CC392CFA53202A0F67100D760B3CBA4FD84D3D706A17C7
# The y coordinates of the curve's points of order 1, 2, 4 and 8.
_SMALL_ORDER_Y: Final = frozenset({1, _PRIME - 1, 0, _ORDER_8_Y, _PRIME - _ORDER_8_Y})


class Jwk(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    kty: Literal["OKP"]
    crv: Literal["Ed25519"]
    x: Key


class OfferHeader(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    alg: Literal["Ed25519"]
    typ: Literal["louver-offer+jws"]
    jwk: Jwk


class ReleaseHeader(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """It names no key, so a broker can only use the key from the rate card."""

    alg: Literal["Ed25519"]
    typ: Literal["louver-release+jws"]


class AcceptanceHeader(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    alg: Literal["Ed25519"]
    typ: Literal["louver-acceptance+jws"]


class _AnyHeader(msgspec.Struct):
    alg: str


H = TypeVar("H", OfferHeader, AcceptanceHeader, ReleaseHeader)


class _Registry(jws.JWSRegistry):
    # The protocol's own limits apply first. The library's would refuse a large profile.
    max_header_length = MAX_OFFER_LENGTH
    max_payload_length = MAX_SEALED_LENGTH


_REGISTRY: Final = _Registry(algorithms=["Ed25519"])


def signing_key_of(seed: bytes) -> str:
    """The public key of a 32-byte Ed25519 seed."""
    return to_base64url(Ed25519PrivateKey.from_private_bytes(seed).public_key().public_bytes_raw())


def sign(header: H, payload: bytes, seed: bytes) -> str:
    key = OKPKey.import_key(Ed25519PrivateKey.from_private_bytes(seed))
    return jws.serialize_compact(msgspec.to_builtins(header), payload, key, registry=_REGISTRY)


def read_header(text: str, kind: type[H]) -> H:
    """Check the form of a JWS and return its header, which is not verified yet."""
    parts = text.split(".")
    if len(parts) != 3:
        raise ProtocolError("malformed", "Expected a compact JWS: three parts, joined by dots.")
    header, _payload, _signature = map(from_base64url, parts)
    # Many libraries default to "EdDSA", so this mistake gets its own message.
    if decode(header, _AnyHeader).alg != "Ed25519":
        raise ProtocolError("malformed", 'The header\'s `alg` must be "Ed25519".')
    return decode(header, kind)


def verified_payload(text: str, key: str) -> bytes:
    """The payload of a JWS that has passed `read_header`, if `key` signed it."""
    if _has_small_order(key):
        raise ProtocolError("bad_signature", "The key has small order, so anyone can sign with it.")
    public = OKPKey.import_key({"kty": "OKP", "crv": "Ed25519", "x": key})
    try:
        return jws.deserialize_compact(text, public, registry=_REGISTRY).payload
    except JoseError:
        raise ProtocolError("bad_signature") from None


def _has_small_order(signing_key: str) -> bool:
    """Whether anyone at all can sign under this Ed25519 key, which OpenSSL does not check."""
    # A key is y in 255 bits, not always reduced, and then the sign of x (RFC 8032, 5.1.2).
    y = int.from_bytes(from_base64url(signing_key), "little") % 2**255
    return y % _PRIME in _SMALL_ORDER_Y
