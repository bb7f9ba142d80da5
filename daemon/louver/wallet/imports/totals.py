"""The current totals of a profile's imports, after the owner's corrections and limits."""

from typing import NamedTuple

from louver.categories import CATEGORIES, UNKNOWN
from louver.categories.lists import TOOL
from louver.categories.rules import merging
from louver.errors import Conflict
from louver.steps import Do
from louver.vault import Database
from louver.wallet.imports import currencies, item_table
from louver.wallet.profiles import profiles
from louver.wallet.profiles.profiles import Profile

# For items that the owner marks as not an interest. They do not lower the coverage.
IGNORED = "ignored"
PLACES = (*CATEGORIES, UNKNOWN, IGNORED)


class Total(NamedTuple):
    events: int
    weight: int


def imported_profile(db: Database, name: str) -> Profile:
    profile = profiles.load(db, name)
    if profile.kind == "manual":
        raise Conflict(
            "wrong_profile_kind",
            f"{name!r} was entered by hand, so it has no imports.",
            Do.change_by_hand(),
        )
    return profile


def by_category(db: Database, name: str) -> dict[str, Total]:
    """The sums for each of `PLACES` and for tools: visits, or purchases in the one currency."""
    is_spending = profiles.load(db, name).kind == "spending"
    choice = currencies.chosen(db, name) if is_spending else None
    sums = [
        (category, events, weight)
        for category, currency, events, weight in item_table.by_category(db, name)
        if choice is None or choice.counts(currency)
    ]
    for _, category, visits, main in merged_pages(db, name):
        sums += [(category, -visits, -visits), (main, visits, visits)]
    totals = dict.fromkeys((*PLACES, TOOL), Total(0, 0))
    for category, events, weight in sums:
        totals[category] = Total(totals[category].events + events, totals[category].weight + weight)
    return totals


def merged_pages(db: Database, name: str) -> list[tuple[str, str, int, str]]:
    """The visits that count in their site's main category: site, own category, visits, main one."""
    parts = item_table.split_sites(db, name)
    moves = merging.moves(parts, {c.name for c in profiles.load(db, name).categories if c.withheld})
    return [(*part, moves[part[:2]]) for part in parts if part[:2] in moves]


def coverage(totals: dict[str, Total]) -> float | None:
    """The share of the weight that has a category, if there is any. Tools do not count."""
    placed = sum(totals[category].weight for category in CATEGORIES)
    whole = placed + totals[UNKNOWN].weight
    return placed / whole if whole else None
