"""Read SWIFT's MT940, and the interim MT942, with any headers that a bank puts around them."""

import re
from collections.abc import Iterator
from decimal import Decimal

from louver.sources.source import Source
from louver.sources.statements import amounts, dates, faults, narratives
from louver.sources.statements.content import head_of, text_of
from louver.sources.statements.transactions import Statement, Transaction
from louver.sources.text import currencies

# Only known tags begin a field, since a wrapped narrative may begin with a time's `:12:`.
_ANY_TAG = re.compile(r":(20|21|25P?|28[CD]?|13D?|34F|6[02][FM]?|61|6[45]|86|90[CD]|NS):")
_TAG = re.compile(rf"(?:^[ \t\x01]*+|\{{4:){_ANY_TAG.pattern}", re.MULTILINE)
_FIRST_TAG = re.compile(r"(?:(?<!\d)|\{4:):20:")
_END_OF_MESSAGE = re.compile(r"^-(?:\}|[ \x03]*+$|XXX)", re.MULTILINE)
_NUMBER = r"(\d[\d.]*+,?\d*+|,\d++)"
# Value date, booking date, debit or credit, the currency or a letter of it, amount, the rest.
_ENTRY = re.compile(
    r"(\d{6}|\d{8}) ?(?:\d{4}|\d{6}|\d{8})? *+([RE]?[DC]) ?[A-Z]{0,3}[ +-]*+" rf"{_NUMBER}(.*)"
)
_BALANCE = re.compile(rf"([DC]) ?\d{{6}} ?([A-Z]{{3}})? *+{_NUMBER}")
_JSON = re.compile(r'\s*+[\[{][\s\[{]*+"')
_CURRENCY = re.compile(r"[A-Z]{3}")
_OUTGOING = ("D", "RC", "ED")  # RC reverses a credit.


def recognises(source: Source) -> bool:
    """Tags alone prove nothing, since `10:20:25:` has two. It takes a balance or an entry."""
    head = head_of(source)
    if _JSON.match(head):
        return False
    fields = list(_fields(_lines(head)))
    tags = {tag for tag, _, _ in fields}
    return {"20", "25", "34"} <= tags or any(
        (tag == "61" and _ENTRY.match(text)) or (tag in ("60", "62") and _BALANCE.match(text))
        for tag, text, _ in fields
    )


def parse(source: Source) -> Statement:
    statement = Statement("mt940")
    faults.check_options(
        source.options, "MT940", spending=None, date_order="ymd", decimal_mark="comma"
    )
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
                statement.notes.add("The transactions do not add up to the closing balance.")
            running = value if tag == "60" else None
    if running is not None or not (statement.transactions or currency):
        statement.notes.add(faults.CUT_SHORT)
    return statement


def _lines(text: str) -> str:
    """Older German software ends its lines with `@@`, and some gateways leave the ends out."""
    if "@@:" in text:
        return text.replace("@@", "\n")
    is_one_line = _FIRST_TAG.search(text) and "\n" not in text.strip()
    return _ANY_TAG.sub("\n\\g<0>", text) if is_one_line else text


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
    entry = _ENTRY.match(text)
    if not entry or not entry[4]:  # The line was wrapped before its amount ended.
        entry = _ENTRY.match(text.replace("\n", "", 1))
    if not entry or (value := _value(entry[3])) is None:
        return None
    name, memo = narratives.name_and_memo(narrative)
    # After the type's four letters come references, where some banks put the payee.
    supplement = text.partition("\n")[2].strip() or entry[4][4:].replace("NONREF", "").strip()
    return Transaction(
        day=dates.readings(entry[1], expected=True).get("ymd"),
        amount=-value if entry[2] in _OUTGOING else value,
        name=name or memo or supplement,
        memo=memo,
        currency=currency,
        reason="reversal" if entry[2].startswith("R") else "",
    )


def _value(text: str) -> Decimal | None:
    amount = amounts.written(text)
    return amount.value(amount.mark) if amount else None
