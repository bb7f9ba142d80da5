"""Turn CSV, NirSoft's text and XML, or the lists of records in a JSON file into tables."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from louver.sources.exports.decoding import csv_rows, decode

_JSON = re.compile(rb'\s*+(?:\{\s*+["}]|\[\s*+[\[{"\]])')
_NEXT_LINE = re.compile(rb"(?<=\})[ \t]*+\r?\n(?=\{)")
_NOT_A_HEADING = re.compile(r"(?i)https?://|\d{4}")
# NirSoft's programs save each record as lines of "Name : value", between two lines of equals signs.
_RULE = re.compile(r"(?m)^={20,}+\r?$")
_FIELD = re.compile(r"(?m)^(\w[^:\r\n]{0,40}?) *+: ?([^\r\n]*+)")
# They also save XML, in which each record is an <item> of plain elements.
_XML = re.compile(r"<\?xml[^<>]*+>\s*+<\w{0,30}history\w{0,30}>\s*+<item>")
_ELEMENT = re.compile(r"<(\w{1,40})>([^<]*+)</")
_DEEPEST = 6
_FIRST_ROWS = 200


class Table(NamedTuple):
    headings: list[str]
    """Empty texts if the table has none. In JSON, an inner field is written as `data.url`."""
    rows: list[list[str]]

    def column(self, index: int | None) -> list[str]:
        """The cells of a column. They are all empty if the table has no such column."""
        if index is None:
            return [""] * len(self.rows)
        return [row[index].strip() if index < len(row) else "" for row in self.rows]


def is_json(content: bytes) -> bool:
    return _JSON.match(content) is not None


def of_text(text: str) -> Iterator[Table]:
    if _RULE.match(text):
        yield _of_records(
            [dict(_FIELD.findall(block)) for block in _RULE.split(text) if ":" in block]
        )
    elif _XML.match(text):
        items = (_ELEMENT.findall(item) for item in text.split("<item>")[1:])
        yield _of_records([{name: html.unescape(cell) for name, cell in item} for item in items])
    else:
        yield _under_headings(list(csv_rows(text)))


def _under_headings(rows: list[list[str]]) -> Table:
    """The headings are the fullest row before the data. A title may come before them."""
    first_rows = enumerate(rows[:_FIRST_ROWS])
    start = next((n for n, row in first_rows if _is_data(row)), 0)
    headings = max(rows[:start], key=lambda row: sum(map(bool, row)), default=[])
    data = [row for row in rows[start:] if row != headings]
    width = max(map(len, [headings, *data[:_FIRST_ROWS]]))
    return Table(headings + [""] * (width - len(headings)), data)


def _is_data(row: list[str]) -> bool:
    return sum(map(bool, row)) > 1 and any(map(_NOT_A_HEADING.search, row))


def of_json(content: bytes) -> Iterator[Table]:
    if content.lstrip().startswith(b"{") and _NEXT_LINE.search(content):  # one record a line
        content = b"[%s]" % _NEXT_LINE.sub(b",", content)
    return _tables_in(decode(content, object), _DEEPEST)


def _tables_in(value: Any, depth: int) -> Iterator[Table]:
    if not depth or not isinstance(value, dict | list):
        return
    members = list(value.values()) if isinstance(value, dict) else value
    records = [member for member in members if isinstance(member, dict)]
    if isinstance(value, list) and members and all(isinstance(row, list) for row in members):
        yield _under_headings([[_text(cell) for cell in row] for row in members])
    elif any(map(_has_address, records[:_FIRST_ROWS])) and (
        isinstance(value, list) or len(records) == len(members)
    ):
        yield _of_records([_fields(record) for record in records])
    else:
        for member in members:
            yield from _tables_in(member, depth - 1)


def _has_address(record: dict[str, Any]) -> bool:
    return any(
        name.lower().endswith(("url", "domain")) or text.startswith(("http://", "https://"))
        for name, text in _fields(record).items()
    )


def _of_records(records: list[dict[str, str]]) -> Table:
    sample = records[:: len(records) // _FIRST_ROWS + 1]
    names = list(dict.fromkeys(name for record in sample for name in record))[:_FIRST_ROWS]
    return Table(names, [[record.get(name, "") for name in names] for record in records])


def _fields(record: dict[str, Any]) -> dict[str, str]:
    fields: dict[str, str] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            fields |= {f"{name}.{inner}": _text(cell) for inner, cell in value.items()}
        else:
            fields[name] = _text(value)
    return fields


def _text(value: object) -> str:
    return str(value) if isinstance(value, str | int | float) else ""
