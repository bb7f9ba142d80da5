"""The owner's corrections, which overrule the categoriser in every import, past and future."""

from msgspec import Struct

from louver.categories import CATEGORIES, UNKNOWN, ClueKind, item_name
from louver.categories.rules.sites import host_in
from louver.errors import NotFound
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet.imports import item_table, totals
from louver.wallet.imports.scans import Item
from louver.wallet.imports.totals import PLACES
from louver.wallet.profiles import profiles

# Besides a category, a correction can be of the part that may be sensitive, or of the part that
# neither is nor may be sensitive.
DOUBTFUL, ORDINARY = "doubtful", "ordinary"
_PARTS = (*CATEGORIES, UNKNOWN, DOUBTFUL, ORDINARY)


class Correction(Struct):
    kind: ClueKind
    name: str
    category: str
    """A category, `unknown` or `ignored`."""
    only: str | None
    """The events that it moves: their original category, `ordinary` or `doubtful`. Null for all."""


def show_all(vault: Vault, profile: str) -> list[Correction]:
    with vault.read() as db:
        totals.imported_profile(db, profile)
        return stored(db, profile)


def correct(
    vault: Vault,
    profile: str,
    name: str,
    category: str,
    *,
    kind: ClueKind | None = None,
    only: str | None = None,
) -> Correction:
    """Put an item in a category, or ignore it. With `only`, just that part of it."""
    if category not in PLACES:
        raise profiles.unknown_category(category, PLACES)
    if only is not None and only not in _PARTS:
        raise profiles.unknown_category(only, _PARTS)
    with vault.transaction() as db:
        totals.imported_profile(db, profile)
        if not (item := _named(name, kind, item_table.names(db, profile))):
            raise NotFound(
                "unknown_item",
                f"Nothing called {name[:80]!r} was imported into {profile!r}.",
                Do.find_item(profile=profile),
            )
        if only is None:
            _delete(db, profile, item, None)
        db.execute(
            "REPLACE INTO corrections VALUES (?, ?, ?, ?, ?)",
            (profile, *item, only or "", category),
        )
    return Correction(*item, category, only)


def undo(
    vault: Vault, profile: str, name: str, *, kind: ClueKind | None = None, only: str | None = None
) -> list[Correction]:
    """Remove an item's corrections, and return them."""
    with vault.transaction() as db:
        totals.imported_profile(db, profile)
        made = [c for c in stored(db, profile) if only in (None, c.only)]
        if not (item := _named(name, kind, {(c.kind, c.name) for c in made})):
            raise NotFound(
                "unknown_correction",
                f"There is no such correction of {name[:80]!r} in {profile!r}.",
                Do.list_corrections(profile=profile),
            )
        _delete(db, profile, item, only)
    return [correction for correction in made if (correction.kind, correction.name) == item]


def of_part(db: Database, profile: str, item: Item) -> Correction | None:
    """The correction that applies to this item only because of its present placement."""
    part = DOUBTFUL if item.suspected else ORDINARY
    row = db.execute(
        "SELECT kind, name, category, original FROM corrections"
        " WHERE (profile, kind, name) = (?1, ?2, ?3) AND original IN (?4, ?5)"
        " ORDER BY original = ?5",
        (profile, item.kind, item.name, item.category, part),
    ).fetchone()
    return Correction(*row) if row else None


def extend(db: Database, profile: str, made: Correction, to: str) -> None:
    """Apply a correction to the item's events in another category, unless they have their own."""
    db.execute(
        "INSERT INTO corrections VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        (profile, made.kind, made.name, to, made.category),
    )


def _named(
    text: str, kind: ClueKind | None, among: set[tuple[ClueKind, str]]
) -> tuple[ClueKind, str] | None:
    """Find the item for `text`, which may be a name, a URL or a line of a statement.

    A search engine is two items: the site and its searches. Without `kind`, the site is chosen.
    """
    kinds: tuple[ClueKind, ...] = (kind,) if kind else ("merchant", "post", "site", "search")
    for each in kinds:
        tidied = item_name(each, host_in(text) if each in ("site", "search") else text)
        for name in (text, text.upper(), tidied):
            if (each, name) in among:
                return each, name
    return None


def stored(db: Database, profile: str) -> list[Correction]:
    rows = db.execute(
        "SELECT kind, name, category, nullif(original, '') FROM corrections WHERE profile = ?"
        " ORDER BY name, kind, original",
        (profile,),
    )
    return [Correction(*row) for row in rows]


def _delete(db: Database, profile: str, item: tuple[ClueKind, str], only: str | None) -> None:
    db.execute(
        "DELETE FROM corrections WHERE (profile, kind, name) = (?, ?, ?)"
        " AND original = ifnull(?, original)",
        (profile, *item, only),
    )
