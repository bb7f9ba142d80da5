"""Statements written for these tests, in the ways that banks write them.

Each begins with a line that says what it holds:

    == name | encoding, unless UTF-8 | transactions | outflow | day and payee of the first purchase
"""

import re
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple


class Bank(NamedTuple):
    name: str
    text: str
    encoding: str
    read: int
    spent: dict
    first: str

    @property
    def content(self):
        return self.text.encode(self.encoding)


def _bank(title, text):
    name, *encoding, read, spent, first = (part.strip() for part in title.split("|"))
    sums = (each.partition(" ") for each in spent.split(", ") if each)
    totals = {currency or "XXX": Decimal(total.replace(",", "")) for total, _, currency in sums}
    return Bank(name, text, (*encoding, "utf-8")[0], int(read), totals, first)


def _banks():
    for path in sorted(Path(__file__).parent.glob("*.txt")):
        parts = re.split(r"^== (.*)\n", path.read_text("utf-8"), flags=re.MULTILINE)
        yield from map(_bank, parts[1::2], parts[2::2])


BANKS = list(_banks())
