"""A profile that the owner enters by hand, with its own categories."""

from msgspec import Struct

from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet.profiles import profiles
from louver.wallet.profiles.profiles import Category, Profile
from louver.wallet.profiles.stand_ins import check_weights, initial_shares

MAX_CATEGORIES = 1000


class ByHand(Struct, forbid_unknown_fields=True):
    """A profile by hand. Weights are normalised; `initial` is uniform by default."""

    actual: dict[str, float]
    initial: dict[str, float] | None = None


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
