"""Turn the transactions of a statement, in whatever format, into events."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Literal, NamedTuple

import msgspec

from louver import steps
from louver.categories.rules.merchants import merchant_of
from louver.categories.taxonomy import PRODUCT
from louver.sources import preview
from louver.sources.events import MONEY_PLACES, NO_CURRENCY, Collector, Events, Subject
from louver.sources.limits import MAX_TEXT_LENGTH
from louver.sources.moments import DAY, EPOCH
from louver.sources.options import Options
from louver.sources.preview import Preview, PreviewRow
from louver.sources.source import Source
from louver.sources.statements import amounts, faults, meanings, naming
from louver.sources.statements.dates import EndOfMonth
from louver.sources.statements.notes import Notes
from louver.sources.text import currencies
from louver.sources.text.words import plain

Reason = Literal[
    "",
    "own_transfer",
    "investment",
    "cash",
    "reversal",
    "declined",
    "not_booked",
    "neutral",
    "no_direction",
    "balance",
    "unreadable",
]
"""Why a transaction is not a purchase, if the format says so."""

_MOVES_MONEY = ("", "own_transfer", "investment", "cash", "reversal")
# A bank may list a payment some weeks before it is due.
_FURTHEST_AHEAD = timedelta(days=62)
_REFERENCE = re.compile(r"\d{4,}")
_CENT = Decimal("0.01")


class Transaction(NamedTuple):
    day: date | None
    amount: Decimal
    """Negative for money that leaves."""
    name: str
    memo: str = ""
    currency: str = ""
    code: str = ""
    reason: Reason = ""
    kind: str = ""
    """The bank's words for the kind of payment. They say nothing of what was bought."""


@dataclass
class Statement:
    """What a format's parser fills."""

    format: str
    transactions: list[Transaction] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)
    unreadable: list[str] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    shop: str = ""
    """If it is one shop's list of orders, that shop. The transactions' names are then products."""

    def add(self, transaction: Transaction) -> None:
        faults.check_count(len(self.transactions) + 1)
        self.transactions.append(transaction)

    def add_unreadable(self, text: str, line: int | None = None) -> None:
        """Add a transaction whose amount is not a number."""
        where = f"line {line}" if line else f"transaction {len(self.transactions) + 1}"
        self.unreadable.append(f"{faults.shown(text)} in {where}")
        self.add(Transaction(None, Decimal(0), "", reason="unreadable"))


def events_of(statement: Statement, source: Source) -> Events:
    transactions = statement.transactions
    _note_unreadable(statement)
    _note_dates(statement)
    unnamed = _currency_of_unnamed(statement, source.options)
    saved = datetime.fromtimestamp(source.saved(), UTC).date()
    latest = max((each.day for each in transactions if each.day), default=saved)

    collector, rows = Collector(statement.format), list[PreviewRow]()
    spent: defaultdict[str, Decimal] = defaultdict(Decimal)
    leads = _leads_of(statement, source.options)
    merchant, reason_in = cache(merchant_of), cache(_reason_in)
    for index, each in enumerate(transactions):
        if index % 10_000 == 0:
            source.progress("Reading", index / len(transactions))
        currency = each.currency or unnamed
        if each.amount < 0 and each.reason in _MOVES_MONEY:
            spent[currency] -= each.amount
        name, memo = (each.name or each.memo)[:MAX_TEXT_LENGTH], each.memo[:MAX_TEXT_LENGTH]
        weight = round(-each.amount.scaleb(MONEY_PLACES))
        # Without their references, most payments' texts repeat, so the caches process them once.
        usual = [_REFERENCE.sub("0000", text) for text in (name, memo, each.kind)]
        reason: str = each.reason or ("income" if weight < 0 else "" if weight else "zero")
        if not reason and not statement.shop:
            reason = next(filter(None, map(reason_in, usual)), "")
        name = leads.removed_from(name)
        if index < preview.ROWS:
            rows.append(_shown(each._replace(name=name, currency=currency), reason))
        if reason:
            collector.skip(reason)
            continue
        if statement.shop:
            subject, what = Subject("merchant", statement.shop, name, PRODUCT, currency), name
        else:
            code = each.code and _merchant_code(each.code)
            subject, what = Subject("merchant", name, memo, code, currency), merchant(usual[0])
        # The identity leaves out the account, because not every export gives it. It has the name
        # with its lead, because a shorter export may not show what the lead is.
        number = collector.subject(subject, f"{what}\n{weight}\n{currency}")
        collector.add(number, ((each.day or latest) - EPOCH).days * DAY, weight)

    notes = statement.notes
    for note in notes:
        collector.note(note.message, note.step)
    given = msgspec.structs.asdict(source.options)
    given["columns"] = notes.options.columns or given["columns"]
    notes.use(**{name: value for name, value in given.items() if value})
    totals = {currency: _trimmed(total) for currency, total in spent.items()}
    understood = Preview(rows, statement.headings, notes.options, notes.uncertain)
    return collector.finish("spending", totals, understood)


