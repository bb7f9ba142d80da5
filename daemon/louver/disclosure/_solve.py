"""`solve`: read the arguments, propose an answer, and return it only with a proof."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._arguments import (
    is_table,
    read_distribution,
    read_distributions,
    read_initial,
    read_money,
    read_risk,
    read_vector,
)
from louver.disclosure._budget import Budget
from louver.disclosure._certificate import first_proven
from louver.disclosure._covariance import refuse_covariance
from louver.disclosure._many.owners import solve_owners
from louver.disclosure._own import ConvexRisk, PrivacyFunction, Separable, SeparableRisk
from louver.disclosure._problem import Candidate, Offer, Problem, Vector, disclose, make_offer, pose
from louver.disclosure._risks import Cosine, Hamming, Mahalanobis, Risk, SmoothRisk
from louver.disclosure._solvers import active_set, convex, cosine, hamming, lemma
from louver.disclosure._solvers.knapsack import solve_knapsacks


@dataclass(frozen=True, eq=False, slots=True)
class Solution:
    """The best answer to one offer. Its arrays are read-only. Many owners get a row each."""

    disclosure: Vector
    """δ*: the share of each category that is disclosed, from 0 to 1."""
    apparent: Vector
    """t* = (1 − δ*)·initial + δ*·actual: the profile that the buyer sees."""
    risk: Any
    """R(μ): the privacy function at t*. A float, or for many owners an array of them."""


def solve(
    actual: ArrayLike,
    initial: ArrayLike,
    rates: ArrayLike,
    money: float,
    risk: str | Separable | PrivacyFunction = "sed",
    *,
    covariance: ArrayLike | None = None,
) -> Solution:
    """Find the disclosure that earns `money` at the least risk.

    `actual` and `initial` are distributions over the same categories, each summing to 1 within
    1e-6. `rates` holds the price of fully disclosing each, and `money`, in the same unit, lies
    between 0 and their sum. `risk` is one of `RISKS`, or a function of your own:

    - `kl` and `isd` need a positive `initial`.
    - `mahalanobis` needs `covariance`, a symmetric positive definite matrix. That of real profiles
      is singular, because shares sum to 1; it is accepted, and its pseudo-inverse is used.
    - `hamming` takes at most 40 categories. Among the smallest sets that can earn the money it
      prefers higher rates, then earlier categories, and scales down that set's fullest sale.
    - A `Separable` is solved by the paper's general lemma, at any size.
    - Any other `f(apparent, initial)` goes to SciPy, which suits up to about 100 categories. It
      must be convex, least at `initial`, and differentiable while each share is between its
      `initial` and its `actual`, even if their sum is slightly off 1. The risk is then the least
      to within 1e-5 of the risk of opening all categories alike, or the rounding of `f`.

    Whatever the function:

    - Categories where `actual` equals `initial` cost no risk, so they sell first, in equal shares.
    - A category with rate 0 opens only as far as keeps the apparent profile a distribution, even
      at the full price. If its `actual` equals its `initial`, it never opens.
    - Where the disclosure is 0 the apparent share is `initial`, and where it is 1, `actual`,
      bit for bit.
    - Under `tv` no disclosure falls as the money grows, and of two categories that pay equally
      for their risk, the earlier opens first.
    - Under `isd` the risk is infinite once a category with an `actual` of 0 is fully disclosed.

    For many owners, give a row of `actual` for each. Each result then has a row for each owner,
    equal within 1e-9 to that of solving the owner alone. This is much faster than a loop for `sed`,
    `euclidean`, `kl`, `isd` and `tv`. An error names the row, and no result is returned.

    For a named function the disclosure is exact to 1e-9, or to the effect of a last-digit change
    in the arguments where that is larger, as it is close to a tie. Money that differs from the sum
    of the rates only by rounding counts as the full price.

    Raises `InvalidProblem` for a wrong argument. Raises `SolverError` rather than return an answer
    that it cannot show to be feasible and optimal, or work on one for more than a few seconds. That
    limit is a count of steps, so it does not depend on the speed of the machine.
    """
    if not is_table(actual):
        return solve_one(actual, initial, rates, money, risk, covariance)
    with np.errstate(all="ignore"):
        table = read_distributions("actual", actual)
        function, offer = _read_terms(table.shape[1], initial, rates, money, risk, covariance)
        return Solution(
            *solve_owners(table, offer, function, lambda q: _answer(q, offer, function))
        )


# Infinite slopes and shifts are part of the method, and the certificate refuses any NaN.
@np.errstate(all="ignore")
def solve_one(
    actual: ArrayLike,
    initial: ArrayLike,
    rates: ArrayLike,
    money: float,
    risk: str | Separable | PrivacyFunction,
    covariance: ArrayLike | None,
    budget: Budget | None = None,
) -> Solution:
    """`solve` for one owner. Several calls may share a budget."""
    q = read_distribution("actual", actual)
    function, offer = _read_terms(q.size, initial, rates, money, risk, covariance)
    return Solution(*_answer(q, offer, function, budget))


def _read_terms(
    size: int,
    initial: ArrayLike,
    rates: ArrayLike,
    money: float,
    risk: str | Separable | PrivacyFunction,
    covariance: ArrayLike | None,
) -> tuple[Risk | Separable | PrivacyFunction, Offer]:
    """The arguments that are the same for every owner."""
    function: Risk | Separable | PrivacyFunction
    if isinstance(risk, Separable) or callable(risk):
        refuse_covariance(covariance)
        function, p = risk, read_distribution("initial", initial, size)
    else:
        function = read_risk(risk, covariance, size)
        p = read_initial(initial, size, function)
    w, full_price = read_vector("rates", rates, size)
    return function, make_offer(p, w, read_money(money, full_price, size), full_price)


def _answer(
    q: Vector, offer: Offer, risk: Risk | Separable | PrivacyFunction, budget: Budget | None = None
) -> tuple[Vector, Vector, float]:
    """One owner's disclosure, apparent profile and risk."""
    p = offer.p
    if isinstance(risk, Separable):
        risk = SeparableRisk(risk, q, p)
    elif callable(risk):
        risk = ConvexRisk(risk, q, p)
    problem = pose(q, offer, budget or Budget(q.size))
    proven = first_proven(problem, risk, _candidates(problem, risk))
    delta, t = disclose(proven.delta, q, p, risk.infinite_at_zero and not offer.at_full_price)
    value = risk.value(delta * problem.d, t, p)
    delta.setflags(write=False)
    t.setflags(write=False)
    return delta, t, value


