"""Base64url and JSON, read strictly, so that no two readers can see different messages."""

import base64
import json
from collections.abc import Mapping
from typing import Any, TypeVar

import msgspec

from louver_protocol._errors import ProtocolError
from louver_protocol._limits import VERSION
from louver_protocol._messages import Message

T = TypeVar("T")
M = TypeVar("M", bound=Message)


def to_base64url(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def from_base64url(text: str) -> bytes:
    """Decode only the exact form that `to_base64url` writes.

    An offer's id is a hash of its text, so a second encoding of its signature would let anyone
    send it again as a new offer.
    """
    try:
        data = base64.urlsafe_b64decode(text + "=" * (-len(text) % 4))
    except ValueError:
        data = None
    if data is None or to_base64url(data) != text:
        raise ProtocolError("malformed", "Expected unpadded base64url.")
    return data


def decode(data: bytes, kind: type[T]) -> T:
    """Read UTF-8 JSON in which no object repeats a key."""
    try:
        value = msgspec.json.decode(data, type=kind)
        # msgspec silently keeps the last of two equal keys; other parsers keep the first.
        json.loads(data.decode(), object_pairs_hook=_refuse_repeats)
    except msgspec.DecodeError as error:
        raise ProtocolError("malformed", f"{error}.") from None
    except (ValueError, RecursionError):
        raise ProtocolError("malformed", "Expected JSON in UTF-8.") from None
    return value


def decode_message(data: bytes, kind: type[M]) -> M:
    """Read a message. Its version is checked first, since another version may have other fields."""
    if decode(data, _Versioned).version != VERSION:
        raise ProtocolError("unsupported_version")
    return decode(data, kind)


def validated(message: M | Mapping[str, Any], kind: type[M]) -> M:
    """Check a message that is already in memory by the same rules as a received one."""
    try:
        data = msgspec.json.encode(message)
    except (TypeError, ValueError, RecursionError):
        raise ProtocolError("malformed", "A value cannot be written as JSON.") from None
    return decode_message(data, kind)


class _Versioned(msgspec.Struct):
    version: int


def _refuse_repeats(pairs: list[tuple[str, object]]) -> None:
    if len(dict(pairs)) != len(pairs):
        raise ProtocolError("malformed", "A JSON object repeats a key.")
