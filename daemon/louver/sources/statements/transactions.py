"""Turn the transactions of a statement, in whatever format, into events."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from decimal import Decimal
from functools import cache
from typing import Literal, NamedTuple

from louver.categories.rules.merchants import merchant_of
from louver.sources.events import MONEY_PLACES, NO_CURRENCY, Collector, Events, Subject
from louver.sources.limits import MAX_TEXT_LENGTH
from louver.sources.source import Source
from louver.sources.statements import currencies, faults, meanings
from louver.sources.statements.limits import MAX_TRANSACTIONS
from louver.sources.statements.words import plain

Reason = Literal[
    "", "own_transfer", "reversal", "declined", "not_booked", "investment", "balance", "unreadable"
]
"""Why a transaction is not a purchase, if the format says so."""

_MOVES_MONEY = ("", "own_transfer", "reversal")
_REFERENCE = re.compile(r"\d{4,}")
_EPOCH = date(1970, 1, 1)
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


@dataclass
class Statement:
    """What a format's parser fills."""

    format: str
    transactions: list[Transaction] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    unreadable: list[str] = field(default_factory=list)

    def add(self, transaction: Transaction) -> None:
        if len(self.transactions) >= MAX_TRANSACTIONS:
            raise faults.too_large(f"more than {MAX_TRANSACTIONS:,} transactions")
        self.transactions.append(transaction)

    def add_unreadable(self, text: str, line: int | None = None) -> None:
        """Add a transaction whose amount is not a number."""
        where = f"line {line}" if line else f"transaction {len(self.transactions) + 1}"
        self.unreadable.append(f"{faults.shown(text)} in {where}")
        self.add(Transaction(None, Decimal(0), "", reason="unreadable"))


def events_of(statement: Statement, source: Source) -> Events:
    collector = Collector()
    for note in (*statement.notes, *_notes_on_unread(statement)):
        collector.note(note)
    transactions = statement.transactions
    named = {each.currency for each in transactions if each.reason in _MOVES_MONEY}
    unnamed = currencies.chosen(source.options.currency) or NO_CURRENCY
    saved = datetime.fromtimestamp(source.saved(), UTC).date()
    latest = max((each.day for each in transactions if each.day), default=saved)
    if len(named) > 1 and "" in named and unnamed == NO_CURRENCY:
        collector.note("Some transactions have no currency and count separately. Give --currency.")

    spent: defaultdict[str, Decimal] = defaultdict(Decimal)
    merchant, reason_in = cache(merchant_of), cache(_reason_in)
    for index, (day, amount, name, memo, currency, code, given_reason) in enumerate(transactions):
        if index % 10_000 == 0:
            source.progress("Reading", index / len(transactions))
        currency = currency or unnamed
        if amount < 0 and given_reason in _MOVES_MONEY:
            spent[currency] -= amount
        name, memo = (name or memo)[:MAX_TEXT_LENGTH], memo[:MAX_TEXT_LENGTH]
        weight = round(-amount.scaleb(MONEY_PLACES))
        # Without their references, most payments' texts repeat, so the caches process them once.
        usual = _REFERENCE.sub("0000", name)
        reason: str = given_reason or ("income" if weight < 0 else "" if weight else "zero")
        if reason := reason or reason_in(usual) or reason_in(_REFERENCE.sub("0000", memo)):
            collector.skip(reason)
            continue
        # The identity leaves out currency and account, because not every export gives them.
        subject = Subject("merchant", name, memo, code and _merchant_code(code), currency)
        number = collector.subject(subject, f"{merchant(usual)}\n{weight}")
        collector.add(number, ((day or latest) - _EPOCH).days * 86_400, weight)
    totals = {currency: _trimmed(total) for currency, total in spent.items()}
    return collector.finish(statement.format, "spending", totals)


def _notes_on_unread(statement: Statement) -> list[str]:
    """Notes on what could not be read. Raises if that is more than half of the amounts."""
    notes = []
    if unreadable := statement.unreadable:
        what = f"{len(unreadable)} of {len(statement.transactions)} amounts cannot be read"
        if len(unreadable) * 2 > len(statement.transactions):
            raise faults.damaged(f"{what}, such as {unreadable[0]}.")
        notes.append(f"{what} and are left out, such as {unreadable[0]}.")
    if undated := sum(not t.day for t in statement.transactions if t.amount < 0 and not t.reason):
        has_days = any(each.day for each in statement.transactions)
        day = "the statement's last day" if has_days else "the day when the file was saved"
        notes.append(
            f"Payments that are pending or undated ({undated}) were put on {day}. "
            "A later statement that gives them another date will count them again."
        )
    return notes


def _reason_in(text: str) -> str:
    words = plain(text)
    if meanings.OWN_TRANSFER.search(words):
        return "own_transfer"
    return "cash" if meanings.CASH.search(words) else ""


def _merchant_code(code: str) -> str:
    digits = code.lstrip("0")
    return digits.zfill(4) if digits.isdecimal() and 3 <= len(digits) <= 4 else ""


def _trimmed(total: Decimal) -> Decimal:
    """With two decimals, or with as many more as it needs."""
    return total.quantize(_CENT) if total == total.quantize(_CENT) else total.normalize()
