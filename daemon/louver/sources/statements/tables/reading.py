"""Read a statement's rows: find its tables, then their columns, transactions and signs."""

from collections.abc import Iterable, Sequence
from functools import cache

from louver.errors import Invalid
from louver.sources.options import Options
from louver.sources.statements import amounts, dates, faults
from louver.sources.statements.tables import directions, money
from louver.sources.statements.tables.columns import GIVEN, Columns, numbers_of
from louver.sources.statements.tables.entries import Entry, entries_in
from louver.sources.statements.tables.evidence import Evidence
from louver.sources.statements.tables.flows import flows_of
from louver.sources.statements.tables.layout import Row, Table, is_header, is_transaction, tables_in
from louver.sources.statements.tables.mending import mend_rows
from louver.sources.statements.tables.money import Money
from louver.sources.statements.tables.names import Names
from louver.sources.statements.tables.reasons import Reasons
from louver.sources.statements.transactions import Statement, Transaction
from louver.sources.text import currencies
from louver.sources.text.headings import EAST_ASIAN, currency_in
from louver.sources.text.vocabulary import NOT_AMERICAN
from louver.sources.text.words import plain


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
            if table not in chosen:
                raise faults.not_a_statement("it is a summary")
            if table.rows or not headed:
                _read_table(table, options, statement)
        except Invalid as error:
            if error.code != "unknown_format":
                raise
            refusals += [error] if table in chosen else []
            if first := next((row for row in table.rows if is_transaction(row.cells)), None):
                statement.notes.doubt(f"Another table, at line {first.line}, was left out.")
    if refusals and not statement.transactions:
        raise refusals[0]
    if len(chosen) > 1:  # What was worked out for one table need not hold for the others.
        statement.notes.options = Options(encoding=statement.notes.options.encoding)


def _read_table(table: Table, options: Options, statement: Statement) -> None:
    if not table.rows:
        raise faults.not_a_statement("it has no rows")
    mend_rows(table)
    columns = Columns(table, options.columns)
    if not columns.dates:
        has_figures = any(amounts.written(cell) for row in table.rows for cell in row.cells[1:])
        if is_header(table.headings) and not has_figures:
            return  # A period without transactions.
        raise faults.not_a_statement("no column holds dates with a day and a month")
    found = money.find(columns, statement.notes)
    _check_evidence(columns, found)
    if not (entries := entries_in(table, columns, found, statement.notes)):
        return
    notes = statement.notes
    units = _currencies(entries, columns, found, table)
    usual = units[0] or amounts.chosen_currency(options.currency)
    written = [each for entry in entries for each in entry.written]
    written += found.balance.written if found.balance else []
    # Where the text is in these scripts, a comma separates thousands, as it does for the yen.
    words = table.headings or [cell for column in columns.texts for cell in column.filled]
    likely = usual or ("JPY" if EAST_ASIAN.search("".join(words)) else "")
    mark = amounts.decimal_mark(written, options.decimal_mark, likely)
    has_cents = likely not in currencies.WITHOUT_DECIMALS
    evidence = Evidence(entries, columns, found, mark, has_cents, table.titles)
    values = flows_of(evidence, options, notes)
    american = usual == "USD" or (not usual and mark == "." and _may_be_american(table))
    days = dates.days_of((e.stamp for e in entries), options.date_order, notes, american=american)
    payments = [entry for entry, value in zip(entries, values, strict=True) if value < 0]
    names, reasons, code = Names(columns, payments, notes), Reasons(columns), columns.headed("code")
    for index, (entry, value, currency) in enumerate(zip(entries, values, units, strict=True)):
        if entry.fault and not value:
            statement.add_unreadable(entry.fault, entry.row.line)
            continue
        name, memo, kind = names.of(entry)
        reason = reasons.of(entry.row, is_outflow=value < 0)
        if reason != "declined":
            reason = evidence.undirected.get(index, reason)
        if not reason and value < 0 and names.is_holder(entry, name):
            reason = "own_transfer"
        trade = code[0].of(entry.row) if code else ""
        day = days.get(entry.stamp)
        statement.add(Transaction(day, value, name, memo, currency, trade, reason, kind))
    statement.headings = statement.headings or [column.heading for column in columns]
    used = notes.options.columns | numbers_of(date=columns.dates[0], payee=names.column)
    used |= numbers_of(**{c.role.name: c for c in columns if c.role and c.rank == GIVEN})
    # A column can be given only one role.
    role_of = {number: role for role, number in reversed(used.items())}
    notes.use(columns={role: number for role, number in used.items() if role_of[number] == role})
    notes.use(decimal_mark=amounts.name_of(mark))


def _may_be_american(table: Table) -> bool:
    return not any(NOT_AMERICAN.search(plain(heading)) for heading in table.headings)


def _check_evidence(columns: Columns, found: Money) -> None:
    """Weather and share prices also have dates and numbers, so require more evidence."""
    if found.headed:
        return
    amount = found.columns[0]
    is_signed = any(each and each.sign for each in amount.written)
    if not columns.texts and not is_signed and not found.balance:
        raise faults.no_amounts("no column says what was paid for", [amount.index + 1])
    has_currency = any(each and each.currency is not None for each in amount.written)
    has_currency = has_currency or bool(columns.currency_beside(amount))
    has_fees = is_signed and columns.headed("fee")
    is_proven = found.balance or has_currency or has_fees or directions.find(columns)
    if columns.headed("date") and not is_proven and not columns.headed("description"):
        raise faults.no_amounts("no heading names an amount", [amount.index + 1])


def _currencies(
    entries: Sequence[Entry], columns: Columns, found: Money, table: Table
) -> list[str]:
    """Each entry's currency: in its amount, else the heading, its own column or the preamble."""
    headed = [currency_in(column.heading) for column in found.columns]
    named = cache(currencies.named)
    if given := columns.given("currency"):
        return [named(given.of(entry.row)) for entry in entries]
    column = None if any(headed) else columns.currency_beside(found.columns[0])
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
