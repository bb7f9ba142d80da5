"""The owner's corrections, which overrule the categoriser in every import, past and future."""

from msgspec import Struct

from louver.categories import CATEGORIES, UNKNOWN, ClueKind
from louver.categories.rules.merchants import merchant_of
from louver.categories.rules.sites import host_in, site_of
from louver.errors import NotFound
from louver.vault import Database, Vault
from louver.wallet.imports import item_table, totals
from louver.wallet.imports.totals import PLACES
from louver.wallet.profiles import profiles


class Correction(Struct):
    kind: ClueKind
    name: str
    category: str
    """A category, `unknown` or `ignored`."""
    only: str | None
    """The original category of the events that it moves; null for all of the item's events."""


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
    if only is not None and only not in (*CATEGORIES, UNKNOWN):
        raise profiles.unknown_category(only, (*CATEGORIES, UNKNOWN))
    with vault.transaction() as db:
        totals.imported_profile(db, profile)
        if not (item := _named(name, kind, item_table.names(db, profile))):
            raise NotFound(
                "unknown_item",
                f"Nothing called {name[:80]!r} was imported into {profile!r}.",
                f"Look for its name with `louver items list {profile} --search TEXT`.",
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
                f"See `louver items corrections {profile}`.",
            )
        _delete(db, profile, item, only)
    return [correction for correction in made if (correction.kind, correction.name) == item]


def _named(
    text: str, kind: ClueKind | None, among: set[tuple[ClueKind, str]]
) -> tuple[ClueKind, str] | None:
    """Find the item for `text`, which may be a name, a URL or a line of a statement.

    A search engine is two items: the site and its searches. Without `kind`, the site is chosen.
    """
    kinds: tuple[ClueKind, ...] = (kind,) if kind else ("merchant", "site", "search")
    for each in kinds:
        tidied = merchant_of(text) if each == "merchant" else site_of(host_in(text))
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
