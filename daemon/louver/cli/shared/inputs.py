"""Reading the small JSON and text files that commands take."""

import codecs
import json
from typing import BinaryIO, TypeVar

import click
import msgspec

from louver.errors import Invalid

MAX_INPUT_BYTES = 64 * 2**20

_T = TypeVar("_T")

input_file = click.File("rb")


def read_text(file: BinaryIO) -> str:
    """UTF-8, or what a byte-order mark declares: PowerShell's `>` writes UTF-16."""
    data = file.read(MAX_INPUT_BYTES + 1)
    if len(data) > MAX_INPUT_BYTES:
        message = f"{file.name} is larger than {MAX_INPUT_BYTES >> 20} MB."
        raise Invalid("too_large", message, "Check that it is the right file.")
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if wide else "utf-8-sig")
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


def _split_names(_context: object, _option: object, text: str | None) -> list[str] | None:
    names = [name.strip() for name in (text or "").split(",") if name.strip()]
    if text is not None and not names:
        raise click.BadParameter("Name at least one category, as in travel,food.")
    return names or None


only_option = click.option(
    "--only",
    metavar="CATEGORY,...",
    callback=_split_names,
    help="A named sale of just these categories.",
)
