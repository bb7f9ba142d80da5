"""Read SWIFT's MT940, and the interim MT942, in whatever envelope a bank wraps them."""

import re
from calendar import monthrange
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from louver.sources.source import Source
from louver.sources.statements import amounts, currencies, faults, narratives
from louver.sources.statements.text import head_of, text_of
from louver.sources.statements.transactions import Statement, Transaction

# Only known tags begin a field, since a wrapped narrative may begin with a time's `:12:`.
_TAG = re.compile(
    r"(?:^[ \t\x01]{0,8}|\{4:):(20|21|25P?|28[CD]?|13D?|34F|6[02][FM]?|61|6[45]|86|90[CD]|NS):",
    re.MULTILINE,
)
_END_OF_MESSAGE = re.compile(r"^-(?:\}|[ \x03]*+$|XXX)", re.MULTILINE)
_NUMBER = r"(\d[\d.]*+,?\d*+|,\d++)"
# Value date, booking date, debit or credit, a letter of the currency, amount, the rest.
_ENTRY = re.compile(rf"(\d\d)(\d\d)(\d\d)(?:\d{{4}}|\d{{6}})? *+([RE]?[DC])[A-Z]? *+{_NUMBER}(.*)")
_BALANCE = re.compile(rf"([DC]) ?\d{{6}} ?([A-Z]{{3}})? *+{_NUMBER}")
_CURRENCY = re.compile(r"[A-Z]{3}")
_OUTGOING = ("D", "RC", "ED")  # RC reverses a credit.


def recognises(source: Source) -> bool:
    head = head_of(source)
    tags = {tag[:2] for tag in _TAG.findall(_lines(head))}
    return len(tags & {"20", "25", "28", "60", "61", "62", "86"}) > 1 and bool(
        tags & {"60", "61", "34"}
    )


def parse(source: Source) -> Statement:
    statement = Statement("mt940")
    currency = ""
    running: Decimal | None = None
    for tag, text, narrative in _fields(_lines(text_of(source, statement.notes))):
        if tag == "61":
            if transaction := _transaction(text, narrative, currency):
                statement.add(transaction)
                running = None if running is None else running + transaction.amount
            else:
                statement.add_unreadable(text)
        elif tag == "34" and (code := _CURRENCY.match(text)):
            currency = currencies.named(code[0])
        elif tag in ("60", "62") and (balance := _BALANCE.match(text)):
            currency = currencies.named(balance[2] or currency)
            value = (_value(balance[3]) or Decimal(0)) * (-1 if balance[1] == "D" else 1)
            if tag == "62" and running not in (None, value):
                statement.notes.append("The transactions do not add up to the closing balance.")
            running = value if tag == "60" else None
    if running is not None:
        statement.notes.append("The statement has no closing balance, so it may be cut short.")
    if not statement.transactions and not currency:
        raise faults.damaged("The MT940 file holds neither a balance nor a transaction.")
    return statement


def _lines(text: str) -> str:
    """Older German software ends its lines with `@@`."""
    return text.replace("@@", "\n") if "@@:" in text else text


def _fields(text: str) -> Iterator[tuple[str, str, str]]:
    """Each field's tag and text, and the narrative that follows it."""
    tag, content = "", ""
    narrative: list[str] = []
    parts = _TAG.split(text)
    for name, value in zip(parts[1::2], parts[2::2], strict=True):
        value = _END_OF_MESSAGE.split(value, maxsplit=1)[0].strip()
        if name in ("86", "NS"):
            narrative.append(value)
        else:
            yield tag, content, "\n".join(narrative)
            tag, content, narrative = name[:2], value, []
    yield tag, content, "\n".join(narrative)


def _transaction(text: str, narrative: str, currency: str) -> Transaction | None:
    entry = _ENTRY.match(text.replace("\n", "", 1) if text.find("\n") < 16 else text)
    if not entry or (value := _value(entry[5])) is None:
        return None
    name, memo = narratives.name_and_memo(narrative)
    # After the type's four letters come references, where some banks put the payee.
    supplement = text.partition("\n")[2].strip() or entry[6][4:].replace("NONREF", "").strip()
    return Transaction(
        day=_day(int(entry[1]), int(entry[2]), int(entry[3])),
        amount=-value if entry[4] in _OUTGOING else value,
        name=name or memo or supplement,
        memo=memo,
        currency=currency,
        reason="reversal" if entry[4].startswith("R") else "",
    )


def _value(text: str) -> Decimal | None:
    amount = amounts.written(text)
    return amount.value(amount.mark) if amount else None


def _day(year: int, month: int, day: int) -> date | None:
    if not (1 <= month <= 12 and day):
        return None
    year += 2000 if year < 70 else 1900
    # Banks that reckon interest in months of 30 days write 30 February.
    return date(year, month, min(day, monthrange(year, month)[1]))
