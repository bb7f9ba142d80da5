"""What each broker has been shown, and all of them together, edition by edition."""

import json

from msgspec import Struct

from louver.vault import Database, Vault
from louver.wallet.sales import Sale

_EVERYONE = ""
_LARGEST_KEPT = 4


class Exposure(Struct):
    origin: str | None
    """Null for all brokers together, as if they pooled what they bought."""
    profile: str
    edition: int
    sales: int
    shown: dict[str, float]
    """For each category that was opened, the largest share of it that a sale disclosed."""


def add(db: Database, origin: str, offer_id: str, sale: Sale) -> None:
    """Fold a paid sale into the running summaries."""
    for buyer in (origin, _EVERYONE):
        key = (buyer, sale.listing.profile, sale.listing.edition)
        row = db.execute(
            "SELECT sales, shown, largest FROM exposure"
            " WHERE origin = ? AND profile = ? AND edition = ?",
            key,
        ).fetchone() or (0, "{}", "[]")
        shown, largest = json.loads(row[1]), json.loads(row[2])
        for name, share in zip(sale.listing.categories, sale.disclosure, strict=True):
            if share > shown.get(name, 0):
                shown[name] = share
        if all(amount != sale.amount for amount, _ in largest):
            largest = sorted([*largest, [sale.amount, offer_id]], reverse=True)[:_LARGEST_KEPT]
        db.execute(
            "REPLACE INTO exposure VALUES (?, ?, ?, ?, ?, ?)",
            (*key, row[0] + 1, json.dumps(shown), json.dumps(largest)),
        )


def of_broker(db: Database, origin: str) -> list[Exposure]:
    return _select(db, "WHERE origin = ?", origin)


def show_all(vault: Vault, origin: str | None = None) -> list[Exposure]:
    with vault.read() as db:
        return of_broker(db, origin) if origin else _select(db, "")


def _select(db: Database, condition: str, *parameters: object) -> list[Exposure]:
    rows = db.execute(
        "SELECT origin, profile, edition, sales, shown FROM exposure "  # noqa: S608
        + condition
        + " ORDER BY origin, profile, edition",
        parameters,
    )
    return [
        Exposure(origin or None, profile, edition, sales, json.loads(shown))
        for origin, profile, edition, sales, shown in rows
    ]
