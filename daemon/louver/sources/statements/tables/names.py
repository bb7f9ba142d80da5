"""Decide which of a table's columns name the payees, from their headings and their cells."""

from collections.abc import Sequence
from functools import cached_property

from louver import steps
from louver.categories.rules.merchants import merchant_of
from louver.sources.statements import signs
from louver.sources.statements.notes import Notes
from louver.sources.statements.payees import Payee, has_stock_word, is_stock, payee_in
from louver.sources.statements.tables.columns import GIVEN, Column, Columns
from louver.sources.statements.tables.entries import Entry
from louver.sources.text.vocabulary import ANYBODYS_NAME
from louver.sources.text.words import plain

_SAMPLE = 200
_ENOUGH_ROWS = 10
_MOST_HOLDERS = 3


class _Candidate:
    """A column of text, and what it holds in a sample of the payments."""

    def __init__(self, column: Column, columns: Columns, payments: Sequence[Entry]) -> None:
        self.column = column
        self.role = column.role.name if column.role else ""
        self._place = columns.texts.index(column) if column in columns.texts else None
        self.cells = [self.of(entry) for entry in payments]

    def of(self, entry: Entry) -> str:
        """Its cell, with what the entry's further lines add to it."""
        return self.column.of(entry.row) if self._place is None else entry.texts[self._place]

    @cached_property
    def names(self) -> set[str]:
        telling = (cell for cell in set(self.cells) if not is_stock(cell))
        return {merchant_of(payee_in([cell]).name) for cell in telling}

    @cached_property
    def known(self) -> int:
        """How many different well-known merchants it names."""
        return sum(map(signs.is_known_merchant, self.names))

    @property
    def is_surely_payee(self) -> bool:
        role = self.column.role
        is_clear = self.role == "payee" and plain(self.column.heading) not in ANYBODYS_NAME
        return self.column.rank == GIVEN or bool(role and role.exact and is_clear)

    @cached_property
    def mentions_payment(self) -> bool:
        """Whether most of its names have a word such as "card" in them."""
        return sum(map(has_stock_word, self.names)) * 2 > len(self.names)


class Names:
    """Gives the payee of each of a table's entries."""

    def __init__(self, columns: Columns, payments: Sequence[Entry], notes: Notes) -> None:
        payments = payments[:_SAMPLE]
        found = [_Candidate(c, columns, payments) for c in (*columns.texts, *columns.other_texts)]
        holders = [each for each in found if _is_holder(each, found)]
        found = [each for each in found if each not in holders]
        self._holders = [each.column for each in holders] + columns.headed("holder")
        self._kinds = [each for each in found if each.role == "type"]
        self._categories = [each for each in found if each.role == "category"]
        self._spare = [each for each in found if each.column in columns.other_texts]
        apart = self._kinds + self._categories + self._spare
        self._texts = [each for each in found if each not in apart]
        self._given = next((c for c in found if c.column.rank == GIVEN and c.role == "payee"), None)
        self.column = self._given.column if self._given else self._choose(notes)

    def of(self, entry: Entry) -> Payee:
        texts = [each.of(entry) for each in self._texts]
        kinds = [each.of(entry) for each in self._kinds]
        categories = [each.of(entry) for each in self._categories]
        if all(map(is_stock, texts)):
            spare = [each.of(entry) for each in self._spare]
            others = (*spare, *sorted(kinds, key=len, reverse=True), *categories)
            texts.append(next((text for text in others if not is_stock(text)), " ".join(kinds)))
        name, memo, kind = payee_in(texts)
        if self._given and (given := self._given.of(entry)) and is_stock(given):
            name, memo = given, f"{name} {memo}"
        telling = (text for text in categories if not is_stock(text))
        return Payee(name, " ".join((memo, *telling)).strip(), " ".join((kind, *kinds)).strip())

    def is_holder(self, entry: Entry, name: str) -> bool:
        """Whether the payee is the person whose account it is."""
        return any(plain(c.of(entry.row)) == plain(name) != "" for c in self._holders)

    def _choose(self, notes: Notes) -> Column | None:
        """Put the column that names merchants first, and say so if its heading does not."""
        rivals = [each for each in (*self._texts, *self._spare, *self._kinds) if each.names]
        if not rivals:
            return None
        # Columns with one value come last, but every payment may be to the same merchant.
        named = (each for each in rivals if each.role == "payee" and each.known)
        first = best = next((each for each in named if each.column.is_constant), rivals[0])
        if not first.is_surely_payee:
            best = next((each for each in rivals[1:] if self._is_better(each, first)), first)
        if best is not rivals[0]:
            self._texts = [best, *(each for each in self._texts if each is not best)]
        is_headed = best.role in ("payee", "description") and best is first
        others = [each for each in rivals if each is not best and each.role != "type"]
        if is_headed:
            others = [each for each in others if _is_close(each, best)]
        others.sort(key=lambda each: -each.known)
        if others and (best.known <= others[0].known):
            other = others[0].column
            step = steps.give(steps.columns(payee=other.index + 1), when=f"If they are in {other}")
            notes.doubt(f"The payees were taken from {best.column}.", step)
        return best.column

    def _is_better(self, other: _Candidate, first: _Candidate) -> bool:
        if other.known > max(2 * first.known, 1):
            return True
        # Stock phrases in any language repeat far more than names do.
        if first.known or first.role == "payee" or len(first.names) * 3 > len(other.names):
            return False
        if len(first.names) == 1 or first.mentions_payment:
            return other not in self._kinds
        return len(first.cells) >= _ENOUGH_ROWS and other in self._texts


def _is_close(other: _Candidate, chosen: _Candidate) -> bool:
    """Whether its cells look more like payees than those of the column with the better heading."""
    if chosen.is_surely_payee or chosen.known or other.role == "category":
        return False
    return other.known > 0 or len(other.names) >= 2 * len(chosen.names)


def _is_holder(candidate: _Candidate, found: list[_Candidate]) -> bool:
    """Whether a column has the same name in every row, while another column varies."""
    column, cells = candidate.column, set(candidate.column.sample)
    if column.rank == GIVEN or candidate.role in ("type", "category") or "" in cells:
        return False
    is_unclear = plain(column.heading) in ANYBODYS_NAME
    if len(cells) > (_MOST_HOLDERS if is_unclear else 1) or all(map(is_stock, cells)):
        return False
    if candidate.known:
        return False
    others = [c for c in found if c is not candidate and c.role not in ("type", "category")]
    rows = len(column.sample)
    if len(cells) > 1:  # The accounts of a household.
        return rows >= _ENOUGH_ROWS and any(len(each.names) > 3 * len(cells) for each in others)
    return any(
        len(each.names) > 1 and (rows > 2 or is_unclear or each.known > 1) for each in others
    )
