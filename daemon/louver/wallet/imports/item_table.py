"""The table of items: each site, search engine or merchant, by category and currency.

`placed_items` is the same table after the owner's corrections.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from louver.categories import ClueKind, Placement
from louver.vault import Database
from louver.wallet.imports.scans import Item

# An item's id, events and weight.
Sums = tuple[int, int, int]


class Placed(NamedTuple):
    kind: ClueKind
    name: str
    category: str
    original: str
    corrected: bool
    basis: str
    suspected: str
    events: int
    weight: int


def by_id(db: Database, profile: str) -> dict[int, Item]:
    """A profile's items, before corrections."""
    rows = db.execute(
        "SELECT id, kind, name, category, currency, basis, suspected FROM items WHERE profile = ?",
        (profile,),
    )
    return {row[0]: Item._make(row[1:]) for row in rows}


def ids(db: Database, profile: str, items: list[Item]) -> list[int]:
    """The id of each item. New items are added."""
    known = {item: id_ for id_, item in by_id(db, profile).items()}
    [(last,)] = db.execute("SELECT ifnull(max(id), 0) FROM items").fetchall()
    # Sorted, so that ids do not tell in which order the sites were first visited.
    missing = sorted(set(items) - known.keys(), key="\0".join)
    new = {item: id_ for id_, item in enumerate(missing, last + 1)}
    db.executemany(
        "INSERT INTO items (id, profile, kind, name, category, currency, basis, suspected)"
        " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        ((id_, profile, *item) for item, id_ in new.items()),
    )
    return [known.get(item) or new[item] for item in items]


def set_placements(db: Database, placements: dict[int, Placement]) -> None:
    db.executemany(
        "UPDATE items SET category = ?2, basis = ?3, suspected = ?4 WHERE id = ?1",
        [(id_, *placement) for id_, placement in placements.items()],
    )


def names(db: Database, profile: str) -> set[tuple[ClueKind, str]]:
    return set(db.execute("SELECT DISTINCT kind, name FROM items WHERE profile = ?", (profile,)))


def sums(db: Database, profile: str) -> list[Sums]:
    rows = db.execute("SELECT id, events, weight FROM items WHERE profile = ?", (profile,))
    return rows.fetchall()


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


def split_sites(db: Database, profile: str) -> list[tuple[str, str, int]]:
    """The visits by site and category, for guessed sites whose pages are in several categories."""
    parts = db.execute(
        "SELECT name, original, sum(events) FROM placed_items WHERE profile = ? AND kind = 'site'"
        " AND basis = 'guess' AND original != 'unknown' AND NOT corrected GROUP BY name, original",
        (profile,),
    ).fetchall()
    categories = Counter(site for site, _, _ in parts)
    return [part for part in parts if categories[part[0]] > 1]


def placed_by_id(db: Database, profile: str, currencies: list[str]) -> dict[int, Placed]:
    """The items in one or two currencies, after corrections."""
    rows = db.execute(
        "SELECT id, kind, name, category, original, corrected, basis, suspected, events, weight"
        " FROM placed_items WHERE profile = ? AND currency IN (?, ?)",
        (profile, currencies[0], currencies[-1]),
    )
    return {id_: Placed(*fields) for id_, *fields in rows}
