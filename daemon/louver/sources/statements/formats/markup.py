"""Read the tables of a web page or of Excel 2003's XML. Many banks call such a file `.xls`."""

import html
import re
from collections.abc import Iterator
from itertools import islice

from louver.sources.limits import MAX_COLUMNS
from louver.sources.source import Source
from louver.sources.statements.content import head_of
from louver.sources.statements.tables.layout import Row, is_header

# Styles may fill many pages before the first table.
_HEAD_BYTES = 512 * 1024
_SAMPLE_ROWS = 150
_TAG = re.compile(r"<(/?)(?:\w++:)?([\w!?-]++)([^<>]*+)>([^<]*+)")
_SPAN = re.compile(r"""\b(colspan|MergeAcross|Index) ?= ?["']?(\d{1,3})""", re.IGNORECASE)
_ROWS, _CELLS = ("tr", "row", "table"), ("td", "th", "cell")
_BREAKS = ("br", "p", "div")


def recognises(source: Source) -> bool:
    if not head_of(source).lstrip().startswith("<"):
        return False
    rows = islice(rows_of(head_of(source, _HEAD_BYTES)), _SAMPLE_ROWS)
    return any(is_header(row.cells) for row in rows)


def rows_of(text: str) -> Iterator[Row]:
    """Closing tags are often left out, so a row or cell also ends where the next one begins."""
    cells: list[list[str]] = []
    count, covered, is_open = 0, 0, False
    for tag in _TAG.finditer(f"{text}</table>"):
        closing, name = tag[1], tag[2].lower()
        if name in _ROWS:
            if cells:
                count += 1
                yield Row(count, [" ".join(html.unescape("".join(c)).split()) for c in cells])
            cells, covered, is_open = [], 0, False
        elif name in _CELLS and (is_open := not closing and len(cells) <= MAX_COLUMNS):
            spans = {key.lower(): int(number) for key, number in _SPAN.findall(tag[3])}
            cells += [[] for _ in range(max(covered, spans.get("index", 0) - len(cells) - 1) + 1)]
            covered = spans.get("mergeacross", spans.get("colspan", 1) - 1)
        if is_open and (closing or name not in ("script", "style")):
            cells[-1].append(f" {tag[4]}" if name in _BREAKS else tag[4])
