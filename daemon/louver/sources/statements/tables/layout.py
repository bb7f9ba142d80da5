"""Find the tables in a sheet or file: past any preamble, under any number of header rows."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest
from typing import NamedTuple

from louver.sources.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_SECTIONS
from louver.sources.statements import amounts, dates, faults
from louver.sources.statements.notes import Notes
from louver.sources.text import currencies
from louver.sources.text.headings import role_of
from louver.sources.text.words import plain

# A cell that begins with a figure. A heading may begin with a month or a year, and then has words.
_FIGURE = re.compile(r"(?:^|\0)[^\w\0]{0,3}\d(?!\d{0,3}[ -]?[^\W\d]{2}[^\d\0]*+(?:\0|$))[\d.,/-]")
MONEY = {"amount", "debit", "credit"}
_AFTER_AMOUNT = re.compile(r"\d[.,]\d\d ?([A-Z]{3}\b|[€元]|zł)")
_PREAMBLE = 200


class Row(NamedTuple):
    line: int
    cells: list[str]


@dataclass(eq=False)
class Table:
    headings: list[str]
    """Empty if it has none."""
    rows: list[Row] = field(default_factory=list)
    currency: str = ""
    """The currency that its preamble names."""
    titles: list[Row] = field(default_factory=list)
    """The rows of its whole sheet that have a single cell of words."""


def is_header(cells: Sequence[str], named: Collection[str] = ()) -> bool:
    """Whether the cells are a statement's headings, or hold one that the owner has `named`."""
    if len(cells) < 2 or _FIGURE.search("\0".join(cells)):
        return False
    roles = [role for cell in cells if (role := role_of(cell))]
    names = {role.name for role in roles}
    exact = {role.name for role in roles if role.exact}
    # The dates may have a heading that is not listed.
    is_described = len(exact) > 2 and exact & MONEY and exact & {"payee", "description"}
    if is_described or ("date" in names and (names & MONEY or len(exact) > 2)):
        return not any(dates.readings(cell) or amounts.written(cell) for cell in cells)
    return bool(named) and any(plain(cell) in named for cell in cells)


def is_transaction(cells: Sequence[str]) -> bool:
    """Whether the cells hold a date and, apart from it, a number."""
    others = [cell for cell in cells if not dates.readings(cell)]
    return len(others) < len(cells) and any(map(amounts.written, others))


def tables_in(rows: Iterable[Row], named: Collection[str], notes: Notes) -> list[Table]:
    """One table for each different row of headings, or else one without headings."""
    preamble = current = Table([])
    tables: dict[tuple[str, ...], Table] = {}
    above: list[str] = []
    titles: list[Row] = []
    for row in _within_limits(rows):
        if _FIGURE.search("\0".join(row.cells)):
            current.rows.append(row)
            above = []
            continue
        if sum(map(bool, row.cells)) == 1:
            titles.append(row)
        headings = _merged(above, row.cells)
        if not is_header(headings, named):
            headings = row.cells if above and is_header(row.cells, named) else []
        if headings:
            if tuple(headings) not in tables:
                currency = _currency_in(current.rows[-_PREAMBLE:])
                tables[tuple(headings)] = Table(headings, [], currency, titles)
            current = tables[tuple(headings)]
            if len(tables) > MAX_SECTIONS:
                raise faults.too_large(f"more than {MAX_SECTIONS} different rows of headings")
        else:
            current.rows.append(row)
        above = [] if is_transaction(row.cells) else headings or row.cells
    if not tables:
        return [_without_known_headings(preamble.rows)]
    if sum(is_transaction(row.cells) for row in preamble.rows[:_PREAMBLE]) > 4:
        notes.doubt("The rows above the headings were taken as a summary, and left out.")
    return list(tables.values())


def _within_limits(rows: Iterable[Row]) -> Iterable[Row]:
    width = 0
    for count, row in enumerate(rows, 1):
        if len(row.cells) > MAX_COLUMNS and any(row.cells[MAX_COLUMNS:]):
            raise faults.too_large(f"more than {MAX_COLUMNS} columns in line {row.line}")
        del row.cells[MAX_COLUMNS:]
        width = max(width, len(row.cells))
        if count > MAX_ROWS or count * width > MAX_CELLS:
            raise faults.too_large(f"more than {MAX_ROWS:,} rows or {MAX_CELLS:,} cells")
        if any(row.cells):
            yield row


def _merged(upper: list[str], lower: list[str]) -> list[str]:
    """Headings that may take two rows: a group above its members, or a name above its unit."""
    if not upper or is_transaction(lower):
        return lower
    return [
        f"{top} ({below})" if currencies.code_of(below.strip("()[]")) and top
        else below if role_of(below) or not role_of(top)
        else top
        for top, below in zip_longest(upper, lower, fillvalue="")
    ]  # fmt: skip


def _without_known_headings(rows: list[Row]) -> Table:
    """The rows from the first transaction on. A full row of words above it is their headings."""
    first = next((n for n, row in enumerate(rows[:_PREAMBLE]) if is_transaction(row.cells)), 0)
    while first and _is_alike(rows[first - 1].cells, rows[first].cells):
        first -= 1
    above = rows[first - 1].cells if first else []
    filled = sum(map(bool, above))
    is_headings = filled > 1 and filled >= sum(map(bool, rows[first].cells)) - 1
    headings = above if is_headings and not _FIGURE.search("\0".join(above)) else []
    return Table(headings, rows[first:], _currency_in(rows[:first]))


def _is_alike(cells: list[str], transaction: list[str]) -> bool:
    """Whether a row is a transaction too, though it lacks its date or its amount."""
    pairs = list(zip(cells, transaction, strict=False))
    return len(cells) == len(transaction) and any(
        (dates.readings(a) and dates.readings(b)) or (amounts.written(a) and amounts.written(b))
        for a, b in pairs
    )


def _currency_in(preamble: Sequence[Row]) -> str:
    for row in reversed(preamble):
        parts = [part.strip() for cell in row.cells for part in cell.split(":") if part.strip()]
        for label, value in pairwise(parts):
            role = role_of(label)
            if role and role.name == "currency" and (code := currencies.code_of(value)):
                return code
    # A balance or total above the table may have the currency after it.
    words = (word for row in preamble for word in _AFTER_AMOUNT.findall("\0".join(row.cells)))
    codes = {code for word in words if len(word) < 4 and (code := currencies.code_of(word))}
    return codes.pop() if len(codes) == 1 else ""
