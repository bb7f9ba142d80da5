"""Decode an export's JSON into the fields that are wanted, and its CSV into rows."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import TypeVar

import msgspec
from msgspec import Raw

from louver.sources.limits import HEAD_BYTES

_T = TypeVar("_T")

# An escaped pair of surrogates, or else one alone: a title that was cut within an emoji.
_SURROGATES = re.compile(rb"(?i)(\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w)|\\ud[89a-f]\w\w")
_LONGEST_CELL = 2**24  # A `data:` address can hold a whole picture.


class OtherShape(ValueError):
    """The JSON is sound, but its fields are not those of the export that it looked like."""


def decode(content: bytes | Raw, shape: type[_T]) -> _T:
    try:
        try:
            return msgspec.json.decode(content, type=shape, strict=False)
        except msgspec.ValidationError:
            raise
        except msgspec.DecodeError:
            # One broken character in one title must not stop an import.
            mended = _SURROGATES.sub(lambda found: found[1] or b"?", bytes(content))
            return msgspec.json.decode(mended, type=shape, strict=False)
    except msgspec.ValidationError as error:
        raise OtherShape(str(error)) from error
    except msgspec.DecodeError as error:
        raise ValueError(str(error)) from error
    except RecursionError as error:
        raise ValueError("it is nested too deeply") from error


def csv_rows(text: str) -> Iterator[list[str]]:
    """The rows that are not empty, split at the separator that the most lines have."""
    lines = text[:HEAD_BYTES].splitlines()[:50]
    # A title may hold any of them, so a tie goes to the one that comes first.
    separator = max(
        "\t,;|",
        key=lambda each: (sum(each in line for line in lines), -f"{text[:999]}{each}".index(each)),
    )
    csv.field_size_limit(max(csv.field_size_limit(), _LONGEST_CELL))
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    try:
        yield from (row for row in rows if any(row))
    except csv.Error as error:
        raise ValueError(str(error)) from error


def named_rows(content: bytes) -> Iterator[defaultdict[str, str]]:
    """Each row of a CSV by its headings, in lower case. A cell that is missing is empty."""
    rows = csv_rows(content.decode())
    headings = [heading.strip().lower() for heading in next(rows, [])]
    for row in rows:
        yield defaultdict(str, zip(headings, map(str.strip, row), strict=False))


def iso_seconds(text: str) -> int | None:
    try:
        moment = datetime.fromisoformat(text.strip())
        return int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
    except (ValueError, OverflowError):
        return None
