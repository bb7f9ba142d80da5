"""The check that stands between a solver and the caller.

The problem is convex, so the Karush–Kuhn–Tucker conditions are sufficient: a feasible δ is optimal
if, at the price α·a + β·w that the multipliers put on each category, none would gain by disclosing
a little more or a little less. The check uses f′, where the solvers use its inverse or a sort.
"""

import numpy as np

from ._problem import EPSILON, Candidate, Problem
from ._risks import Risk

# Every tolerance is relative, so a tiny offer is held to the same standard as a large one.
_A_LITTLE = 1e-10
_PRICE_ROUNDING = 1e-14
_UNDERFLOW = 1e-200


def find_fault(problem: Problem, risk: Risk, candidate: Candidate) -> str | None:
    """Say which condition the candidate breaks, or None if it is optimal. NaN breaks them all."""
    p, d, a, w, money, at_full_price = problem
    delta, alpha, beta = candidate
    summing = (32 + delta.size) * EPSILON

    if not (delta.min() >= 0 and delta.max() <= 1):
        return "a disclosure lies outside 0 to 1"
    if not abs(w @ delta - money) <= summing * money + _UNDERFLOW:
        return "the disclosure does not earn the money"
    if not abs(a @ delta) <= summing * (np.abs(a) @ delta) + _UNDERFLOW:
        return "the apparent profile does not sum to 1"

    for_balance, for_money = alpha * a, beta * w
    price = for_balance + for_money
    rounding = _PRICE_ROUNDING * (np.abs(for_balance) + np.abs(for_money)) + _UNDERFLOW
    less, more = delta * (1 - _A_LITTLE), delta * (1 + _A_LITTLE)
    no_gain_from_less = (delta == 0) | (d * risk.slope(less * d, p, d) <= price + rounding)
    no_gain_from_more = (more >= 1) | (d * risk.slope(more * d, p, d) >= price - rounding)
    settled = no_gain_from_less & no_gain_from_more
    if at_full_price:
        # Whatever has a rate has no choice, and its multiplier may be infinite.
        settled = np.where(w > 0, delta == 1, settled)
    return None if settled.all() else "another disclosure has less risk"
