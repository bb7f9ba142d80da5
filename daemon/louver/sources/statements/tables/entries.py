"""Tell a table's transactions from its other rows: totals, balances and continuations."""

import re
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from louver.sources.statements import amounts, dates, faults, meanings
from louver.sources.statements.amounts import Written
from louver.sources.statements.tables.columns import Column, Columns, is_blank
from louver.sources.statements.tables.layout import Row, Table, is_transaction
from louver.sources.statements.tables.money import Money
from louver.sources.statements.words import plain

_DIGITS = re.compile(r" ?\b\d+\b")
_SPLIT_NUMBER = re.compile(r"[^\w,.]{0,3}\d[\d.]*,(?:\d{3}(?:\.\d\d?)?|\d\d)[^\d,.]{0,4}")
_LONGEST_LABEL = 50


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
        """The amount that is not nought, if there is one."""
        first = None
        for each in self.written:
            if each and (each.whole + each.fraction).strip("0"):
                return each
            first = first or each
        return first


def mend_rows(table: Table) -> None:
    """Join again the cells that an unquoted separator has split."""
    widths = Counter(len(row.cells) for row in table.rows)
    usual = max(widths, key=lambda each: (widths[each], -each))
    width = len(table.headings) or usual
    long = [row for row in table.rows if len(row.cells) > width and is_transaction(row.cells)]
    for row in long:
        cells = row.cells
        for index in range(len(cells) - 2, -1, -1):
            joined = f"{cells[index]},{cells[index + 1]}"
            is_long = any(cells[width:]) or len(cells) > max(usual, width)
            if is_long and _SPLIT_NUMBER.fullmatch(joined) and not dates.readings(cells[index]):
                cells[index : index + 2] = [joined]


def entries_in(table: Table, columns: Columns, money: Money, notes: list[str]) -> list[Entry]:
    entries: list[Entry] = []
    strays: list[Row] = []
    cells, width = money.columns, _usual_width(table)
    last: Entry | None = None
    for row in table.rows:
        if len(row.cells) > width:
            _close_up(row, width, columns, cells)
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
    if entries and _is_total(entries[-1], entries[:-1]):
        entries.pop()
    if strays:
        notes.append(
            f"Rows that lack an amount or a date ({len(strays)}) were not taken as transactions. "
            f"The first is line {min(row.line for row in strays)}."
        )
    return entries


def _usual_width(table: Table) -> int:
    """The fewest cells that a transaction has. Rows are often longer than their headings."""
    widths = [len(row.cells) for row in table.rows[:300] if is_transaction(row.cells)]
    usual = Counter(widths).most_common(1)
    return max(len(table.headings), usual[0][0] if usual else 0)


def _close_up(row: Row, width: int, columns: Columns, money: list[Column]) -> None:
    """Take a row's extra cells as part of its description, if they push the amount along."""
    extra = len(row.cells) - width
    before = [column.index for column in columns.texts if column.index < money[0].index]
    if before and not amounts.written(row.cells[before[0] + 1]) and row.cells[before[0] + 1]:
        end = before[0] + extra + 1
        closed = [*row.cells[: before[0]], ", ".join(row.cells[before[0] : end]), *row.cells[end:]]
        found = [closed[column.index] for column in money if column.index < len(closed)]
        is_shifted = any(row.cells[width:]) or not any(amounts.written(c.of(row)) for c in money)
        if is_shifted and all(amounts.written(cell) or not cell for cell in found) and any(found):
            row.cells[:] = closed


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
    """With a date, only a balance is one: TOTAL also sells fuel."""
    if not entry.stamp:
        labels = (plain(cell) for cell in entry.row.cells)
        return any(map(meanings.TOTAL.search, labels)) and not _is_pending(entry)
    label = next(filter(None, entry.texts), "")
    return _is_balance(label) if label else any(map(_is_balance, entry.row.cells))


def _is_balance(label: str) -> bool:
    return len(label) < _LONGEST_LABEL and _DIGITS.sub("", plain(label)) in meanings.BALANCES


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
                is_label = not is_blank(cell) and not any(map(str.isdecimal, cell))
                if is_label or not any(entry.texts):
                    strays.append(entry.row)
                else:
                    entry.stamp = kept[-1].stamp if kept and not cell else ""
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
