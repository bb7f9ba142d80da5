"""What is on sale: a frozen edition of a profile, which changes only when the owner says so."""

import math
from collections.abc import Mapping, Sequence

from msgspec import Struct

from louver.errors import Invalid
from louver.vault import Database, Vault
from louver.wallet import currencies, events, imports, profiles, sources, totals
from louver.wallet.profiles import Category, Profile

MAX_CATEGORIES = 1000

# From 100 visits, chance alone moves a share by up to ten points. People buy less often than
# they browse, so a spending profile is asked for about a month of purchases.
_ENOUGH = {"browsing": (100, "visits"), "spending": (50, "purchases")}


class ByHand(Struct, forbid_unknown_fields=True):
    """A profile by hand. Weights are normalised; without `initial`, that is uniform."""

    actual: dict[str, float]
    initial: dict[str, float] | None = None


class Imported(Struct):
    profile: str
    source: int
    file: imports.Summary
    added: int
    repeated: int
    edition: int
    on_sale: bool
    """Whether the edition on sale holds everything imported so far."""
    warnings: list[str]


def check_weights(weights: Mapping[str, float], what: str) -> float:
    """Refuse weights that make no distribution, and return their sum."""
    for name, weight in weights.items():
        if not 0 <= weight < 1e300:
            raise Invalid(
                "bad_weights",
                f"The {what} weight of {name!r} is {weight}.",
                "Weights are ordinary numbers, zero or more.",
            )
    if not (total := math.fsum(weights.values())):
        message = f"The {what} profile has no weight in any category."
        raise Invalid("bad_weights", message, "Give at least one category a weight above zero.")
    return total


def initial_shares(weights: Mapping[str, float], categories: list[str]) -> dict[str, float]:
    """An initial profile over exactly these categories, normalised."""
    if unknown := [name for name in weights if name not in set(categories)]:
        raise profiles.unknown_category(unknown[0], categories)
    if missing := [name for name in categories if name not in weights]:
        raise Invalid(
            "bad_weights",
            f"The initial profile leaves out {', '.join(missing)}.",
            "Give a weight for every category.",
        )
    total = check_weights(weights, "initial")
    return {name: weights[name] / total for name in categories}


def set_by_hand(vault: Vault, name: str, entered: ByHand) -> None:
    """Make or replace a profile by hand. Categories that it already had keep their settings."""
    if not 2 <= len(entered.actual) <= MAX_CATEGORIES:
        raise Invalid(
            "bad_weights",
            f"A profile has 2 to {MAX_CATEGORIES} categories, and this has {len(entered.actual)}.",
            'List them under "actual", each with its weight.',
        )
    for category in entered.actual:
        profiles.check_name(category, "category")
    check_weights(entered.actual, "actual")
    uniform = dict.fromkeys(entered.actual, 1.0)
    initial = initial_shares(
        uniform if entered.initial is None else entered.initial, list(entered.actual)
    )
    with vault.transaction() as db:
        profile = profiles.find(db, name) or Profile(name, "manual")
        profiles.check_kind(profile, "manual")
        before = {category.name: category for category in profile.categories}
        profile.categories = [before.get(id_) or Category(id_, 0, 0) for id_ in entered.actual]
        for entry in profile.categories:
            entry.weight, entry.initial = entered.actual[entry.name], initial[entry.name]
            if before.keys() != entered.actual.keys():
                entry.group = None
        profile.initial_name = "uniform" if entered.initial is None else "custom"
        profiles.next_edition(db, profile)
        profiles.save(db, profile)


def add_scans(
    vault: Vault,
    scans: Sequence[imports.Scan],
    name: str | None = None,
    *,
    refresh: bool = False,
    follow: bool = False,
) -> list[Imported]:
    """Store what these files held, all or none. Only a first import goes on sale unasked."""
    with vault.transaction() as db:
        into, stored = {}, []
        for scan in scans:
            into[scan.kind] = profiles.ensure(db, name or scan.kind, scan.kind)
            stored.append(events.store(vault, into[scan.kind].name, scan))
            if follow:
                sources.follow(vault, stored[-1].source, followed=True)
        for profile in into.values():
            currencies.settle(db, profile)
            if refresh or profile.edition == 0:
                _freeze(db, profile)
        on_sale = {kind: is_current(db, profile) for kind, profile in into.items()}
        said = {kind: warnings(db, profile) for kind, profile in into.items()}
        return [
            Imported(
                profile=into[scan.kind].name,
                source=result.source,
                file=scan.summary(),
                added=result.added,
                repeated=result.repeated,
                edition=into[scan.kind].edition,
                on_sale=on_sale[scan.kind],
                warnings=said[scan.kind],
            )
            for scan, result in zip(scans, stored, strict=True)
        ]


def refresh(vault: Vault, name: str) -> None:
    """Put everything imported so far on sale, as a new edition if it differs from the last."""
    with vault.transaction() as db:
        profile = totals.imported_profile(db, name)
        currencies.settle(db, profile)
        _freeze(db, profile)


def is_current(db: Database, profile: Profile) -> bool:
    if profile.kind == "manual":
        return True
    live = totals.by_category(db, profile.name)
    return all(entry.weight == float(live[entry.name].weight) for entry in profile.categories)


def warnings(db: Database, profile: Profile) -> list[str]:
    """What the owner should know before selling this edition.

    None of it stops a sale, because a refusal would tell a broker something for free.
    """
    if profile.kind == "manual":
        return []
    rows = db.execute(
        "SELECT category, events FROM edition_events WHERE profile = ?", (profile.name,)
    )
    counts = dict(rows.fetchall())
    count = sum(counts.get(entry.name, 0) for entry in profile.categories if not entry.withheld)
    enough, unit = _ENOUGH[profile.kind]
    said = currencies.warnings(db, profile.name)
    if count < enough:
        said.append(
            f"There is too little data to sell: the categories on sale rest on {count} of the "
            f"{enough} {unit} that a fair picture takes. Import more, or place unknown items "
            f"with `louver items`, and then run `louver profile refresh {profile.name}`."
        )
    return said


def _freeze(db: Database, profile: Profile) -> None:
    live = totals.by_category(db, profile.name)
    db.executemany(
        "REPLACE INTO edition_events VALUES (?, ?, ?)",
        [(profile.name, entry.name, live[entry.name].events) for entry in profile.categories],
    )
    if profile.edition and is_current(db, profile):
        return
    for category in profile.categories:
        category.weight = float(live[category.name].weight)
    profiles.next_edition(db, profile)
    profiles.save(db, profile)
