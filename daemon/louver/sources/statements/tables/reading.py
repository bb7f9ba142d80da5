"""Read a statement's rows: find its tables, then their columns, transactions and signs."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from louver.errors import Invalid
from louver.sources.statements import amounts, currencies, dates, faults, meanings
from louver.sources.statements.narratives import name_and_memo
from louver.sources.statements.options import Options
from louver.sources.statements.tables import directions, money
from louver.sources.statements.tables.columns import Columns
from louver.sources.statements.tables.entries import Entry, entries_in
from louver.sources.statements.tables.evidence import Evidence
from louver.sources.statements.tables.flows import flows_of
from louver.sources.statements.tables.headings import currency_in
from louver.sources.statements.tables.layout import Row, Table, is_header, is_transaction, tables_in
from louver.sources.statements.tables.mending import mend_rows
from louver.sources.statements.tables.money import Money
from louver.sources.statements.transactions import Reason, Statement, Transaction
from louver.sources.statements.words import plain

_EAST_ASIAN = re.compile("[\u3040-\u9fff\uac00-\ud7af]")


def read_sheets(sheets: Iterable[Iterable[Row]], options: Options, statement: Statement) -> None:
    """Add the transactions of every table that holds a statement."""
    named = {plain(name) for name in options.columns.values() if not name.isdecimal()}
    tables = [table for rows in sheets for table in tables_in(rows, named, statement.notes)]
    headed = [table for table in tables if is_header(table.headings, named)]
    described = [table for table in headed if table.rows and Columns(table, {}).texts]
    # Beside a table of transactions, one without headings or descriptions is a summary.
    chosen = described or headed or tables
    refusals: list[Invalid] = []
    for table in tables:
        try:
            if not any(table is each for each in chosen):
                raise faults.not_a_statement("it is a summary")
            if table.rows or not headed:
                _read_table(table, options, statement)
        except Invalid as error:
            if error.code != "unknown_format":
                raise
            refusals += [error] if any(table is each for each in chosen) else []
            if first := next((row for row in table.rows if is_transaction(row.cells)), None):
                statement.notes.append(f"Another table, at line {first.line}, was left out.")
    if refusals and not statement.transactions:
        raise refusals[0]


def _read_table(table: Table, options: Options, statement: Statement) -> None:
    if not table.rows:
        raise faults.not_a_statement("it has no rows")
    mend_rows(table)
    columns = Columns(table, options.columns)
    if not columns.dates:
        if is_header(table.headings) and not any(column.is_numeric for column in columns):
            return  # A period without transactions.
        raise faults.not_a_statement("no column holds dates with a day and a month")
    found = money.find(columns, statement.notes)
    _check_evidence(columns, found)
    if not (entries := entries_in(table, columns, found, statement.notes)):
        return
    units = _currencies(entries, columns, found, table)
    usual = units[0] or currencies.chosen(options.currency)
    written = [each for entry in entries for each in entry.written]
    written += found.balance.written if found.balance else []
    # Where headings are in these scripts, a comma separates thousands, as it does for the yen.
    hint = "JPY" if _EAST_ASIAN.search("".join(table.headings)) else ""
    mark = amounts.decimal_mark(written, options.decimal_mark, usual or hint)
    values = flows_of(Evidence(entries, columns, found, mark), options.spending, statement.notes)
    stamps = {entry.stamp: None for entry in entries}
    american = usual == "USD" or (not usual and mark == ".")
    days = dates.days_of(stamps, options.date_order, statement.notes, american=american)
    status, code = columns.headed("status"), columns.headed("code")
    reason_of = cache(_reason_of)
    for entry, value, currency in zip(entries, values, units, strict=True):
        if entry.fault and not value:
            statement.add_unreadable(entry.fault, entry.row.line)
            continue
        first, *rest = [text for text in entry.texts if text] or [""]
        name, memo = name_and_memo(first)
        statement.add(
            Transaction(
                day=days.get(entry.stamp),
                amount=value,
                name=name,
                memo=" ".join((memo, *rest)).strip(),
                currency=currency,
                code=code[0].of(entry.row) if code else "",
                reason=max([reason_of(column.of(entry.row)) for column in status], default=""),
            )
        )


def _check_evidence(columns: Columns, found: Money) -> None:
    """Weather and share prices also have dates and numbers, so require more evidence."""
    if found.headed:
        return
    is_signed = any(each and each.sign for each in found.columns[0].written)
    if not columns.texts and not is_signed and not found.balance:
        raise faults.not_a_statement("no column says what was paid for")
    has_currency = any(each and each.currency is not None for each in found.columns[0].written)
    has_currency = has_currency or bool(columns.currency_beside(found.columns[0]))
    is_proven = found.balance or has_currency or directions.find(columns)
    if columns.headed("date") and not is_proven and not columns.headed("description"):
        raise faults.not_a_statement("no heading names an amount")


def _currencies(
    entries: Sequence[Entry], columns: Columns, found: Money, table: Table
) -> list[str]:
    """Each entry's currency: in its amount, else the heading, its own column or the preamble."""
    headed = [currency_in(column.heading) for column in found.columns]
    column = None if any(headed) else columns.currency_beside(found.columns[0])
    named = cache(currencies.named)
    units = []
    for entry in entries:
        amount = entry.amount
        unit = amount and (amount.currency or headed[entry.written.index(amount)])
        units.append(unit or (named(column.of(entry.row)) if column else ""))
    # If all other rows have one currency, a blank has it too. A `$` among euros does not.
    others = set(units) - {""}
    has_symbol = any(each and each.currency == "" for entry in entries for each in entry.written)
    usual = others.pop() if len(others) == 1 and not has_symbol and not column else table.currency
    return [unit or usual for unit in units]


def _reason_of(status: str) -> Reason:
    words = plain(status)
    if words == "memo":  # An entry that has no effect on the balance.
        return "not_booked"
    return "declined" if words.count(" ") < 3 and meanings.DECLINED.search(words) else ""
