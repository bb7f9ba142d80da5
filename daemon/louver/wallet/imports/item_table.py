"""The table of items: each site, search engine or merchant, by category and currency.

`placed_items` is the same table after the owner's corrections.
"""

from collections.abc import Iterable
from typing import NamedTuple

from louver.categories import ClueKind
from louver.vault import Database
from louver.wallet.imports.scans import Item


class Sums(NamedTuple):
    id: int
    events: int
    weight: int


class Placed(NamedTuple):
    kind: ClueKind
    name: str
    category: str
    original: str
    corrected: bool
    events: int
    weight: int


def ids(db: Database, profile: str, items: list[Item]) -> list[int]:
    """The id of each item. New items are added."""
    # Sorted, so that ids do not tell in which order the sites were first visited.
    db.executemany(
        "INSERT INTO items (profile, kind, name, category, currency) VALUES (?, ?, ?, ?, ?)"
        " ON CONFLICT DO NOTHING",
        [(profile, *item) for item in sorted(items)],
    )
    rows = db.execute(
        "SELECT id, kind, name, category, currency FROM items WHERE profile = ?", (profile,)
    )
    found = {row[1:]: row[0] for row in rows}
    return [found[item] for item in items]


def by_id(db: Database) -> dict[int, Item]:
    rows = db.execute("SELECT id, kind, name, category, currency FROM items")
    return {id_: Item(*fields) for id_, *fields in rows}


def names(db: Database, profile: str) -> set[tuple[ClueKind, str]]:
    return set(db.execute("SELECT DISTINCT kind, name FROM items WHERE profile = ?", (profile,)))


def sums(db: Database, profile: str) -> list[Sums]:
    rows = db.execute("SELECT id, events, weight FROM items WHERE profile = ?", (profile,))
    return [Sums(*row) for row in rows]


def set_sums(db: Database, changed: Iterable[Sums]) -> None:
    db.executemany("UPDATE items SET events = ?2, weight = ?3 WHERE id = ?1", changed)


def delete(db: Database, item_ids: Iterable[int]) -> None:
    db.executemany("DELETE FROM items WHERE id = ?", [(id_,) for id_ in item_ids])


def by_currency(db: Database, profile: str) -> list[tuple[str, int, int]]:
    """Each currency in order, with its events and their weight."""
    return db.execute(
        "SELECT currency, sum(events), sum(weight) FROM items"
        " WHERE profile = ? GROUP BY currency ORDER BY currency",
        (profile,),
    ).fetchall()


def by_category(db: Database, profile: str) -> list[tuple[str, str, int, int]]:
    """Each category and currency, with its events and their weight, after corrections."""
    return db.execute(
        "SELECT category, currency, sum(events), sum(weight) FROM placed_items"
        " WHERE profile = ? GROUP BY category, currency",
        (profile,),
    ).fetchall()


def placed(db: Database, profile: str, currencies: list[str]) -> list[Placed]:
    """The items in one or two currencies, after corrections. The largest weight comes first."""
    rows = db.execute(
        "SELECT kind, name, category, original, corrected, sum(events), sum(weight) AS weight"
        " FROM placed_items WHERE profile = ? AND currency IN (?, ?)"
        " GROUP BY kind, name, original ORDER BY weight DESC, name, kind, original",
        (profile, currencies[0], currencies[-1]),
    )
    return [Placed(*row) for row in rows]
