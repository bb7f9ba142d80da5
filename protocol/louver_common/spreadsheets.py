"""CSV in which text stays text when a spreadsheet opens it."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@")


def to_csv(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte order mark, without which Excel guesses the encoding."""
    text = io.StringIO()
    # Always quote text, so that a spreadsheet that splits on semicolons does not split a cell.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    for row in (headings, *rows):
        writer.writerow(_without_formulas(cell) if isinstance(cell, str) else cell for cell in row)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _without_formulas(cell: str) -> str:
    """One line, with an apostrophe wherever a formula could start."""
    line = "".join(char if char.isprintable() else " " for char in cell)
    return ";".join(
        f"'{part}"
        if unicodedata.normalize("NFKC", part).lstrip(' "').startswith(_FORMULA_STARTS)
        else part
        for part in line.split(";")
    )
