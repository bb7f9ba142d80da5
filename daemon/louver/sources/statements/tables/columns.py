"""A table's columns, and which of them give the date, the names and the currency."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import zip_longest
from typing import get_args

from louver import steps
from louver.sources.options import ROLES, DateOrder
from louver.sources.statements import amounts, dates, faults
from louver.sources.statements.tables.layout import Row, Table, is_transaction
from louver.sources.text import currencies
from louver.sources.text.headings import Role, role_of
from louver.sources.text.vocabulary import OF_PURCHASE, OF_VALUE
from louver.sources.text.words import phrases, plain

GIVEN = -1
"""The rank of a role that the owner gave."""

_SAMPLE = 300
_LATEST = 62
"""The most days between a purchase and its booking."""
_LAST_OF_PURCHASES = len(phrases(OF_PURCHASE)) - 1
_BLANK = re.compile(r"[-–—_./ ]*|n/?a|null|none|nan", re.IGNORECASE)
_WORD = re.compile(r"(?<!\w)[^\W\d]{2,}(?!\d)")
_MUST_HOLD: dict[str, tuple[str, Callable[[str], object]]] = {
    "date": ("dates", partial(dates.readings, expected=True)),
    "currency": ("currencies", currencies.named),
    "code": ("merchant category codes", re.compile(r"0*\d{3,4}").fullmatch),
    **dict.fromkeys(("payee", "description", "direction"), ("entries", bool)),
    **dict.fromkeys(("amount", "debit", "credit", "balance"), ("amounts", amounts.written)),
}


def is_blank(cell: str) -> bool:
    return not cell or bool(_BLANK.fullmatch(cell))


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    role: Role | None
    sample: list[str]
    """Its cells in some rows that look like transactions, used to guess what it holds."""

    def __str__(self) -> str:
        return faults.shown(self.heading) if self.heading else f"column {self.index + 1}"

    @property
    def rank(self) -> int | None:
        return self.role.rank if self.role else None

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.sample if not is_blank(cell)]

    @cached_property
    def written(self) -> list[amounts.Written | None]:
        return [amounts.written(cell) for cell in self.sample]

    @cached_property
    def is_numeric(self) -> bool:
        return sum(map(bool, self.written)) * 2 > len(self.filled)

    @property
    def is_constant(self) -> bool:
        return len(self.filled) > 2 and len(set(self.filled)) == 1

    def mostly(self, test: Callable[[str], object]) -> bool:
        return sum(bool(test(cell)) for cell in self.filled) * 2 > len(self.filled)

    def of(self, row: Row) -> str:
        return row.cells[self.index] if self.index < len(row.cells) else ""


class Columns(list[Column]):
    def __init__(self, table: Table, given: dict[str, str]) -> None:
        first = table.rows[:_SAMPLE]
        rows = _with_usual_layout([row for row in first if is_transaction(row.cells)]) or first
        columns = zip_longest(table.headings, *(row.cells for row in rows), fillvalue="")
        for index, (heading, *cells) in enumerate(columns):
            self.append(Column(index, heading, role_of(heading), cells))
        self._assign(given)

    def _assign(self, given: dict[str, str]) -> None:
        chosen = {role: self._named(role, name) for role, name in given.items()}
        if len(set(chosen.values())) < len(chosen):
            raise faults.bad_option("One column was given two roles.", "Give each role its own.")
        if "amount" in given and given.keys() & {"debit", "credit"}:
            raise faults.bad_option(
                "The amounts cannot be both in one column and in two.",
                steps.give(steps.columns(amount=""), steps.columns(debit="", credit="")),
            )
        displaced = set(given)
        if "amount" in given:
            displaced |= {"debit", "credit", "value"}
        elif displaced & {"debit", "credit"}:
            displaced |= {"amount", "value"}
        for column in self.headed(*displaced):
            column.role = Role("other", 0)
        for role, column in chosen.items():
            column.role = Role(role, GIVEN)
            what, test = _MUST_HOLD.get(role, ("", bool))
            may_be_empty = role in ("debit", "credit", "status") and not column.filled
            if what and not may_be_empty and not any(map(test, column.filled)):
                step = steps.give(steps.columns(**{role: ""}), when="To choose another column")
                raise faults.bad_option(f"There are no {what} in {column}.", step)

    def _named(self, role: str, name: str) -> Column:
        if role not in ROLES:
            raise faults.bad_option(
                f"{faults.shown(role)} is not the role of a column.", f"Use {', '.join(ROLES)}."
            )
        for column in self:
            if name == str(column.index + 1) or (
                column.heading and plain(name) == plain(column.heading)
            ):
                return column
        raise faults.bad_option(
            f"The statement has no column {faults.shown(name)}.",
            f"Give its heading, or a number from 1 to {len(self)}.",
        )

    def headed(self, *roles: str) -> list[Column]:
        """The columns with those roles, the preferred first."""
        found = [
            (roles.index(r.name), r.rank, c) for c in self if (r := c.role) and r.name in roles
        ]
        return [column for *_, column in sorted(found, key=lambda each: each[:2])]

    def given(self, role: str) -> Column | None:
        """The column that the owner named for a role, if any."""
        return next((column for column in self.headed(role) if column.rank == GIVEN), None)

    @cached_property
    def dates(self) -> list[Column]:
        """The columns of dates. A later one is used where the earlier ones are blank."""
        headed = [
            column
            for column in self.headed("date")
            if any(dates.readings(cell, expected=True) for cell in column.filled)
        ]
        found = [column for column in self if column.mostly(dates.readings)]
        # A reference can have eight digits that look like a date.
        found.sort(key=lambda column: (-len(column.filled), column.mostly(str.isdecimal)))
        return _purchase_first(_varied_first(headed) or found[:2], found)

    @cached_property
    def texts(self) -> list[Column]:
        """The columns that say what was paid for, the likeliest to name the payee first."""
        names = [c for c in self.headed("payee", "description") if _variety(c) or c.rank == GIVEN]
        others = self.headed("memo")
        if not names:
            others = [c for c in self if c in others or c in self._without_role]
            most = max(map(_variety, others), default=0)
            others.sort(key=lambda column: _variety(column) * 2 < most)
        others = others[:3] + self.headed("type", "category")
        return _varied_first(names) + [column for column in others if _variety(column)]

    @cached_property
    def other_texts(self) -> list[Column]:
        """Further columns of words, which may name the payee where `texts` do not."""
        found = [c for c in self._without_role if c not in self.texts and not c.is_constant]
        return sorted(filter(_variety, found), key=_variety, reverse=True)[:3]

    @cached_property
    def _without_role(self) -> list[Column]:
        """Also those whose heading, such as `Value` or `Code`, may stand above anything."""
        found = (c for c in self if not c.role or c.role.name == "value" or c.heading == "Code")
        return [column for column in found if column not in self.dates]

    def currency_beside(self, amount: Column) -> Column | None:
        """The column that gives an amount's currency, and not a foreign price's."""
        if given := self.given("currency"):
            return given
        found = [column for column in self.headed("currency") if column.mostly(currencies.named)]
        found += [column for column in self if not column.role and _holds_codes(column)]
        found = [column for column in found if column.role and column.role.exact] or found
        foreign = self.headed("foreign")
        prices = [column for column in foreign if column.is_numeric]
        is_shared = len(found) == 1 and prices and not any(c.mostly(_is_code) for c in foreign)
        if is_shared and _differs(prices[0], amount) and len(set(found[0].sample)) > 1:
            return None
        return min(found, key=lambda c: abs(c.index - amount.index - 0.1), default=None)


def numbers_of(**roles: Column | None) -> dict[str, str]:
    """The columns as `Options.columns` names them."""
    return {role: str(column.index + 1) for role, column in roles.items() if column}


def _with_usual_layout(rows: list[Row]) -> list[Row]:
    """The rows that have a date where most have one. A line of balances has its own layout."""
    places = [{n for n, cell in enumerate(row.cells) if dates.readings(cell)} for row in rows]
    counts = Counter(place for each in places for place in each)
    usual = {place for place, count in counts.items() if count * 2 >= len(rows)}
    return [row for row, each in zip(rows, places, strict=True) if each & usual]


def _varied_first(columns: list[Column]) -> list[Column]:
    """Put constant columns last: they hold the account holder's name or the export's date."""
    return sorted(columns, key=lambda c: c.rank != GIVEN and c.is_constant)


def _purchase_first(chosen: list[Column], dated: list[Column]) -> list[Column]:
    """Under a heading that is not listed, the day of purchase shows by coming before the others."""
    if not chosen or (chosen[0].rank is not None and chosen[0].rank <= _LAST_OF_PURCHASES):
        return chosen
    first = chosen[0]
    for other in dated:
        is_listed = other.role and (other.role.exact or other.role.name != "date")
        if not is_listed and not OF_VALUE.search(plain(other.heading)) and _precedes(other, first):
            first = other
    return [first, *(column for column in chosen if column is not first)]


def _precedes(one: Column, other: Column) -> bool:
    """Whether its dates are some days before the other's, and never after them."""
    if not one.heading or len(set(one.filled)) * 2 <= len(set(other.filled)):
        return False
    pairs = [
        (dates.readings(a), dates.readings(b))
        for a, b in zip(one.sample, other.sample, strict=True)
    ]
    for order in get_args(DateOrder):
        gaps = [(b[order] - a[order]).days for a, b in pairs if order in a and order in b]
        if len(gaps) * 2 > len(pairs) and any(gaps) and all(0 <= n <= _LATEST for n in gaps):
            return True
    return False


def _is_code(cell: str) -> bool:
    return len(cell) == 3 and cell.isupper() and bool(currencies.code_of(cell))


def _holds_codes(column: Column) -> bool:
    """A share's ticker may look like a currency, but not in every row."""
    return bool(column.filled) and all(map(_is_code, column.filled))


def _differs(one: Column, other: Column) -> bool:
    return any(a and b and a[:3] != b[:3] for a, b in zip(one.written, other.written, strict=True))


def _variety(column: Column) -> int:
    """How much text a column holds: the number of letters in its different words."""
    if column.is_numeric or column.mostly(_is_code):
        return 0
    return sum(map(len, set(_WORD.findall(" ".join(cell[:200] for cell in column.filled)))))
