"""Read text that gives each transaction as lines of "Label: value", as Santander UK's does."""

import re
from collections.abc import Iterator

from louver.sources.source import Source
from louver.sources.statements.content import head_of
from louver.sources.statements.tables.layout import Row, is_header

_FIELD = re.compile(r"([^\W\d][^\d:,;\t\"]{1,30}):\s(.*)")
_MOST_FIELDS = 20


def recognises(source: Source) -> bool:
    text = head_of(source)
    # A table may have such lines above it, but more lines of its own.
    lines = [line for line in text.split("\n")[:100] if line.strip()]
    is_labelled = sum(bool(_FIELD.match(line)) for line in lines) * 10 >= len(lines) * 9
    return is_labelled and next(rows_of(text), None) is not None


def rows_of(text: str) -> Iterator[Row]:
    """The labels of the first transaction as headings, and then a row for each block."""
    headings: list[str] = []
    for line, block in _blocks(text):
        if not headings and is_header(list(block)):
            headings = list(block)
            yield Row(line, list(headings))
        if headings:
            yield Row(line, [block.get(heading, "") for heading in headings])


def _blocks(text: str) -> Iterator[tuple[int, dict[str, str]]]:
    """Each block with its first line. It ends at an empty line, or where a label comes again."""
    start, block = 0, dict[str, str]()
    for number, line in enumerate([*text.split("\n"), ""], 1):
        field = _FIELD.match(line)
        is_next = field and (field[1] in block or len(block) == _MOST_FIELDS)
        if block and (is_next or not line.strip()):
            yield start, block
            block = {}
        if field:
            start = start if block else number
            block[field[1]] = field[2].strip()
