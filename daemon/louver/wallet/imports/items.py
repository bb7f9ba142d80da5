"""The owner's view of what is behind a profile: its sites, search engines and merchants.

This shows all that has been imported, including what is not on sale until the next refresh.
"""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from louver.categories import UNKNOWN, Clue, ClueKind, categorise
from louver.categories.lists import TOOL
from louver.sources.events import NO_CURRENCY
from louver.vault import Database, Vault
from louver.wallet.imports import currencies, item_table, totals
from louver.wallet.imports.item_table import Placed
from louver.wallet.imports.totals import IGNORED, PLACES, Total
from louver.wallet.profiles import profiles

Reason = Literal["correction", "name", "content", "none"]

_CONTENT = {
    "site": "Its pages' titles or its subdomain gave this category. They are not kept.",
    "search": "The words of these searches gave this category. They are not kept.",
    "post": "The words of these posts gave this category. They are not kept.",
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
    """The share that has a category, not counting tools; null when nothing counts."""
    currency: str | None
    categories: list[Share]
    """Every category, and then `unknown` and `ignored`."""
    tools: Share
    """Visits to web mail, sign-in pages, trackers and the like. They are not in `unknown`."""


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
        scale = Scale(db, name)
    shares = {
        category: Share(category, total.events, scale.spent(total), scale.share(category, total))
        for category, total in scale.totals.items()
    }
    tools = shares.pop(TOOL)
    return Coverage(totals.coverage(scale.totals), scale.currency, list(shares.values()), tools)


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
        scale = Scale(db, name)
        wanted = _members(db, name, category)
        every = counted(db, name).values()
    search = search.casefold()
    rows = _joined(r for r in every if r.category in wanted and search in r.name.casefold())
    page = rows[offset : offset + limit]
    # Titles and search words are not stored, so only the name can be categorised again.
    by_name = categorise([Clue(row.kind, row.name) for row in page])
    return Items(len(rows), [_item(*pair, scale) for pair in zip(page, by_name, strict=True)])


def counted(db: Database, name: str) -> dict[int, Placed]:
    """The items that count by their ids, each in the category that the totals have it in."""
    choice = currencies.chosen(db, name)
    codes = [code for code in (choice.currency, NO_CURRENCY) if choice.counts(code)]
    main = {(site, own): main for site, own, _, main in totals.merged_pages(db, name)}
    rows = item_table.placed_by_id(db, name, codes)
    for id_, row in rows.items():
        is_guessed = (row.kind, row.basis, row.corrected) == ("site", "guess", False)
        if is_guessed and (category := main.get((row.name, row.category))):
            rows[id_] = row._replace(category=category)
    return rows


class Scale:
    """Turns weights into amounts and shares."""

    def __init__(self, db: Database, name: str) -> None:
        spending = totals.imported_profile(db, name).kind == "spending"
        self.currency = (currencies.chosen(db, name).currency or NO_CURRENCY) if spending else None
        self.totals = totals.by_category(db, name)
        self._whole = sum(total.weight for place, total in self.totals.items() if place != IGNORED)

    def spent(self, total: Total) -> str | None:
        return currencies.amount(total.weight, self.currency) if self.currency else None

    def share(self, category: str, total: Total) -> float:
        return total.weight / self._whole if self._whole and category != IGNORED else 0.0


def _members(db: Database, name: str, category: str | None) -> set[str]:
    if category is None:
        return {*PLACES, TOOL}
    groups = profiles.load(db, name).groups()
    if category in groups:
        return {member.name for member in groups[category]}
    if category not in (*PLACES, TOOL):
        raise profiles.unknown_category(category, (*PLACES, TOOL))
    return {category}


def _joined(rows: Iterable[Placed]) -> list[Placed]:
    """One row for an item's parts that look the same to the owner. The largest comes first."""
    joined: dict[tuple[str, ...], Placed] = {}
    for row in rows:
        key = (row.kind, row.name, row.category, row.original)
        sums = joined.get(key) or row._replace(events=0, weight=0)
        joined[key] = sums._replace(
            events=sums.events + row.events, weight=sums.weight + row.weight
        )
    return sorted(joined.values(), key=lambda row: (-row.weight, row.name, row.kind, row.original))


def _item(row: Placed, by_name: str, scale: Scale) -> Item:
    total = Total(row.events, row.weight)
    return Item(
        row.kind,
        row.name,
        UNKNOWN if row.category == TOOL else row.category,
        row.original,
        row.events,
        scale.spent(total),
        scale.share(row.category, total),
        *_reason(row, by_name),
    )


def _reason(row: Placed, by_name: str) -> tuple[Reason, str]:
    if row.corrected:
        return "correction", f"You put it here. Otherwise it would be {row.original}."
    if row.category == TOOL:
        return "none", "It is a tool, and shows no interest."
    if row.suspected:
        return "none", f"It may be about {row.suspected}, so it is left out until you place it."
    if row.original == UNKNOWN:
        return "none", "No category was found for it."
    if row.category != row.original:
        return "content", f"These pages look like {row.original}, but count with most of the site."
    if row.kind != "search" and row.original == by_name:
        return "name", "Its name alone gives this category."
    return "content", _CONTENT[row.kind]
