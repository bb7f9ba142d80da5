"""What a release gives away: at face value, and to a buyer who knows the method.

Both are scored alike, as the share of the distance from the initial profile to the actual one
that a guess covers: 1 − ‖guess − q‖₁ / ‖p − q‖₁.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike, NDArray

from louver import disclosure
from louver.wallet.money import apportion
from louver.wallet.pricing.solutions import MILLION
from louver.wallet.profiles.problems import Problem

Method = Literal["reconstructed", "assumed"]


class Inferred(Struct):
    """A careful buyer can work out at least this, from 0 to 1."""

    overall: float
    by_category: list[float]
    method: Method
    """`assumed`: there is no estimate for this privacy function, so assume the worst case."""


def face_value(problem: Problem, apparent: ArrayLike) -> float:
    return _score(problem, np.asarray(apparent))[0]


def infer(problem: Problem, amount: int, apparent: ArrayLike) -> Inferred:
    return infer_together(problem, [amount], [apparent])


def infer_together(
    problem: Problem, amounts: Sequence[int], releases: Sequence[ArrayLike]
) -> Inferred:
    """The best score among the buyer's estimate and each release taken at face value."""
    if not any(amounts) or not problem.full_price:
        return Inferred(0.0, [0.0] * len(problem.rates), "reconstructed")
    shown = np.asarray(releases, np.float64)
    try:
        estimate = disclosure.reconstruct(
            # The buyer sees the shares only to one part per million.
            np.array([apportion(MILLION, release) for release in shown.tolist()]) / MILLION,
            problem.initial,
            problem.rates,
            [min(amount, problem.full_price) for amount in amounts],
            risk=problem.risk,
        )
    except (ValueError, ArithmeticError):
        # Most often the function has no reconstruction. Whatever the cause, a paid sale is
        # recorded through here and must not fail, and assuming the worst misleads no one.
        return Inferred(1.0, [float(rate > 0) for rate in problem.rates], "assumed")
    overall, by_category = zip(
        *(_score(problem, guess) for guess in (estimate, *shown)), strict=True
    )
    return Inferred(max(overall), np.max(by_category, axis=0).tolist(), "reconstructed")


def _score(problem: Problem, guess: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
    actual = np.array(problem.sellable)
    gap, error = np.abs(actual - problem.initial), np.abs(actual - guess)
    # Where the actual share equals the initial share, there is nothing to learn.
    missed = np.divide(error, gap, out=np.ones_like(gap), where=gap > 0)
    overall = 1 - error.sum() / gap.sum() if gap.any() else 0.0
    return max(float(overall), 0.0), np.maximum(1 - missed, 0)
