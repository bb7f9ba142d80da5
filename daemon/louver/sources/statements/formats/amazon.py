"""Read Amazon's order history, as a CSV file or inside the zip that Amazon sends.

Each row is one product, and the product's name decides its category.
"""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from louver.sources import zips
from louver.sources.limits import HEAD_BYTES, MAX_STATEMENT_BYTES
from louver.sources.source import Source
from louver.sources.statements import amounts, dates, faults, meanings
from louver.sources.statements.content import head_of, text_of
from louver.sources.statements.formats import delimited
from louver.sources.statements.transactions import Statement, Transaction
from louver.sources.text import currencies
from louver.sources.text.words import plain
from louver.steps import Do

SHOP = "Amazon orders"

# The headings of each field, without spaces, in the exports of several years. The first is best.
_HEADINGS = {
    "asin": ("asin", "asinisbn"),
    "date": ("orderdate",),
    "product": ("productname", "title"),
    "amount": ("totalowed", "totalamount", "itemtotal", "itemnettotal", "ourprice"),
    "currency": ("currency", "currencycode", "ourpricecurrencycode"),
    "status": ("orderstatus",),
}
_NEEDED = {"asin", "date", "product", "amount"}
_PREAMBLE = 20  # rows
_NO_VALUE = ("Not Available", "Not Applicable")
_MEMBER = re.compile(r"(?:^|/)(?:Retail\.OrderHistory[.\d]*|Order History|Digital Items)\.csv$")
_MOST_FILES = 20_000  # The zip may have a photo of each delivery.
_COUNTED_TWICE = "A card statement has the same purchases under Amazon's name."


def recognises(source: Source) -> bool:
    if source.head.startswith(zips.START):
        try:
            with source.open() as file:
                return any(map(_MEMBER.search, zips.names_in(file, _MOST_FILES)))
        except zips.FAULTS:
            return False
    head = head_of(source)
    if "asin" not in head.lower():
        return False
    return any(_places(row.cells) for row in islice(delimited.rows_of(head), _PREAMBLE))


def parse(source: Source) -> Statement:
    statement, options = Statement("amazon", shop=SHOP), source.options
    faults.check_options(options, "Amazon's order history", spending="positive")
    files = _members(source) if source.head.startswith(zips.START) else [source]
    orders = [
        order for file in files if file.head for order in _orders(text_of(file, statement.notes))
    ]
    written = [amounts.written(order["amount"]) for order in orders]
    units = [currencies.named(order.get("currency", "")) for order in orders]
    mark = amounts.decimal_mark(written, options.decimal_mark, next(filter(None, units), ""))
    stamps = (order["date"] for order in orders)
    days = dates.days_of(stamps, options.date_order, statement.notes, american="USD" in units)
    for order, amount, unit in zip(orders, written, units, strict=True):
        is_cancelled = meanings.DECLINED.search(plain(order.get("status", "")))
        if amount or is_cancelled or not order["amount"]:
            value = -amount.value(mark) if amount else amounts.ZERO
            unit = unit or (amount and amount.currency) or ""
            bought = Transaction(days.get(order["date"]), value, order["product"], currency=unit)
            statement.add(bought._replace(reason="declined") if is_cancelled else bought)
        else:
            statement.add_unreadable(order["amount"])
    statement.notes.add(_COUNTED_TWICE, Do.ignore_amazon())
    return statement


def _members(source: Source) -> Iterator[Source]:
    """The zip's lists of orders. Its other files, such as addresses, are never opened."""
    try:
        with source.open() as file, zipfile.ZipFile(file) as archive:
            parts = [part for part in archive.infolist() if _MEMBER.search(part.filename)]
            if sum(part.file_size for part in parts) > MAX_STATEMENT_BYTES:
                raise faults.too_large(f"more than {MAX_STATEMENT_BYTES >> 20} MiB of orders")
            for part in parts:
                with archive.open(part) as member:
                    content = member.read(part.file_size)
                yield replace(source, head=content[:HEAD_BYTES], content=content)
    except zips.FAULTS as error:
        raise faults.damaged(f"The zip cannot be read: {error!s:.200}.") from error


def _orders(text: str) -> Iterator[dict[str, str]]:
    rows = (row.cells for row in delimited.rows_of(text) if any(row.cells))
    headings = next(filter(_places, islice(rows, _PREAMBLE)), [])
    if not (places := _places(headings)):
        raise faults.damaged("A list of orders lacks the columns of product, date or price.")
    for count, cells in enumerate(rows, 1):
        faults.check_count(count)
        found = {field: "".join(cells[n : n + 1]) for field, n in places.items()}
        # Somebody may have added a row of totals.
        if cells != headings and (found["date"] or found["product"]):
            yield {field: "" if cell in _NO_VALUE else cell for field, cell in found.items()}


def _places(headings: list[str]) -> dict[str, int]:
    """The column of each field. Empty unless these are the headings of an order history."""
    names = [plain(heading).replace(" ", "") for heading in headings]
    places = {
        field: names.index(name)
        for field, choices in _HEADINGS.items()
        for name in reversed(choices)
        if name in names
    }
    return places if places.keys() >= _NEEDED else {}
