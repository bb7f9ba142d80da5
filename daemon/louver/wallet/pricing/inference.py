"""An estimate of how much a release gives away. It is a detail beside the verdicts.

A category's score is how much of the way from the initial share to the actual one the buyer gets.
The overall score is the mean of those, each weighted by the length of that way.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from louver import disclosure
from louver.wallet.pricing import ranges, verdicts
from louver.wallet.pricing.shapes import Inferred
from louver.wallet.pricing.solutions import MILLION, Sale, in_parts
from louver.wallet.profiles.problems import Problem


def face_value(problem: Problem, apparent: ArrayLike) -> float:
    return overall(problem, _scores(problem, np.asarray(apparent)))


def overall(problem: Problem, by_category: ArrayLike) -> float:
    gap = np.abs(np.subtract(problem.sellable, problem.initial))
    return float(min((gap * by_category).sum() / gap.sum(), 1.0)) if gap.any() else 0.0


def infer(sale: Sale) -> Inferred:
    if sale.problem.risk != "tv" or not sale.amount:
        return reconstructed(sale.problem, [sale.amount], [sale.apparent])
    proven = _proven(sale)
    return Inferred(overall(sale.problem, proven), proven, "reconstructed")


def reconstructed(
    problem: Problem, amounts: Sequence[int], releases: Sequence[ArrayLike]
) -> Inferred:
    """The better of the informed buyer's guess and of the releases taken at face value."""
    if not any(amounts) or not problem.full_price:
        return Inferred(0.0, [0.0] * len(problem.rates), "reconstructed")
    shown = np.asarray(releases, np.float64)
    try:
        estimate = disclosure.reconstruct(
            # The buyer has parts per million, and no more.
            np.array([in_parts(release) for release in shown.tolist()]) / MILLION,
            problem.initial,
            problem.rates,
            [min(amount, problem.full_price) for amount in amounts],
            risk=problem.risk,
        )
    except (ValueError, ArithmeticError):
        # Most often the function has no reconstruction. Whatever the cause, the ledger is
        # shown through here and must not fail, and assuming the worst is safe.
        left_out = set(problem.stand_ins)
        return Inferred(1.0, [float(n not in left_out) for n in problem.categories], "assumed")
    best = np.max([_scores(problem, guess) for guess in (estimate, *shown)], axis=0)
    return Inferred(overall(problem, best), best.tolist(), "reconstructed")


def _proven(sale: Sale) -> list[float]:
    """What a `tv` release proves. Ranges only shrink as the price rises, so this never falls."""
    problem = sale.problem
    actual, initial = map(problem.of_what_is_on_sale, (problem.sellable, problem.initial))
    scores = dict.fromkeys(problem.categories, 0.0)
    for name, left in ranges.of_sale(sale).items():
        nearest = min(max(initial[name], left[0][0]), left[-1][1])
        if verdicts.is_known(problem, left):
            scores[name] = 1.0
        elif gap := actual[name] - initial[name]:
            scores[name] = min(max((nearest - initial[name]) / gap, 0.0), 1.0)
    return list(scores.values())


def _scores(problem: Problem, guess: NDArray[np.float64]) -> NDArray[np.float64]:
    actual = np.array(problem.sellable)
    gap, error = np.abs(actual - problem.initial), np.abs(actual - guess)
    # Where the owner equals the initial profile, there is nothing to learn.
    missed = np.divide(error, gap, out=np.ones_like(gap), where=gap > 0)
    scores: NDArray[np.float64] = np.maximum(1 - missed, 0)
    return scores
