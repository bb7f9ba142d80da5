"""What remains of erased releases. A release joins the totals only as it is erased."""

import msgspec
from msgspec import Struct, field

from louver_common.sql import to_json
from louver_protocol._limits import PARTS
from louver_study.limits import HISTOGRAM_BINS
from louver_study.store.folder import Database


class Total(Struct):
    """Of one category's shares. These are exact integers, so their order does not matter."""

    count: int = 0
    sum: int = 0
    squares: int = 0
    histogram: list[int] = field(default_factory=lambda: [0] * HISTOGRAM_BINS)

    def add(self, share: int) -> None:
        self.count += 1
        self.sum += share
        self.squares += share * share
        self.histogram[min(share * HISTOGRAM_BINS // PARTS, HISTOGRAM_BINS - 1)] += 1


def including(db: Database, categories: list[str], releases: list[list[int]]) -> dict[str, Total]:
    """The stored totals with these releases added. Nothing is written."""
    totals = {name: Total() for name in categories}
    for name, stored in db.execute("SELECT * FROM totals"):
        totals[name] = msgspec.json.decode(stored, type=Total)
    for shares in releases:
        for total, share in zip(totals.values(), shares, strict=True):
            total.add(share)
    return totals


def save(db: Database, totals: dict[str, Total]) -> None:
    rows = [(name, to_json(total)) for name, total in totals.items()]
    db.executemany("REPLACE INTO totals VALUES (?, ?)", rows)


def clear(db: Database) -> None:
    db.execute("DELETE FROM totals")
