"""What the wallet's and the buyer's command lines both read and print."""

import codecs
import json
from datetime import UTC, datetime

import click
import msgspec


def decoded(data: bytes, errors: str = "strict") -> str:
    """UTF-8, or what a byte-order mark declares: PowerShell's `>` writes UTF-16."""
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if wide else "utf-8-sig", errors)


def print_json(value: object) -> None:
    """Print as ASCII, so that a stranger's text cannot send control codes to the terminal."""
    click.echo(json.dumps(msgspec.to_builtins(value), indent=2, allow_nan=False))


def when(seconds: int) -> str:
    """A Unix time in the local time zone."""
    return datetime.fromtimestamp(seconds, UTC).astimezone().strftime("%Y-%m-%d %H:%M")
