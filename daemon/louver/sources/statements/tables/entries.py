"""Separate a table's transactions from its other rows: totals, balances and continuations."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import groupby

from louver.sources.statements import amounts, dates, faults, meanings
from louver.sources.statements.amounts import Written
from louver.sources.statements.notes import Notes
from louver.sources.statements.tables.columns import Column, Columns, is_blank
from louver.sources.statements.tables.layout import Row, Table, is_transaction
from louver.sources.statements.tables.money import Money
from louver.sources.text.words import plain

_DIGITS = re.compile(r" ?\b\d+\b")
_WORD = re.compile(r"[^\W\d]{2}")
_ISO_DATE = re.compile(r"\d{4}-")
_LONGEST_LABEL = 50
_ZEROS = str.maketrans("123456789", "0" * 9)


@dataclass(slots=True)
class Entry:
    row: Row
    stamp: str
    """Its date as written. Empty if it has none."""
    texts: list[str]
    written: list[Written | None]
    """One for each of the money's columns."""
    fault: str
    """The cell that should be an amount and is not, if there is one."""

    @property
    def amount(self) -> Written | None:
        """The amount that is not zero, if there is one."""
        first = None
        for each in self.written:
            if each and (each.whole + each.fraction).strip("0"):
                return each
            first = first or each
        return first


def entries_in(table: Table, columns: Columns, money: Money, notes: Notes) -> list[Entry]:
    entries: list[Entry] = []
    strays: list[Row] = []
    cells = money.columns
    last: Entry | None = None
    for row in table.rows:
        entry = _entry(row, columns, cells)
        has_amount = any(entry.written)
        if _is_summary(entry):
            last = None
        elif has_amount or (entry.stamp and entry.fault):
            entries.append(last := entry)
        elif last and not entry.stamp and any(entry.texts) and is_blank(columns.dates[0].of(row)):
            last.texts = [f"{a} {b}".strip() for a, b in zip(last.texts, entry.texts, strict=True)]
        elif entry.stamp or (entries and is_transaction(row.cells)):
            strays.append(row)
    entries = _with_dates(entries, columns, strays)
    if not table.headings and len(entries) > 2:
        _drop_unlabelled_balances(entries, notes)
    if entries and _is_total(entries[-1], entries[:-1]):
        entries.pop()
    if strays:
        notes.doubt(
            f"Rows that lack an amount or a date ({len(strays)}) were not taken as transactions. "
            f"The first is line {min(row.line for row in strays)}."
        )
    return entries


def _entry(row: Row, columns: Columns, money: list[Column]) -> Entry:
    entry = Entry(row, "", [column.of(row) for column in columns.texts], [], "")
    for column in columns.dates:
        if dates.readings(cell := column.of(row), expected=True):
            entry.stamp = cell
            break
    for column in money:
        entry.written.append(amount := amounts.written(cell := column.of(row)))
        if not amount and not is_blank(cell):
            entry.fault = cell
    return entry


def _is_summary(entry: Entry) -> bool:
    """Whether a row is a total or a balance. A dated TOTAL is not: it may be the fuel brand."""
    if not entry.stamp:
        labels = (plain(cell) for cell in entry.row.cells)
        return any(map(meanings.TOTAL.search, labels)) and not _is_pending(entry)
    label = next(filter(None, entry.texts), "")
    return _is_balance(label) if label else any(map(_is_balance, entry.row.cells))


def _drop_unlabelled_balances(entries: list[Entry], notes: Notes) -> None:
    between = entries[1:-1]
    for edge in (0, -1):
        if _has_other_layout(entries[edge], between):
            notes.add(f"Line {entries.pop(edge).row.line} was taken as a balance.")


def _has_other_layout(entry: Entry, others: list[Entry]) -> bool:
    """Whether a first or last row is laid out unlike the others, as a line of balances is."""
    is_short = all(len(entry.row.cells) + 1 < len(each.row.cells) for each in others)
    if is_short and not _WORD.search(" ".join(entry.texts)):
        return True
    has_period = sum(bool(dates.readings(cell)) for cell in entry.row.cells) > 1
    is_iso = has_period and bool(_ISO_DATE.match(entry.stamp))
    return is_iso and all(each.stamp and not _ISO_DATE.match(each.stamp) for each in others)


def _is_balance(label: str) -> bool:
    return len(label) < _LONGEST_LABEL and _names_balance(label.translate(_ZEROS))


@lru_cache(maxsize=4096)
def _names_balance(label: str) -> bool:
    return _DIGITS.sub("", plain(label)) in meanings.BALANCES


def _with_dates(entries: list[Entry], columns: Columns, strays: list[Row]) -> list[Entry]:
    """Some banks date only the first row of a day, and a pending payment has no date yet."""
    if entries and not any(entry.stamp or _is_pending(entry) for entry in entries):
        raise faults.not_a_statement("its rows have no dates")
    kept: list[Entry] = []
    for undated, group in groupby(
        entries, lambda entry: not entry.stamp and not _is_pending(entry)
    ):
        run = list(group)
        if not undated:
            kept += run
        elif not _repeats(run, kept, is_last=run[-1] is entries[-1]):
            for entry in run:
                cell = columns.dates[0].of(entry.row)
                is_faulty_date = sum(map(str.isdecimal, cell)) > 3
                if not is_faulty_date and not (is_blank(cell) and any(entry.texts)):
                    strays.append(entry.row)
                else:
                    entry.stamp = kept[-1].stamp if kept and not cell else cell
                    kept.append(entry)
    return kept


def _repeats(run: list[Entry], above: list[Entry], *, is_last: bool) -> bool:
    """Whether undated rows are the parts of the row above them, or the total of all above."""
    if len(run) > 1:
        return bool(above) and _sums(run) == _sums(above[-1:])
    return is_last and len(above) > 1 and _sums(run) == _sums(above)


def _is_total(last: Entry, above: list[Entry]) -> bool:
    return bool(meanings.TOTAL.match(plain(" ".join(last.texts)))) and _sums([last]) == _sums(above)


def _sums(entries: list[Entry]) -> list[Decimal]:
    sides = zip(*(entry.written for entry in entries), strict=True)
    return [sum((each.value("") for each in side if each), Decimal(0)) for side in sides]


def _is_pending(entry: Entry) -> bool:
    return any(meanings.PENDING.match(plain(cell)) for cell in entry.row.cells)
