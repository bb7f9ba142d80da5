"""How a profile has changed: its categories month by month. For the owner only."""

from collections import Counter, defaultdict
from datetime import timedelta

from msgspec import Struct

from louver.categories import CATEGORIES, UNKNOWN
from louver.sources.moments import EPOCH
from louver.vault import Vault
from louver.wallet.imports import events, items, totals


class Month(Struct):
    month: str
    """As in 2026-01. Months begin and end in UTC."""
    events: int
    """How many visits, purchases or posts the shares rest on."""
    shares: list[float]
    """In the order of `categories`. They sum to 1. Spending is weighted by amount."""
    coverage: float
    """The share of the month that has a category."""


class Months(Struct):
    categories: list[str]
    months: list[Month]
    """The earliest comes first. A month in which nothing has a category is left out."""
    undated: int
    """How many events have a category but no date. They are in no month."""


def show(vault: Vault, name: str) -> Months:
    """Everything imported so far, after the owner's corrections and limits on dates."""
    weights: defaultdict[str, Counter[str]] = defaultdict(Counter)
    counts: Counter[str] = Counter()
    with vault.read() as db:
        totals.imported_profile(db, name)
        category_of = {
            id_: item.category
            for id_, item in items.counted(db, name).items()
            if item.category in (*CATEGORIES, UNKNOWN)  # not tools, nor what the owner ignores
        }
        for day, rows in events.counted(db, name, "day"):
            month = f"{EPOCH + timedelta(day):%Y-%m}" if day else ""
            for item, count, weight in rows:
                if category := category_of.get(item):
                    weights[month][category] += weight
                    counts[month] += count if category != UNKNOWN else 0
    months = []
    for month, found in sorted(weights.items()):
        if month and (placed := found.total() - found[UNKNOWN]):
            shares = [found[category] / placed for category in CATEGORIES]
            months.append(Month(month, counts[month], shares, placed / found.total()))
    return Months(list(CATEGORIES), months, counts[""])
