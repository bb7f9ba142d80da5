"""The current totals of a profile's imports, after the owner's corrections and limits."""

from typing import NamedTuple

from louver.categories import CATEGORIES, UNKNOWN
from louver.errors import Conflict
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
            "Change it with `louver profile set`.",
        )
    return profile


def by_category(db: Database, name: str) -> dict[str, Total]:
    """The sums for each of `PLACES`: visits, or else purchases in the profile's one currency."""
    choice = currencies.chosen(db, name)
    totals = dict.fromkeys(PLACES, Total(0, 0))
    for category, currency, events, weight in item_table.by_category(db, name):
        if choice.counts(currency):
            before = totals[category]
            totals[category] = Total(before.events + events, before.weight + weight)
    return totals


def coverage(totals: dict[str, Total]) -> float | None:
    """The share of the weight that has a category, if there is any weight."""
    placed = sum(totals[category].weight for category in CATEGORIES)
    whole = placed + totals[UNKNOWN].weight
    return placed / whole if whole else None
