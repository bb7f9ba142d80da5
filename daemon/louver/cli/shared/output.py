"""Printing. Results go to standard output, and all else to standard error.

Everything printed passes through `plain`, because buyers, sites and banks write some of it.
"""

import sys
import unicodedata
from collections.abc import Iterable, Sequence

import click

from louver.cli.shared import layout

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
    """Print one line of a result. On a terminal, a long line is wrapped between words.

    An indented line is never wrapped, because it may be a path or a command to copy.
    """
    width = None if text.startswith(" ") else layout.terminal_width(sys.stdout)
    click.echo("\n".join(layout.wrap(plain(text), width)))


def print_paragraph(text: str, indent: str = "") -> None:
    """Print a result in lines of at most 80 columns. Later lines start with `indent`."""
    click.echo("\n".join(paragraph(text, indent)))


def paragraph(text: str, indent: str = "") -> list[str]:
    return layout.wrap(plain(text), min(layout.terminal_width(sys.stdout) or 80, 80), indent)


def print_notice(text: str = "") -> None:
    """Print one line of progress, warning or error. It is wrapped as in `print_result`."""
    width = None if text.startswith(" ") else layout.terminal_width(sys.stderr)
    click.echo("\n".join(layout.wrap(plain(text), width)), err=True)


def table(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print rows under headings. A heading that starts with ">" is aligned to the right."""
    click.echo("\n".join(table_lines(columns, rows)))


def table_lines(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> list[str]:
    texts = [[heading.removeprefix(">") for heading in columns]]
    texts += [[plain(str(cell)) for cell in row] for row in rows]
    width = layout.terminal_width(sys.stdout)
    if lines := layout.grid(texts, [heading.startswith(">") for heading in columns], width):
        return [click.style(lines[0], bold=True), *lines[1:]]
    return layout.records(texts, width)


def percent(share: float) -> str:
    return f"{share:.1%}"
