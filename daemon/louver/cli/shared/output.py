"""Printing. Results go to standard output, and all else to standard error.

Everything printed passes through `plain`, because brokers, sites and banks write some of it.
"""

import json
import re
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime

import click
import msgspec

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")

# Controls, invisible formatting (such as direction overrides), surrogates and line breaks.
_UNPRINTABLE = frozenset({"Cc", "Cf", "Cs", "Zl", "Zp"})


def plain(text: str) -> str:
    """`text` as one line that is safe to print in a terminal: control characters are escaped."""
    if text.isprintable():
        return text
    return "".join(
        ascii(char)[1:-1] if unicodedata.category(char) in _UNPRINTABLE else char for char in text
    )


def print_result(text: str = "") -> None:
    """Print one line of a result."""
    click.echo(plain(text))


def print_paragraph(text: str, indent: str = "") -> None:
    """Print a result in lines of at most 80 columns. Later lines start with `indent`."""
    width = min(shutil.get_terminal_size().columns, 80) if sys.stdout.isatty() else 80
    joined = re.sub(r" (?=[\d.]+%)", "\0", plain(text))  # A name stays beside its share.
    lines = textwrap.wrap(
        joined, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )
    click.echo("\n".join(lines).replace("\0", " "))


def print_notice(text: str = "") -> None:
    """Print one line of progress, warning or error."""
    click.echo(plain(text), err=True)


def print_json(value: object) -> None:
    click.echo(json.dumps(msgspec.to_builtins(value), indent=2, allow_nan=False))


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print rows under headings. A heading that starts with ">" is aligned to the right."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table(box=None, pad_edge=False, header_style="bold")
    for heading in columns:
        grid.add_column(
            Text(heading.removeprefix(">")),
            justify="right" if heading.startswith(">") else "left",
            overflow="fold",
        )
    for row in rows:
        grid.add_row(*(Text(plain(str(cell))) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else 10_000)  # A pipe has no width.
    with console.capture() as drawn:
        console.print(grid)
    click.echo("\n".join(line.rstrip() for line in drawn.get().splitlines()))


def percent(share: float) -> str:
    return f"{share:.1%}"


def when(seconds: int) -> str:
    """A Unix time in the local time zone."""
    return datetime.fromtimestamp(seconds, UTC).astimezone().strftime("%Y-%m-%d %H:%M")