def _shown(each: Transaction, reason: str) -> PreviewRow:
    return PreviewRow(
        date=each.day and date.fromordinal(each.day.toordinal()),
        payee=" ".join(each.name.split()),
        amount=f"{_trimmed(each.amount) + 0:f}",
        currency="" if each.currency == NO_CURRENCY else each.currency,
        skipped=reason or None,
    )


def _currency_of_unnamed(statement: Statement, options: Options) -> str:
    named = {each.currency for each in statement.transactions if each.amount}
    chosen = amounts.chosen_currency(options.currency)
    if chosen and named and named.isdisjoint(("", chosen)):
        raise faults.unused_option(
            "currency", f"the statement says that it is in {' and '.join(sorted(named)[:3])}"
        )
    if len(named) > 1 and "" in named and not chosen:
        statement.notes.add(
            "Some transactions have no currency and count separately.",
            steps.give({"currency": ""}, when="To name it"),
        )
    return chosen or NO_CURRENCY


def _note_unreadable(statement: Statement) -> None:
    """Note the amounts that could not be read. Raises if they are more than half."""
    if unreadable := statement.unreadable:
        what = f"{len(unreadable)} of {len(statement.transactions)} amounts cannot be read"
        if len(unreadable) * 2 > len(statement.transactions):
            raise faults.damaged(f"{what}, such as {unreadable[0]}.")
        statement.notes.add(f"{what} and are left out, such as {unreadable[0]}.")


def _note_dates(statement: Statement) -> None:
    notes, days = statement.notes, [each.day for each in statement.transactions if each.day]
    if undated := sum(not t.day for t in statement.transactions if t.amount < 0 and not t.reason):
        day = "the statement's last day" if days else "the day when the file was saved"
        notes.add(
            f"Payments that are pending or undated ({undated}) were put on {day}. "
            "A later statement that gives them another date will count them again."
        )
    if moved := next((day for day in days if isinstance(day, EndOfMonth)), None):
        notes.add(f"An impossible date, past the end of its month, was taken as {moved}.")
    last = datetime.now(UTC).date() + _FURTHEST_AHEAD
    if odd := next((day for day in days if not EPOCH < day <= last), None):
        notes.doubt(f"The date {odd} is impossible: it is in the future, or too long ago.")


def _leads_of(statement: Statement, options: Options) -> naming.Leads:
    """The bank's words before the payees' names. Notes it if the names are doubtful even so."""
    if statement.shop:
        return naming.Leads([])
    payments = (each for each in statement.transactions if each.amount < 0 and not each.reason)
    purchases = (
        (each.name or each.memo)[:MAX_TEXT_LENGTH]
        for each in payments
        if not any(map(_reason_in, (each.name, each.memo, each.kind)))
    )
    names = list(islice(purchases, naming.SAMPLE))
    leads = naming.Leads(names)
    if "payee" not in options.columns:
        names = [leads.removed_from(name) for name in names]
        naming.note_doubts(names, statement.notes, has_other_columns=len(statement.headings) > 3)
    return leads


def _reason_in(text: str) -> str:
    words = plain(text)
    exchange = meanings.EXCHANGE.search(words)
    if meanings.INVESTMENT.search(words):
        return "investment"
    is_exchange = exchange and all(map(currencies.code_of, exchange.groups()))
    # Budgeting apps write "Transfer : " and then the name of the other account.
    if is_exchange or text.startswith("Transfer : ") or meanings.OWN_TRANSFER.search(words):
        return "own_transfer"
    return "cash" if meanings.CASH.search(words) else ""


def _merchant_code(code: str) -> str:
    digits = code.lstrip("0")
    return digits.zfill(4) if digits.isdecimal() and 3 <= len(digits) <= 4 else ""


def _trimmed(total: Decimal) -> Decimal:
    """With two decimals, or with as many more as it needs."""
    return total.quantize(_CENT) if total == total.quantize(_CENT) else total.normalize()
