"""Reading the small JSON and text files that commands take."""

import json
from typing import BinaryIO, TypeVar

import click
import msgspec

from louver.errors import Invalid
from louver_common.terminal import decoded

MAX_INPUT_BYTES = 64 * 2**20

_T = TypeVar("_T")

input_file = click.File("rb")


def read_text(file: BinaryIO) -> str:
    data = file.read(MAX_INPUT_BYTES + 1)
    if len(data) > MAX_INPUT_BYTES:
        message = f"{file.name} is larger than {MAX_INPUT_BYTES >> 20} MB."
        raise Invalid("too_large", message, "Check that it is the right file.")
    try:
        return decoded(data)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        message = f"Line {line} of {file.name} is not UTF-8 text."
        raise Invalid("bad_file", message, "Save the file as UTF-8.") from None


def read_json(file: BinaryIO, shape: type[_T], example: str) -> _T:
    def no_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        fields: dict[str, object] = {}
        for key, value in pairs:
            if key in fields:
                raise ValueError(f"{key!r} appears twice")
            fields[key] = value
        return fields

    try:
        return msgspec.convert(json.loads(read_text(file), object_pairs_hook=no_repeats), shape)
    except (ValueError, msgspec.ValidationError, RecursionError) as error:
        message = f"{file.name} cannot be read: {error}."
        raise Invalid("bad_file", message, f"It should be JSON such as {example}") from None
