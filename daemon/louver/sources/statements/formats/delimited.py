"""Split CSV into rows, whatever its separator and however it is quoted."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from louver.sources.limits import MAX_ROWS
from louver.sources.source import Source
from louver.sources.statements import faults
from louver.sources.statements.content import head_of
from louver.sources.statements.tables.layout import MONEY, Row, is_header, is_transaction
from louver.sources.text.headings import role_of

_SEPARATORS = ",;\t|~"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_BINARY = re.compile("[\x01-\x08\x0e-\x19]")
_MARKUP = re.compile(r'\s*+(?:<[?!]|<html|\{|\[\s*+[\[{"])', re.IGNORECASE)
_ESCAPED_QUOTE = re.compile(r'(?<!\\)\\"[^,;\t|\n]')
_ESCAPE = re.compile(r'\\(["\\])')
_ADDRESS = re.compile(r"https?://", re.IGNORECASE)
_SAMPLE_ROWS = 150
_SAMPLE_LENGTH = 64 * 1024


def recognises(source: Source) -> bool:
    head = head_of(source)
    if len(_BINARY.findall(head)) * 100 > len(head) or _MARKUP.match(head):
        return False
    rows = _sample(head, _separator(head))
    if source.options.columns or any(map(_names_money, filter(is_header, rows))):
        return bool(rows)
    # A history also has times and numbers.
    if sum(any(map(_ADDRESS.match, cells)) for cells in rows) * 2 >= len(rows):
        return False
    return any(map(is_header, rows)) or sum(map(is_transaction, rows)) * 4 > len(rows)


def rows_of(text: str) -> Iterator[Row]:
    if text.count("\n") > MAX_ROWS:
        raise faults.too_large(f"more than {MAX_ROWS:,} rows")
    return _rows(text, _separator(text))


def _names_money(headings: list[str]) -> bool:
    return any(role and role.name in MONEY for role in map(role_of, headings))


def _separator(text: str) -> str:
    """The separator under which the most rows look like a statement's."""
    if (declared := _DECLARED.match(text)) and declared[1] not in '" ':
        return declared[1]

    def fitness(separator: str) -> tuple[bool, int, int]:
        rows = _sample(text, separator)
        widths = Counter(len(row) for row in rows if len(row) > 1)
        alike = max((count * width for width, count in widths.items()), default=0)
        return any(map(is_header, rows)), sum(map(is_transaction, rows)), alike

    present = [each for each in _SEPARATORS if each in text[:_SAMPLE_LENGTH]] or [","]
    present += [" "] if '" "' in text[:_SAMPLE_LENGTH] else []
    return max(present, key=fitness) if len(present) > 1 else present[0]


def _sample(text: str, separator: str) -> list[list[str]]:
    rows = (row.cells for row in _rows(text[:_SAMPLE_LENGTH], separator) if any(row.cells))
    return list(islice(rows, _SAMPLE_ROWS))


def _rows(text: str, separator: str) -> Iterator[Row]:
    if _ESCAPED_QUOTE.search(text):
        text = _ESCAPE.sub(lambda escape: '""' if escape[1] == '"' else escape[1], text)
    if separator in "|~":  # Some card issuers put `~|~` between cells.
        text = text.replace("~|~", separator)
    lines = [f"{line}\n" for line in text.split("\n")]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    while start < len(lines):
        try:
            cells = next(reader)
        except csv.Error:  # A quote was never closed, and its cell grew past the module's limit.
            cells = []
        own, first = lines[start : reader.line_num], start + 1
        start = reader.line_num
        if own == ["\n"]:
            continue
        if len(own) > 1 and (not cells or _joins_rows_by_mistake(own, separator)):
            yield from (
                Row(n, _cells_of_line(line, separator)) for n, line in enumerate(own, first)
            )
        elif not cells or _is_wrapped(cells, separator):
            yield Row(first, _cells_of_line(cells[0] if cells else own[0], separator))
        elif len(own) == 1 and "'" not in own[0] and "=" not in own[0]:
            yield Row(first, list(map(str.strip, cells)))
        else:
            yield Row(first, [_tidy(cell) for cell in cells])


def _joins_rows_by_mistake(lines: list[str], separator: str) -> bool:
    """Whether a stray quote joined the lines, and not a cell that has line breaks in it."""
    rows = (cells for line in lines if len(cells := _cells_of_line(line, separator)) > 2)
    whole = (cells for cells in rows if is_transaction(cells) or is_header(cells))
    return len(list(islice(whole, 2))) == 2


def _is_wrapped(cells: list[str], separator: str) -> bool:
    """A spreadsheet that expects another separator saves each whole line as one quoted cell."""
    return cells[0].count(separator) > 1 and not any(cells[1:])


def _cells_of_line(line: str, separator: str) -> list[str]:
    """The cells of one line, whose quotes may not be in pairs."""
    line = line.rstrip("\n")
    cells = line.split(separator)
    if line.count('"') % 2 == 0 and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line.replace("\n", " ")], delimiter=separator), [])
    elif line.count(f'"{separator}"') > 1:
        cells = line.split(f'"{separator}"')
    return [_tidy(cell).strip('"') for cell in cells]


def _tidy(cell: str) -> str:
    """The cell without padding, or the quoting that makes a spreadsheet keep it as text."""
    cell = cell.strip()
    if cell.startswith(('="', "'")):
        return cell.removeprefix("=").strip(cell[-1] if cell[-1] == '"' else "'").strip()
    return cell
