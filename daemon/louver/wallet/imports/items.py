"""The owner's view of what is behind a profile: its sites, search engines and merchants.

This shows all that has been imported, including what is not on sale until the next refresh.
"""

from typing import Literal

from msgspec import Struct

from louver.categories import UNKNOWN, Clue, ClueKind, categorise
from louver.sources.events import NO_CURRENCY
from louver.vault import Database, Vault
from louver.wallet.imports import currencies, item_table, totals
from louver.wallet.imports.totals import IGNORED, PLACES, Total
from louver.wallet.profiles import profiles

Reason = Literal["correction", "name", "content", "none"]

_CONTENT = {
    "site": "Its pages' titles or its subdomain gave this category. They are not kept.",
    "search": "The words of these searches gave this category. They are not kept.",
    "merchant": "The payments' merchant code or text gave this category. They are not kept.",
}


class Share(Struct):
    category: str
    events: int
    spent: str | None
    """Decimal text, in a spending profile."""
    share: float
    """The share of all visits or spending, not counting ignored items."""


class Coverage(Struct):
    coverage: float | None
    """The share that has a category; null when nothing counts."""
    currency: str | None
    categories: list[Share]
    """Every category, and then `unknown` and `ignored`."""


class Item(Struct):
    """A site, search engine or merchant, once for each category that its events were given."""

    kind: ClueKind
    name: str
    category: str
    original: str
    """Its category before any correction."""
    events: int
    spent: str | None
    share: float
    reason: Reason
    why: str
    """The reason as a sentence."""


class Items(Struct):
    total: int
    """How many match, of which `items` is one page, the largest first."""
    items: list[Item]


def coverage(vault: Vault, name: str) -> Coverage:
    with vault.read() as db:
        scale = _Scale(db, name)
    shares = [
        Share(category, total.events, scale.spent(total), scale.share(category, total))
        for category, total in scale.totals.items()
    ]
    return Coverage(totals.coverage(scale.totals), scale.currency, shares)


def show(
    vault: Vault,
    name: str,
    category: str | None = None,
    search: str = "",
    limit: int = 50,
    offset: int = 0,
) -> Items:
    """The items in a category or group, or in all of them, whose names contain `search`."""
    with vault.read() as db:
        scale = _Scale(db, name)
        wanted = _members(db, name, category)
        counted = [
            code for code in (scale.choice.currency, NO_CURRENCY) if scale.choice.counts(code)
        ]
        rows = item_table.placed(db, name, counted)
    search = search.casefold()
    rows = [row for row in rows if row.category in wanted and search in row.name.casefold()]
    page = rows[offset : offset + limit]
    # Titles and search words are not stored, so only the name can be categorised again.
    by_name = categorise([Clue(kind, item) for kind, item, *_ in page])
    found = []
    for (kind, item, placed, original, corrected, *sums), named in zip(page, by_name, strict=True):
        total = Total(*sums)
        reason, why = _reason(kind, original, named, corrected=corrected)
        spent, share = scale.spent(total), scale.share(placed, total)
        found.append(Item(kind, item, placed, original, total.events, spent, share, reason, why))
    return Items(len(rows), found)


class _Scale:
    """Turns weights into amounts and shares."""

    def __init__(self, db: Database, name: str) -> None:
        spending = totals.imported_profile(db, name).kind == "spending"
        self.choice = currencies.chosen(db, name)
        self.currency = (self.choice.currency or NO_CURRENCY) if spending else None
        self.totals = totals.by_category(db, name)
        self._whole = sum(total.weight for place, total in self.totals.items() if place != IGNORED)

    def spent(self, total: Total) -> str | None:
        return currencies.amount(total.weight, self.currency) if self.currency else None

    def share(self, category: str, total: Total) -> float:
        return total.weight / self._whole if self._whole and category != IGNORED else 0.0


def _members(db: Database, name: str, category: str | None) -> set[str]:
    if category is None:
        return set(PLACES)
    groups = profiles.load(db, name).groups()
    if category in groups:
        return {member.name for member in groups[category]}
    if category not in PLACES:
        raise profiles.unknown_category(category, PLACES)
    return {category}


def _reason(kind: str, original: str, by_name: str, *, corrected: bool) -> tuple[Reason, str]:
    if corrected:
        return "correction", f"You put it here. Otherwise it would be {original}."
    if original == UNKNOWN:
        return "none", "No category was found for it."
    if kind != "search" and original == by_name:
        return "name", "Its name alone gives this category."
    return "content", _CONTENT[kind]
