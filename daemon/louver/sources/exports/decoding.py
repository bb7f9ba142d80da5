"""Decode an export's JSON into the fields that are wanted, skipping all others."""

import re
from datetime import UTC, datetime
from typing import TypeVar

import msgspec
from msgspec import Raw

_T = TypeVar("_T")

# An escaped pair of surrogates, or else one alone: a title that was cut within an emoji.
_SURROGATES = re.compile(rb"(?i)(\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w)|\\ud[89a-f]\w\w")


def decode(content: bytes | Raw, shape: type[_T]) -> _T:
    try:
        try:
            return msgspec.json.decode(content, type=shape, strict=False)
        except msgspec.DecodeError:
            # One broken character in one title must not stop an import.
            mended = _SURROGATES.sub(lambda found: found[1] or b"?", bytes(content))
            return msgspec.json.decode(mended, type=shape, strict=False)
    except msgspec.DecodeError as error:
        raise ValueError(str(error)) from error
    except RecursionError as error:
        raise ValueError("it is nested too deeply") from error


def iso_seconds(text: str) -> int | None:
    try:
        moment = datetime.fromisoformat(text.strip())
        return int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
    except (ValueError, OverflowError):
        return None
