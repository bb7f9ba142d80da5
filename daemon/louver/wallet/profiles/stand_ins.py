"""The initial profile, which owners know as the stand-in: what is shown for no money."""

import math
from collections.abc import Mapping

from louver.categories.initial import initial_profile
from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet.profiles import profiles


def check_weights(weights: Mapping[str, float], what: str) -> float:
    """Refuse weights that cannot be normalised, and return their sum."""
    for name, weight in weights.items():
        if not 0 <= weight < 1e300:
            raise Invalid(
                "bad_weights",
                f"The {what} weight of {name!r} is {weight}.",
                "Give a number that is zero or more, and below 1e300.",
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
            f"The stand-in leaves out {', '.join(missing)}.",
            "Give a weight for every category.",
        )
    total = check_weights(weights, "initial")
    return {name: weights[name] / total for name in categories}


def set_initial(vault: Vault, name: str, initial: str | Mapping[str, float]) -> None:
    """Choose what is shown for no money: a named initial profile, or weights by category."""
    with profiles.editing(vault, name) as profile:
        categories = [category.name for category in profile.categories]
        if not isinstance(initial, str):
            weights = initial
        elif profile.kind != "manual":
            weights = initial_profile(initial, profile.kind)
        elif initial == "uniform":
            weights = dict.fromkeys(categories, 1.0)
        else:
            raise Invalid(
                "unknown_initial",
                f"{name!r} has its own categories, for which {initial!r} has no figures.",
                "Choose uniform, or give the weights in a file.",
            )
        shares = initial_shares(weights, categories)
        for category in profile.categories:
            category.initial = shares[category.name]
        profile.initial_name = initial if isinstance(initial, str) else "custom"
