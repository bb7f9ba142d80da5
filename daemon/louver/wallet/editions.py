"""What is on sale: a frozen edition of a profile, which changes only when the owner says so."""

import math
from collections.abc import Mapping

from msgspec import Struct

from louver.errors import Conflict, Invalid
from louver.vault import Database, Vault
from louver.wallet import events, imports, profiles
from louver.wallet.profiles import Category, Profile

MAX_CATEGORIES = 1000


class ByHand(Struct, forbid_unknown_fields=True):
    """A profile by hand. Weights are normalised; without `initial`, that is uniform."""

    actual: dict[str, float]
    initial: dict[str, float] | None = None


class Imported(Struct):
    profile: str
    file: imports.Summary
    added: int
    repeated: int
    edition: int
    on_sale: bool
    """Whether the edition on sale holds everything imported so far."""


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


def add_scan(
    vault: Vault, scan: imports.Scan, name: str | None = None, *, refresh: bool = False
) -> Imported:
    """Store what a file held. Only a profile's first import goes on sale unasked."""
    with vault.transaction() as db:
        profile = profiles.ensure(db, name or scan.kind, scan.kind)
        stored = events.store(vault, profile.name, scan)
        if refresh or profile.edition == 0:
            _freeze(db, profile)
        on_sale = is_current(db, profile)
    return Imported(
        profile.name, scan.summary(), stored.added, stored.repeated, profile.edition, on_sale
    )


def refresh(vault: Vault, name: str) -> None:
    """Put everything imported so far on sale, as a new edition if it differs from the last."""
    with vault.transaction() as db:
        profile = profiles.load(db, name)
        if profile.kind == "manual":
            raise Conflict(
                "wrong_profile_kind",
                f"{name!r} was entered by hand, so it has no imports to refresh from.",
                "Change it with `louver profile set`.",
            )
        _freeze(db, profile)


def is_current(db: Database, profile: Profile) -> bool:
    if profile.kind == "manual":
        return True
    live = events.totals(db, profile.name)
    return all(category.weight == live.get(category.name, 0) for category in profile.categories)


def warnings(db: Database, profile: Profile) -> list[str]:
    """What the owner should know before selling this edition. It never stops a sale."""
    return []


def _freeze(db: Database, profile: Profile) -> None:
    if profile.edition and is_current(db, profile):
        return
    live = events.totals(db, profile.name)
    for category in profile.categories:
        category.weight = live.get(category.name, 0)
    profiles.next_edition(db, profile)
    profiles.save(db, profile)
