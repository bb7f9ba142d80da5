"""Read OFX and QFX, in SGML (1.x) and XML (2.x).

Banks mix the two, leave elements empty or unclosed, and do not escape `&`. So the file is read as a
flat list of tags. Nothing nests, and only HTML's own entities are expanded.
"""

import html
import re
from collections.abc import Iterator
from decimal import Decimal

from louver import steps
from louver.sources.source import Source
from louver.sources.statements import amounts, dates, faults, signs
from louver.sources.statements.amounts import IN, OUT
from louver.sources.statements.content import head_of, text_of
from louver.sources.statements.notes import Notes
from louver.sources.statements.payees import payee_in
from louver.sources.statements.transactions import Statement, Transaction
from louver.sources.text import currencies

_START = re.compile(
    r"(?:OFXHEADER|<).{0,4000}?<(?:\w+:)?(?:OFX|OFC|STMTTRN|BANKTRANLIST)[\s>]"
    r"|.{0,2000}?^\s*+<OF[XC]>",
    re.I | re.S | re.M,
)
_TAG = re.compile(
    r"<(/?)(?:\w++:)?([\w.]++)[^<>]*+>\s*+(?:<!\[CDATA\[(.{0,1000}?)\]\]>|([^<]*+))", re.DOTALL
)
_COMMENT = re.compile(r"<!--(?:(?!<!--).)*?-->", re.DOTALL)
_ENTITY = re.compile(r"&#?\w{1,8};")
_STATEMENTS = {"STMTRS", "CCSTMTRS", "INVSTMTRS", "LOANSTMTRS"}
_ROOTS = {"OFX", "OFC"}
_LISTS = {"BANKTRANLIST", "BANKTRANLISTP", "INVTRANLIST", "LOANTRANLIST", *_ROOTS, *_STATEMENTS}
_RECORDS = {"STMTTRN", "STMTTRNP", "LOANSTMTTRN", "INVTRAN"}
_DIRECTIONS = dict.fromkeys(("CREDIT", "DEP", "DIRECTDEP", "DIV"), IN) | dict.fromkeys(
    ("DEBIT", "POS", "ATM", "CHECK", "FEE", "SRVCHG", "CASH", "DIRECTDEBIT", "REPEATPMT"), OUT
)

Record = dict[str, str]


def recognises(source: Source) -> bool:
    return bool(_START.match(head_of(source).lstrip()))


def parse(source: Source) -> Statement:
    statement = Statement("ofx")
    faults.check_options(source.options, "OFX")
    records = list(_records(text_of(source, statement.notes), statement.notes))
    written = [amounts.written(record.get("TRNAMT", "")) for record in records]
    # OFX has no thousands mark, so if a file uses only one mark, that is the decimal mark.
    option, marks = source.options.decimal_mark, {each.mark for each in written if each} - {""}
    mark = marks.pop() if len(marks) == 1 and not option else amounts.decimal_mark(written, option)
    values = amounts.values(written, mark)
    if factor := signs.chosen(source.options.spending):
        values = [value * factor for value in values]
    else:
        values = _oriented(values, records, statement.notes)
    days = dates.days_of(map(_date, records), source.options.date_order, statement.notes)
    for record, amount, value in zip(records, written, values, strict=True):
        if "INVTRAN" in record:
            statement.add(Transaction(None, amounts.ZERO, "", reason="investment"))
        elif amount is None:
            statement.add_unreadable(record.get("TRNAMT", ""))
        else:
            statement.add(_transaction(record, value)._replace(day=days.get(_date(record))))
    return statement


def _records(text: str, notes: Notes) -> Iterator[Record]:
    """Each transaction's elements by name, with those of its account."""
    account: Record = {}
    record: Record | None = None
    unfinished, count = False, 0
    for closing, name, value in _tags(text):
        if name in _RECORDS or name in _LISTS:
            if record is not None:
                yield record
            record = {**account, name: ""} if name in _RECORDS and not closing else None
            unfinished = name in _RECORDS or not closing
            count += record is not None
            faults.check_count(count)
            if name in _STATEMENTS:
                account["STATEMENT"] = name
        elif record is not None and not closing:
            record[name] = record.get(name) or value
        elif name in ("CURDEF", "MESSAGE", "CODE") and value:
            account[name] = value
    if unfinished:
        _check_unfinished(text, notes, is_whole=record is None and count > 0)
    if not count:
        _check_empty(account)


def _check_unfinished(text: str, notes: Notes, *, is_whole: bool) -> None:
    """Some banks leave out the closing tags, but none stops inside a transaction."""
    if not (is_whole and text.rstrip().endswith(">")):
        raise faults.damaged("The OFX file ends in the middle of a statement.")
    notes.add(faults.CUT_SHORT)


def _check_empty(account: Record) -> None:
    """A file without transactions is an empty period, or an error report from the bank."""
    if "STATEMENT" not in account and account.get("CODE") != "0":
        says = f" It says {faults.shown(account['MESSAGE'])}." if "MESSAGE" in account else ""
        raise faults.damaged(f"The OFX file holds no statement.{says}")


def _tags(text: str) -> Iterator[tuple[str, str, str]]:
    for tag in _TAG.finditer(_COMMENT.sub("", text)):
        value = tag[3] or _ENTITY.sub(lambda entity: html.unescape(entity[0]), tag[4] or "")
        yield tag[1], tag[2].upper(), value.strip()


def _oriented(values: list[Decimal], records: list[Record], notes: Notes) -> list[Decimal]:
    """Spending should be negative, but some banks leave out the sign, and some cards flip it."""
    kinds = [record.get("TRNTYPE", "").upper() for record in records]
    debits = [value for value, kind in zip(values, kinds, strict=True) if kind == "DEBIT"]
    if not any(debits) or min(debits) < 0:
        return values
    directions = [_DIRECTIONS.get(kind, 0) for kind in kinds]
    credits = [value for value, way in zip(values, directions, strict=True) if way == IN]
    if min(values) < 0 and not signs.mostly_negative(credits):
        return values
    step = steps.give(signs.NEGATIVE, when="If that is wrong")
    notes.doubt("Positive debits were taken as spending.", step)
    return signs.with_directions(values, directions)


def _date(record: Record) -> str:
    names = ("DTPOSTED", "DTUSER", "DTTRAN", "DTAVAIL")
    text = next((record[name] for name in names if record.get(name)), "")
    return text[:8] if text[:8].isdecimal() else text


def _transaction(record: Record, amount: Decimal) -> Transaction:
    # Under CURRENCY the amount is in that currency. Under ORIGCURRENCY it has been converted.
    currency = record.get("CURSYM") if "CURRENCY" in record else None
    to_own_account = record.get("TRNTYPE") == "XFER" and record.keys() & {"BANKACCTTO", "CCACCTTO"}
    payee = payee_in([record.get(name, "") for name in ("EXTDNAME", "NAME", "MEMO")])
    return Transaction(
        day=None,
        amount=amount,
        name=payee.name,
        memo=payee.memo,
        kind=payee.kind,
        currency=currencies.named(currency or record.get("CURDEF", "")),
        code=record.get("SIC", ""),
        reason="own_transfer" if to_own_account else "",
    )
