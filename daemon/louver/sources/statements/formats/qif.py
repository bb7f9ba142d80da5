"""Read Quicken's QIF. A split transaction is one transaction, with its whole amount."""

import re
from collections.abc import Iterator
from decimal import Decimal

from louver import steps
from louver.sources.source import Source
from louver.sources.statements import amounts, dates, faults, meanings, signs
from louver.sources.statements.content import head_of, text_of
from louver.sources.statements.notes import Notes
from louver.sources.statements.payees import payee_in
from louver.sources.statements.transactions import Reason, Statement, Transaction
from louver.sources.text.words import plain

_HEADER = re.compile(r"^ {0,8}!(?:type ?:|account|option:)", re.IGNORECASE | re.MULTILINE)
_RECORD = re.compile(r"(?:[A-CE-Z^].*+\n){0,8}D ?\d.*+\n(?:[A-Z$].*+\n){0,20}\^")
_DATE = re.compile(r"[\d/.' -]{6,}+(?=[A-Za-z]{2}|$)")
# Sections that list something other than transactions.
_LISTS = ("account", "cat", "class", "memorized", "security", "prices", "tag", "budget", "payee",
          "invitem", "template")  # fmt: skip
_INVESTMENTS = ("invst", "port")

Record = dict[str, str]
"""Fields by their letter, and under `!` the type of the account."""


def recognises(source: Source) -> bool:
    head = head_of(source)
    return bool(_HEADER.search(head[:500]) or _RECORD.match(head.lstrip()))


def parse(source: Source) -> Statement:
    statement, options = Statement("qif"), source.options
    faults.check_options(options, "QIF")
    records = list(_records(text_of(source, statement.notes)))
    texts = [record.get("T") or record.get("U") or "" for record in records]
    written = [amounts.written(text) for text in texts]
    mark = amounts.decimal_mark(
        written, options.decimal_mark, amounts.chosen_currency(options.currency)
    )
    values = amounts.values(written, mark)
    factor = signs.chosen(options.spending) or _factor(records, values, statement.notes)
    statement.notes.use(spending=signs.option_for(factor), decimal_mark=amounts.name_of(mark))
    days = dates.days_of(
        map(_date, records), options.date_order, statement.notes, american=mark == "."
    )
    for record, text, amount, value in zip(records, texts, written, values, strict=True):
        reason = _reason(record)
        if amount is None and reason != "investment":
            statement.add_unreadable(text)
            continue
        name, memo, kind = payee_in([record.get("P", ""), record.get("M", "")])
        memo = f"{memo} {record.get('L') or record.get('S', '')}".strip()
        currency = (amount and amount.currency) or ""
        day = days.get(_date(record))
        # A trade moves money within an investment account, so none of it leaves.
        flow = amounts.ZERO if reason == "investment" else value * factor
        statement.add(Transaction(day, flow, name, memo, currency, reason=reason, kind=kind))
    return statement


def _records(text: str) -> Iterator[Record]:
    section, count = "bank", 0
    record: Record = {}
    # Some programs leave out the last `^`.
    for line in (*text.split("\n"), "^"):
        line = line.strip()
        letter, value = line[:1].upper(), line[1:].strip()
        # A second date begins another transaction, whose `^` went missing.
        if letter in ("^", "!") or (letter == "D" and "D" in record and dates.readings(value)):
            if _is_transaction(record, section):
                faults.check_count(count := count + 1)
                yield record | {"!": section}
            record = {}
        if letter == "!" and not value.lower().startswith(("option", "clear")):
            section = value.lower().rpartition(":")[2].strip()
        elif letter.isalpha():
            record.setdefault(letter, value)


def _is_transaction(record: Record, section: str) -> bool:
    if section == "account":  # Its transactions may follow it without a `!Type`.
        return bool(dates.readings(_date(record)) and amounts.written(record.get("T", "")))
    return bool(record.keys() & {"D", "T", "U"}) and not section.startswith(_LISTS)


def _date(record: Record) -> str:
    """Some banks write the payee straight after the date, on the same line."""
    text = record.get("D", "")
    return numbers[0].strip() if (numbers := _DATE.match(text)) else text


def _factor(records: list[Record], values: list[Decimal], notes: Notes) -> int:
    """Spending should be negative, but some cards write it as positive."""
    if signs.mostly_negative(values) or any(record["!"] != "ccard" for record in records):
        return 1
    if signs.by_words(values, [record.get("P", "") for record in records]) >= 0:
        return 1
    step = steps.give(signs.NEGATIVE, when="If that is wrong")
    notes.doubt("Positive amounts were taken as spending.", step)
    return -1


def _reason(record: Record) -> Reason:
    if record["!"].startswith(_INVESTMENTS):
        return "investment"
    if plain(record.get("P", "")) in meanings.BALANCES:
        return "balance"
    # A category in brackets is another of the owner's accounts.
    return "own_transfer" if record.get("L", "").startswith("[") and "S" not in record else ""
