"""Read ISO 20022's CAMT.053, and the related .052 and .054, in any version.

An entry (`Ntry`) is what the bank booked, so a batch is one transaction.
"""

import re
from collections.abc import Iterator
from decimal import Decimal
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from louver.sources.limits import MAX_ENTRY_ELEMENTS, MAX_XML_DEPTH
from louver.sources.source import Source
from louver.sources.statements import amounts, dates, faults
from louver.sources.statements.content import head_of, text_of
from louver.sources.statements.transactions import Reason, Statement, Transaction
from louver.sources.text import currencies

_ROOT = re.compile(r"<(?:[\w.-]++:)?BkToCstmr(?:Stmt|AcctRpt|DbtCdtNtfctn)")
# What some banks fail to escape in names: an ampersand, or a control character.
_STRAY = re.compile(r"&(?!#?\w{1,8};)|[\x01-\x08\x0b\x0c\x0e-\x1f]")
_PIECE = 64 * 1024
_DATES = ("BookgDt/*", "ValDt/*", "NtryDtls/TxDtls/RltdDts/*")
_PAYEES = ("UltmtCdtr", "Cdtr")
_NO_NAME = re.compile(r"NOTPROVIDED|keine Information.*", re.IGNORECASE)


def recognises(source: Source) -> bool:
    head = head_of(source)
    return head.lstrip().startswith("<") and bool(_ROOT.search(head))


def parse(source: Source) -> Statement:
    statement = Statement("camt")
    faults.check_options(
        source.options, "CAMT", spending=None, date_order="ymd", decimal_mark="point"
    )
    account = Element("Acct")
    text = text_of(source, statement.notes).lstrip()
    text = _STRAY.sub(lambda stray: "&amp;" if stray[0] == "&" else " ", text)
    for element in _Splitter().elements(text):
        if element.tag == "Acct":
            account = element
        else:
            _add_entry(statement, element, account)
    return statement


class _Splitter:
    """Yields accounts and entries one at a time, without namespaces, and keeps nothing else."""

    def __init__(self) -> None:
        self._depth = 0
        self._builder: TreeBuilder | None = None
        self._began_at = 0
        self._size = 0
        self._finished: list[Element] = []

    def elements(self, text: str) -> Iterator[Element]:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._data
        parser.StartDoctypeDeclHandler = self._refuse_doctype
        try:
            for start in range(0, len(text), _PIECE):
                parser.Parse(text[start : start + _PIECE], start + _PIECE >= len(text))
                yield from self._finished
                self._finished.clear()
        except (expat.ExpatError, UnicodeError) as error:
            raise faults.damaged(f"The CAMT file is not well-formed XML: {error}.") from error

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        self._depth += 1
        if self._depth > MAX_XML_DEPTH:
            raise faults.damaged(f"The CAMT file nests more than {MAX_XML_DEPTH} elements deep.")
        if self._builder is None and name in ("Acct", "Ntry"):
            self._builder, self._began_at, self._size = TreeBuilder(), self._depth, 0
        if self._builder is not None:
            self._size += 1
            if self._size > MAX_ENTRY_ELEMENTS:
                raise faults.too_large(f"an entry of more than {MAX_ENTRY_ELEMENTS:,} elements")
            self._builder.start(name, attributes)

    def _data(self, text: str) -> None:
        if self._builder is not None:
            self._builder.data(text)

    def _end(self, name: str) -> None:
        if self._builder is not None:
            element = self._builder.end(name.rpartition(":")[2])
            if self._depth == self._began_at:
                self._finished.append(element)
                self._builder = None
        self._depth -= 1

    def _refuse_doctype(self, *_: object) -> None:
        raise faults.damaged("The CAMT file has a document type declaration, which no bank writes.")


def _add_entry(statement: Statement, entry: Element, account: Element) -> None:
    text = _first(entry, "Amt")
    amount = amounts.written(text)
    direction = _first(entry, "CdtDbtInd", "NtryDtls/TxDtls/CdtDbtInd").upper()
    if amount is None or direction not in ("DBIT", "CRDT"):
        statement.add_unreadable(f"{text} {direction}".strip())
        return
    value: Decimal = abs(amount.value(amount.mark))
    details = entry.findall("NtryDtls/TxDtls")
    payees = {_payee(each) for each in details}
    if len(payees) > 1 and direction == "DBIT":
        statement.notes.add("A batch of payments to several payees counts as one, with no payee.")
        payees, details = {"Batch"}, []
    remittance = [_all(each, "RmtInf/Ustrd") or _first(each, "AddtlTxInf") for each in details[:1]]
    memo = " ".join(filter(None, (*remittance, _first(entry, "AddtlNtryInf"))))
    currency = entry.findall("Amt")[0].get("Ccy") or _first(account, "Ccy")
    statement.add(
        Transaction(
            day=dates.readings(_first(entry, *_DATES)[:10]).get("ymd"),
            amount=-value if direction == "DBIT" else value,
            name=min(payees, default=""),
            memo=memo,
            currency=currencies.named(currency),
            code=next((_first(code, ".") for code in entry.iter("MrchntCtgyCd")), ""),
            reason=_reason(entry, account, payees if direction == "DBIT" else set()),
        )
    )


def _reason(entry: Element, account: Element, payees: set[str]) -> Reason:
    if _first(entry, "Sts/Cd", "Sts") in ("INFO", "FUTR"):
        return "not_booked"
    # A reversal's debit or credit mark already gives the direction of the reversal itself.
    if _first(entry, "RvslInd").lower() in ("true", "1"):
        return "reversal"
    owner = _first(account, "Ownr/Nm")
    return "own_transfer" if owner and payees == {owner} else ""


def _payee(details: Element) -> str:
    paths = (f"RltdPties/{party}/{name}" for party in _PAYEES for name in ("Nm", "Pty/Nm"))
    names = (_first(details, path) for path in paths)
    return next((name for name in names if name and not _NO_NAME.fullmatch(name)), "")


def _first(element: Element, *paths: str) -> str:
    return next((text for path in paths if (text := element.findtext(path, "").strip())), "")


def _all(element: Element, path: str) -> str:
    return " ".join((each.text or "").strip() for each in element.findall(path)).strip()
