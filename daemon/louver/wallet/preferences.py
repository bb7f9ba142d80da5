"""How a profile hides: its initial profile, and the privacy function."""

from collections.abc import Mapping

from louver.categories.initial import initial_profile
from louver.disclosure import RISKS, InvalidProblem, solve
from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet import profiles
from louver.wallet.editions import initial_shares
from louver.wallet.listing import listing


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


def set_risk(
    vault: Vault, name: str, risk: str, covariance: list[list[float]] | None = None
) -> None:
    """`covariance` goes with `mahalanobis`, in the order of the ungrouped categories."""
    if risk not in RISKS:
        message = f"There is no privacy function {risk!r}."
        raise Invalid("unknown_risk", message, f"Choose from: {', '.join(RISKS)}.")
    if (risk == "mahalanobis") != (covariance is not None):
        message = "mahalanobis needs a covariance, and no other privacy function takes one."
        raise Invalid("bad_covariance", message, "Give it with --covariance FILE.")
    with vault.transaction() as db:
        profile = profiles.load(db, name)
        profile.risk, profile.covariance = risk, None
        if covariance is not None:
            profile.covariance = _by_name(covariance, [c.name for c in profile.categories])
        profiles.save(db, profile)
        listing(profile).solve(0)  # Refuse now what every quote would, which undoes the save.


def _by_name(covariance: list[list[float]], names: list[str]) -> dict[str, dict[str, float]]:
    size = len(names)
    try:
        solve(
            [1 / size] * size,
            [1 / size] * size,
            [1] * size,
            0,
            "mahalanobis",
            covariance=covariance,
        )
    except InvalidProblem as error:
        advice = f"Its rows and columns are, in order: {', '.join(names)}."
        raise Invalid("bad_covariance", str(error), advice) from None
    return {
        name: dict(zip(names, row, strict=True))
        for name, row in zip(names, covariance, strict=True)
    }
