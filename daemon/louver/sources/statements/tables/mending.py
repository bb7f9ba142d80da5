"""Join again the cells that an unquoted separator has split, in a number or a description."""

import re
from collections import Counter
from collections.abc import Callable

from louver.sources.statements import amounts, dates
from louver.sources.statements.tables.columns import is_blank
from louver.sources.statements.tables.layout import Table, is_transaction
from louver.sources.text.headings import role_of
from louver.sources.text.words import any_of, plain

_SPLIT_NUMBER = re.compile(
    r"[^\w,.]{0,3}(?:\d{1,3}(?:,\d{3})+(?:\.\d\d?)?|\d+(?:\.\d{3})*,\d\d)[^\d,.]{0,4}"
)
_DATE_PARTS = [
    any_of(words)
    for words in ("year, jahr, año, ano, 年", "month, monat, mes, 月", "day, tag, día, 日")
]
_SAMPLE = 300

Test = Callable[[str], object]
_TESTS: dict[str, Test] = {"date": dates.readings} | dict.fromkeys(
    ("amount", "debit", "credit", "balance"), amounts.written
)


def mend_rows(table: Table) -> None:
    sample = [row.cells for row in table.rows[:_SAMPLE] if is_transaction(row.cells)]
    widths = Counter(map(len, sample))
    usual = max(widths, key=lambda each: (widths[each], -each), default=0)
    width = len(table.headings) or usual
    tests = _tests(table.headings, [cells for cells in sample if len(cells) == usual])
    for row in table.rows:
        if len(row.cells) > width and (any(row.cells[width:]) or len(row.cells) > usual):
            _join_numbers(row.cells, width, usual)
            _join_words(row.cells, max(width, usual), tests)
            _join_words(row.cells, width, tests)
    _join_dates(table)


def _join_dates(table: Table) -> None:
    """Write a date whose year, month and day have a column each into the day's column."""
    words = [plain(heading) for heading in table.headings]
    places = [[n for n, each in enumerate(words) if part.search(each)] for part in _DATE_PARTS]
    if not all(places):
        return
    year, month, day = (found[0] for found in places)
    for row in table.rows:
        parts = [row.cells[n] for n in (year, month, day) if n < len(row.cells)]
        if len(parts) == 3 and len(parts[0]) == 4 and all(map(str.isdecimal, parts)):
            row.cells[day] = "-".join(parts)
            row.cells[year] = row.cells[month] = ""


def _tests(headings: list[str], rows: list[list[str]]) -> dict[int, Test]:
    """What the cells of some columns must be, going by their headings or else by intact rows."""
    roles = enumerate(map(role_of, headings))
    return {n: _TESTS[role.name] for n, role in roles if role and role.name in _TESTS} or {
        n: test
        for n, cells in enumerate(zip(*rows, strict=True))
        for test in (amounts.written, dates.readings)
        if any(cells) and all(map(test, filter(None, cells)))
    }


def _join_numbers(cells: list[str], width: int, usual: int) -> None:
    for index in range(len(cells) - 2, -1, -1):
        joined = f"{cells[index]},{cells[index + 1]}"
        is_long = any(cells[width:]) or len(cells) > max(usual, width)
        if is_long and _SPLIT_NUMBER.fullmatch(joined) and not dates.readings(cells[index]):
            cells[index : index + 2] = [joined]


def _join_words(cells: list[str], width: int, tests: dict[int, Test]) -> None:
    """Take the extra cells as part of a description, if that puts the others in their places."""
    if (extra := len(cells) - width) > 0 and not _fits(cells, tests):
        for start in (n for n in range(max(tests)) if n not in tests and n < len(cells)):
            end = start + extra + 1
            joined = [*cells[:start], ", ".join(cells[start:end]), *cells[end:]]
            if all(cells[start:end]) and _fits(joined, tests):
                cells[:] = joined
                return


def _fits(cells: list[str], tests: dict[int, Test]) -> bool:
    tested = [(cells[n], test) for n, test in tests.items() if n < len(cells)]
    return all(is_blank(cell) or test(cell) for cell, test in tested)
