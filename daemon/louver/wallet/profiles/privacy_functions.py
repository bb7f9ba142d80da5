"""Choosing a profile's privacy function."""

from louver.disclosure import RISKS, InvalidProblem, solve
from louver.errors import Invalid
from louver.steps import Do
from louver.vault import Vault
from louver.wallet.profiles import profiles
from louver.wallet.profiles.problems import problem_of


def set_risk(
    vault: Vault, name: str, risk: str, covariance: list[list[float]] | None = None
) -> None:
    """`covariance` goes with `mahalanobis`, in the order of the ungrouped categories."""
    if risk not in RISKS:
        message = f"There is no privacy function {risk!r}."
        raise Invalid("unknown_risk", message, f"Choose from: {', '.join(RISKS)}.")
    if (risk == "mahalanobis") != (covariance is not None):
        message = "mahalanobis needs a covariance, and no other privacy function takes one."
        raise Invalid("bad_covariance", message, Do.give_covariance())
    with vault.transaction() as db:
        profile = profiles.load(db, name)
        profile.risk, profile.covariance = risk, None
        if covariance is not None:
            profile.covariance = _by_name(covariance, [c.name for c in profile.categories])
        profiles.save(db, profile)
        problem_of(profile).solve(0)  # If quotes would fail, raise now and undo the save.


def _by_name(covariance: list[list[float]], names: list[str]) -> dict[str, dict[str, float]]:
    uniform = [1 / len(names)] * len(names)
    try:
        solve(uniform, uniform, [1] * len(names), 0, "mahalanobis", covariance=covariance)
    except InvalidProblem as error:
        advice = f"Its rows and columns are, in order: {', '.join(names)}."
        raise Invalid("bad_covariance", str(error), advice) from None
    return {
        name: dict(zip(names, row, strict=True))
        for name, row in zip(names, covariance, strict=True)
    }
