"""`solve`: read the arguments, propose an answer, and return it only with a proof."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import _bracket, _newton
from ._arguments import read_distribution, read_initial, read_money, read_risk, read_vector
from ._certificate import find_fault
from ._dual import Dual
from ._errors import SolverError
from ._knapsack import solve_knapsacks
from ._problem import EPSILON, Candidate, Problem, Vector, pose
from ._risks import Risk, SmoothRisk


@dataclass(frozen=True, eq=False, slots=True)
class Solution:
    """The best answer to one offer. Its arrays are read-only."""

    disclosure: Vector
    """δ*: the share of each category that is disclosed, from 0 to 1."""
    apparent: Vector
    """t* = (1 − δ*)·initial + δ*·actual: the profile that the buyer sees."""
    risk: float
    """R(μ): the privacy function at t*."""


def solve(
    actual: ArrayLike, initial: ArrayLike, rates: ArrayLike, money: float, risk: str = "sed"
) -> Solution:
    """Find the disclosure that earns `money` at the least risk.

    `actual` and `initial` are distributions over the same categories, each summing to 1 within
    1e-6. `rates` holds the price of fully disclosing each, and `money`, in the same unit, lies
    between 0 and their sum. `risk` is one of `RISKS`; `kl` and `isd` need a positive `initial`.

    - Categories where `actual` equals `initial` cost no risk, so they sell first, in equal shares.
    - A category with rate 0 opens only as far as keeps the apparent profile a distribution, even
      at the full price. If its `actual` equals its `initial`, it never opens.
    - Where the disclosure is 0 the apparent share is `initial`, and where it is 1, `actual`,
      bit for bit.
    - Under `tv` no disclosure falls as the money grows, and of two categories that pay alike
      for their risk, the earlier opens first.
    - Under `isd` the risk is infinite once a category with an `actual` of 0 is fully disclosed.

    The disclosure is exact to 1e-9, or to the effect of a last-digit change in the arguments
    where that is larger: about 1e-16 · money / rate, for a category with a very small rate.

    Raises `InvalidProblem` for a wrong argument, and `SolverError` rather than return an answer
    that it cannot show to be feasible and optimal.
    """
    # Infinite slopes and shifts are part of the method, and the certificate refuses any NaN.
    with np.errstate(all="ignore"):
        function = read_risk(risk)
        q = read_distribution("actual", actual)
        p = read_initial(initial, q.size, function)
        w, full_price = read_vector("rates", rates, q.size)
        problem = pose(q, p, w, read_money(money, full_price, q.size), full_price)

        delta = _certified(problem, function) + 0.0  # Turns −0 into 0.
        if function.infinite_at_zero and not problem.at_full_price:
            # The optimum stops short of t = 0, if by less than a float can tell from δ = 1.
            np.minimum(delta, 1 - EPSILON / 2, out=delta, where=q == 0)
        t = np.where(q == p, p, (1 - delta) * p + delta * q)
        value = function.value(delta * (q - p), t, p)
    delta.flags.writeable = t.flags.writeable = False
    return Solution(delta, t, value)


def _certified(problem: Problem, risk: Risk) -> Vector:
    fault = None
    for candidate in _candidates(problem, risk):
        if (fault := find_fault(problem, risk, candidate)) is None:
            return candidate.delta
    raise SolverError(
        f"The solver's answer failed its own check: {fault}. "
        "Try another amount or privacy function, and please report this."
    )


def _candidates(problem: Problem, risk: Risk) -> Iterator[Candidate]:
    """Sell the categories that cost no risk, and leave what is still due to those that move."""
    moving = problem.d != 0
    if problem.money and moving.all():
        yield from _moving_candidates(problem, risk)
        return
    riskless = ~moving & (problem.w > 0)
    riskless_price = float(problem.w[riskless].sum())
    delta = riskless.astype(np.float64)
    rest = problem.restricted(moving, problem.money - riskless_price)
    if rest.w.any() and (rest.money > 0 or problem.at_full_price):
        for part, alpha, beta in _moving_candidates(rest, risk):
            delta[moving] = part
            yield Candidate(delta, alpha, beta)
    else:
        if problem.money < riskless_price and not problem.at_full_price:
            delta *= problem.money / riskless_price
        yield Candidate(delta, 0.0, 0.0)


def _moving_candidates(problem: Problem, risk: Risk) -> Iterator[Candidate]:
    """Answers to a problem in which every category moves, the cheapest to compute first."""
    if problem.at_full_price and (forced := _everything(problem)):
        yield forced
    elif not isinstance(risk, SmoothRisk):
        yield solve_knapsacks(problem)
    elif problem.at_full_price:
        yield _bracket.search_at_full_price(Dual(problem, risk))
    else:
        dual = Dual(problem, risk)
        yield from _newton.search(dual)
        yield _bracket.search(dual)


def _everything(problem: Problem) -> Candidate | None:
    """δ = 1, if that alone earns the full price: unpaid categories may cancel one another."""
    unpaid = problem.d[problem.w == 0]
    if (unpaid > 0).any() and (unpaid < 0).any():
        return None
    alpha = float(np.sign(unpaid.sum())) * sys.float_info.max
    return Candidate(np.ones_like(problem.d), alpha, 0.0)