def _candidates(problem: Problem, risk: Risk) -> Iterable[Candidate]:
    if problem.money and np.count_nonzero(problem.d) == problem.d.size:
        return _moving_candidates(problem, risk)
    return _riskless_first(problem, risk)


def _riskless_first(problem: Problem, risk: Risk) -> Iterator[Candidate]:
    """Sell the categories that cost no risk, and leave what is still due to those that move."""
    moving = problem.d != 0.0
    riskless = ~moving & (problem.w > 0)
    riskless_price = float(problem.w[riskless].sum())
    delta = riskless.astype(np.float64)
    rest = problem.restricted(moving, math.fsum([problem.money, *(-problem.w[riskless]).tolist()]))
    # Money that equals the riskless price, exactly or as rounded, buys nothing more.
    more_is_due = problem.at_full_price or (problem.money > riskless_price and rest.money > 0)
    if more_is_due and rest.w.any():
        for part, alpha, beta in _moving_candidates(rest, risk.among(moving, problem.p)):
            delta[moving] = part
            yield Candidate(delta, alpha, beta)
    else:
        if problem.money < riskless_price and not problem.at_full_price:
            delta *= problem.money / riskless_price
        yield Candidate(delta, 0.0, 0.0)


def _moving_candidates(problem: Problem, risk: Risk) -> Iterable[Candidate]:
    """Answers to a problem in which every category moves, the cheapest to compute first."""
    if problem.leaves_no_choice:
        return [Candidate(np.ones_like(problem.d), 0.0, 0.0)]
    match risk:
        case SmoothRisk():
            return lemma.search(problem, risk)
        case Cosine():
            return [cosine.search(problem, risk)]
        case Mahalanobis():
            return [active_set.search(problem, risk)]
        case Hamming():
            return [hamming.search(problem)]
        case ConvexRisk():
            return convex.search(problem, risk)
    return [solve_knapsacks(problem)]
