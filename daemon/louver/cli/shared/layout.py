"""Fitting text and tables to a width, without breaking a word.

It uses the standard library alone: `doctor` needs it when other libraries are broken.
"""

import re
import shutil
import unicodedata
from collections.abc import Sequence
from itertools import compress
from typing import TextIO

_GAP = "  "
# A line may break at a space, but not before a share, and not inside a `command` that fits.
_WORD = r"\S+(?: [\d.]+%\S*)?"
_WORD_OR_COMMAND = rf"\S*?`[^`]*`\S*|{_WORD}"
_LABEL = re.compile(r"\S{0,10} {2,}")


def terminal_width(stream: TextIO | None) -> int | None:
    """None for a pipe or a file, whose lines may have any length."""
    return shutil.get_terminal_size().columns if stream and stream.isatty() else None


def cells(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
        if not unicodedata.category(char).startswith(("Mn", "Me"))
    )


def wrap(text: str, width: int | None, indent: str | None = None) -> list[str]:
    """Later lines start with `indent`, by default under the text that follows a label.

    A word that is wider than `width` gets a line of its own.
    """
    if width is None or cells(text) <= width:
        return [text]
    if indent is None:
        indent = " " * (label.end() if (label := _LABEL.match(text)) else 0)
    lines = [""]
    for piece in re.findall(rf"\s*(?:{_WORD_OR_COMMAND})", text):
        fits = cells(indent + piece.lstrip()) <= width
        for word in [piece] if fits else re.findall(r"\s*\S+", piece):
            if lines[-1] and cells(lines[-1] + word) > width:
                lines.append(indent + word.lstrip())
            else:
                lines[-1] += word
    return lines


def grid(
    rows: Sequence[Sequence[str]], to_the_right: Sequence[bool], width: int | None
) -> list[str] | None:
    """The rows in columns, or None if they cannot fit. Cells to the right are never wrapped.

    A name or path that is too long for its column gets a line of its own.
    """
    if (widths := _widths(rows, to_the_right, width)) is None:
        return None
    lines = []
    for row in rows:
        too_long = [_longest_word(cell) > its for cell, its in zip(row, widths, strict=True)]
        wrapped = [
            [""] if alone else wrap(cell, its, "")
            for cell, its, alone in zip(row, widths, too_long, strict=True)
        ]
        if too_long[0]:
            lines += wrap(row[0], width, "")
        for number in range(max(map(len, wrapped))):
            parts = ["".join(cell[number : number + 1]) for cell in wrapped]
            lines.append(_GAP.join(map(_padded, parts, widths, to_the_right)).rstrip())
        for cell in compress(row[1:], too_long[1:]):
            lines += wrap(_GAP + cell, width, _GAP)
    return lines


def _widths(
    rows: Sequence[Sequence[str]], to_the_right: Sequence[bool], width: int | None
) -> list[int] | None:
    columns = list(zip(*rows, strict=True))
    widths = [max(map(cells, column)) for column in columns]
    if width is None:
        return widths
    room = width - len(_GAP) * (len(columns) - 1)
    least = [
        full if right else max(map(_longest_word, column))
        for column, right, full in zip(columns, to_the_right, widths, strict=True)
    ]
    if sum(least) > room:
        longest = max(range(len(least)), key=lambda i: (not to_the_right[i], least[i]))
        least[longest] = cells(rows[0][longest])
        spare = room - sum(least) + least[longest]
        staying = [cell for cell in columns[longest] if _longest_word(cell) <= spare]
        widths[longest] = max(map(cells, staying), default=0)
    if sum(least) > room:
        return None
    while sum(widths) > room:
        widths[max(range(len(widths)), key=lambda i: (widths[i] > least[i], widths[i]))] -= 1
    return widths


def _longest_word(text: str) -> int:
    return max(map(cells, text.split()), default=0)


def records(rows: Sequence[Sequence[str]], width: int | None) -> list[str]:
    """For a table that is too wide: each row after the headings as a block of labelled lines."""
    headings, *others = rows
    margin = max(map(cells, headings)) + len(_GAP)
    lines = []
    for row in others:
        lines.append("")
        for heading, cell in zip(headings, row, strict=True):
            if cell:
                lines += wrap(_padded(heading, margin, False) + cell, width, " " * margin)
    return lines[1:]


def _padded(text: str, width: int, to_the_right: bool) -> str:
    space = " " * (width - cells(text))
    return space + text if to_the_right else text + space
