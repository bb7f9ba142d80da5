"""Check a solver's answer before it is returned to the caller.

The Karush–Kuhn–Tucker conditions are sufficient for every risk but `hamming`: a feasible δ is
optimal if, at the price α·a + β·w that the multipliers put on each category, none would gain by
disclosing a little more or a little less. The check uses f′, where the solvers use its inverse, a
sort or a linear system.
"""

from collections.abc import Iterable

import numpy as np

from louver.disclosure._block import Block, Candidates, dots
from louver.disclosure._errors import SolverError
from louver.disclosure._own import ConvexRisk, SeparableRisk
from louver.disclosure._problem import EPSILON, Candidate, Mask, Problem, Vector, largest, smallest
from louver.disclosure._risks import A_LITTLE, Risk, SlopedRisk
from louver.disclosure._solvers.hamming import has_none_to_spare

# Every tolerance is relative, so a tiny offer is held to the same standard as a large one.
_PRICE_ROUNDING = 1e-14
_UNDERFLOW = 1e-200


def first_proven(problem: Problem, risk: Risk, candidates: Iterable[Candidate]) -> Candidate:
    fault = None
    for candidate in candidates:
        if (fault := find_fault(problem, risk, candidate)) is None:
            return candidate
    advice = "Try another amount or privacy function, and please report this."
    if isinstance(risk, SeparableRisk):
        advice = "Check that risk.slopes rises with each share, and that risk.inverse undoes it."
    elif isinstance(risk, ConvexRisk):
        advice = "Check that risk is convex, differentiable and least at initial."
    raise SolverError(f"The solver's answer failed its own check: {fault}. {advice}")


def find_breach(problem: Problem, delta: Vector) -> str | None:
    """Say which constraint δ breaks, or None if it is feasible. NaN breaks them all."""
    a, w, money = problem.a, problem.w, problem.money
    summing = _summing_error(delta.size)
    if not (smallest(delta) >= 0 and largest(delta) <= 1):
        return "a disclosure lies outside 0 to 1"
    unpaid_for = problem.at_full_price and (delta[w > 0] < 1).any()
    if unpaid_for or not abs(w.dot(delta) - money) <= summing * money + _UNDERFLOW:
        return "the disclosure does not earn the money"
    if not abs(a.dot(delta)) <= summing * np.abs(a).dot(delta) + _UNDERFLOW:
        return "the apparent profile does not sum to 1"
    return None


def find_fault(problem: Problem, risk: Risk, candidate: Candidate) -> str | None:
    """Say which condition the candidate breaks, or None if it is optimal."""
    if breach := find_breach(problem, candidate.delta):
        return breach
    if problem.leaves_no_choice and problem.money:
        least = True
    elif isinstance(risk, SlopedRisk):
        settled = _would_not_gain(problem, risk, candidate)
        least = bool(np.count_nonzero(settled) == settled.size)
    elif isinstance(risk, ConvexRisk):
        least = _excess_is_negligible(problem, risk, candidate)
    else:
        least = has_none_to_spare(problem, candidate.delta)
    return None if least else "another disclosure has less risk"


def proven_owners(block: Block, risk: SlopedRisk, candidates: Candidates) -> Mask:
    """For each owner of a block, whether the candidate meets all the conditions of `find_fault`."""
    a, w, money, delta = block.a, block.w[:, 0], block.money, candidates.delta
    summing = _summing_error(w.size)
    feasible: Mask = (delta.min(axis=0) >= 0) & (delta.max(axis=0) <= 1)
    feasible &= np.abs(w @ delta - money) <= summing * money + _UNDERFLOW
    feasible &= np.abs(dots(a, delta)) <= summing * dots(np.abs(a), delta) + _UNDERFLOW
    least = np.asarray(_would_not_gain(block, risk, candidates).all(axis=0))
    if block.at_full_price and money:
        feasible &= (delta[w > 0] == 1).all(axis=0)
        unpaid = block.d[w == 0]
        least |= ~((unpaid > 0).any(axis=0) & (unpaid < 0).any(axis=0))  # It leaves no choice.
    return feasible & least


def _summing_error(size: int) -> float:
    return (32 + size) * EPSILON


def _would_not_gain(
    problem: Problem | Block, risk: SlopedRisk, candidate: Candidate | Candidates
) -> Mask:
    """For each category, whether it gains nothing from a little more or a little less."""
    p, d, a, w = problem.p, problem.d, problem.a, problem.w
    delta, alpha, beta = candidate
    less, more = risk.slopes_around(delta * d, p, d)
    for_balance, for_money = alpha * a, beta * w
    price = for_balance + for_money
    rounding = _PRICE_ROUNDING * (np.abs(for_balance) + np.abs(for_money)) + _UNDERFLOW
    no_gain_from_less = (delta == 0.0) | (d * less <= price + rounding)
    no_gain_from_more = (delta >= 1 - A_LITTLE) | (d * more >= price - rounding)
    settled: Mask = no_gain_from_less & no_gain_from_more
    if problem.at_full_price:
        # A category with a rate must be fully open, and its multiplier may be infinite.
        settled |= w > 0
    return settled


def _excess_is_negligible(problem: Problem, risk: ConvexRisk, candidate: Candidate) -> bool:
    """A convex function lies above its tangent, so the gains at these prices bound the excess."""
    d, a, w, money = problem.d, problem.a, problem.w, problem.money
    delta, alpha, beta = candidate
    tolerance = risk.tolerance(money / w.sum(), d) if money else 0.0
    if abs(risk.at(delta * d) - risk.at(0 * d)) <= tolerance:
        return True  # The risk cannot be lower than that of disclosing nothing.
    loss = risk.derivatives(delta, d)[0] - alpha * a - beta * w
    gains = np.maximum(loss * delta, loss * (delta - 1))
    if problem.at_full_price:
        gains[w > 0] = 0.0
    return bool(gains.sum() <= tolerance)
