"""Find what a table's other columns say against counting a row as a purchase."""

from functools import lru_cache

from louver.sources.statements import amounts, meanings
from louver.sources.statements.tables.columns import Columns, is_blank
from louver.sources.statements.tables.layout import Row
from louver.sources.statements.transactions import Reason
from louver.sources.text.words import plain


class Reasons:
    def __init__(self, columns: Columns) -> None:
        self._statuses = columns.headed("status")
        self._securities = columns.headed("security")
        self._quantities = columns.headed("quantity")
        self._labels = [
            column
            for column in columns.headed("type", "category")
            # A column of types may give the type of the account.
            if not meanings.ACCOUNT_LABELS.issuperset(map(plain, column.filled))
        ]
        self._transfers = columns.headed("transfer")

    def of(self, row: Row, *, is_outflow: bool) -> Reason:
        for column in self._statuses:
            if reason := _of_status(column.of(row)):
                return reason
        if not is_outflow:
            return ""
        if self._securities and self._is_trade(row):
            return "investment"
        for column in self._transfers:
            if column.of(row).lower() in ("1", "true", "yes"):
                return "own_transfer"
        for column in self._labels:
            if reason := _of_label(column.of(row)):
                return reason
        return ""

    def _is_trade(self, row: Row) -> bool:
        if all(is_blank(column.of(row)) for column in self._securities):
            return False
        quantities = (amounts.written(column.of(row)) for column in self._quantities)
        return any(each and each.value("") for each in quantities) or any(
            meanings.TRADE.search(plain(column.of(row))) for column in self._labels
        )


@lru_cache(maxsize=1024)
def _of_status(status: str) -> Reason:
    words = plain(status)
    if words == "memo":  # An entry that has no effect on the balance.
        return "not_booked"
    return "declined" if words.count(" ") < 3 and meanings.DECLINED.search(words) else ""


@lru_cache(maxsize=1024)
def _of_label(label: str) -> Reason:
    words = plain(label)
    if words in meanings.OWN_TRANSFER_LABELS:
        return "own_transfer"
    if words in meanings.INVESTMENT_LABELS:
        return "investment"
    return "cash" if words in meanings.CASH_LABELS else ""
