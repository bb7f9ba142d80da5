"""How a profile hides: its initial profile, and the privacy function."""

from collections.abc import Mapping

from louver.categories.initial import initial_profile
from louver.disclosure import RISKS
from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet import profiles
from louver.wallet.editions import initial_shares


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


def set_risk(vault: Vault, name: str, risk: str) -> None:
    if risk not in RISKS:
        message = f"There is no privacy function {risk!r}."
        raise Invalid("unknown_risk", message, f"Choose from: {', '.join(RISKS)}.")
    with profiles.editing(vault, name) as profile:
        profile.risk = risk
