"""The slow but reliable search for the multipliers: one bracketing search inside another.

For a fixed β the imbalance rises with α, and once α balances it the earnings rise with β. So each
is the root of a monotone function of one variable. A category whose slab is thinner than the gap
between two floats jumps from 0 to 1 inside the last bracket; blending the two ends' disclosures
gives it the value that the constraint asks for.
"""

import math
import struct
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from louver.disclosure._problem import EPSILON, Candidate, Vector, clip
from louver.disclosure._solvers.dual import Dual

_FAR = math.sqrt(sys.float_info.max)


class Trial(NamedTuple):
    """One value of the unknown, by how much it overshoots, and the answer that it gives."""

    at: float
    excess: float
    candidate: Candidate


def search(dual: Dual) -> Candidate:
    """Solve a problem with some money due, short of the full price."""
    w, money, forgone = dual.problem.w, dual.problem.money, dual.problem.forgone
    alpha = 0.0

    def attempt(beta: float) -> Trial:
        nonlocal alpha
        candidate = _balance(dual, beta, beta * dual.normals[1], alpha)
        alpha = candidate.alpha
        if forgone is None:
            return Trial(beta, _excess(float(w @ candidate.delta), money), candidate)
        return Trial(beta, -_excess(float(w @ (1.0 - candidate.delta)), forgone), candidate)

    return find_root(attempt, attempt(0.0), step=money)


def search_at_full_price(dual: Dual) -> Candidate:
    """Open every category that has a rate, and just enough of the others to balance them."""
    problem = dual.problem
    return _balance(dual, 0.0, np.where(problem.w > 0, np.copysign(_FAR, problem.d), 0.0), 0.0)


def _balance(dual: Dual, beta: float, money_slopes: Vector, guess: float) -> Candidate:
    rising, falling = np.maximum(dual.problem.a, 0.0), np.maximum(-dual.problem.a, 0.0)

    def attempt(alpha: float) -> Trial:
        delta = clip(dual.unclipped(alpha * dual.normals[0] + money_slopes) / dual.problem.d)
        excess = _excess(float(rising @ delta), float(falling @ delta))
        return Trial(alpha, excess, Candidate(delta, alpha, beta))

    return find_root(attempt, attempt(guess), step=abs(guess) / 8 or abs(beta) or 1.0)


def _excess(value: float, target: float) -> float:
    """The difference, or 0 if rounding explains it."""
    return 0.0 if abs(value - target) <= EPSILON * target else value - target


def find_root(attempt: Callable[[float], Trial], start: Trial, step: float) -> Candidate:
    """Find where a rising excess crosses 0."""
    near = far = start
    growth = 2.0
    while far.excess and (far.excess > 0) == (start.excess > 0):
        if not step < _FAR:
            return far.candidate  # The closest possible. The certificate decides if it is enough.
        near, far = far, attempt(start.at - math.copysign(step, start.excess))
        step, growth = step * growth, growth * 2
    if not far.excess:
        return far.candidate
    return _narrow(attempt, *((near, far) if far.excess > 0 else (far, near)))


def _narrow(attempt: Callable[[float], Trial], low: Trial, high: Trial) -> Candidate:
    """Take secant steps while they halve the excess, and bisect when they do not."""
    bisect = False
    while low.at < (middle := _midpoint(low.at, high.at)) < high.at:
        at = middle
        if not bisect:
            near, far, part = _crossing(low, high)
            secant = near.at + part * (far.at - near.at)
            at = math.nextafter(near.at, far.at) if secant == near.at else secant
        trial = attempt(at)
        if not trial.excess:
            return trial.candidate
        bisect = at != middle and not abs(trial.excess) < min(-low.excess, high.excess) / 2
        low, high = (trial, high) if trial.excess < 0 else (low, trial)
    return _blend(low, high)


def _crossing(low: Trial, high: Trial) -> tuple[Trial, Trial, float]:
    """Where the chord crosses 0, as a part of the way from the nearer end, which is more exact."""
    near, far = (low, high) if -low.excess < high.excess else (high, low)
    return near, far, near.excess / (near.excess - far.excess)


def _blend(low: Trial, high: Trial) -> Candidate:
    near, far, part = _crossing(low, high)
    (delta, alpha, beta), (far_delta, far_alpha, far_beta) = near.candidate, far.candidate
    return Candidate(
        clip(delta + part * (far_delta - delta)),
        alpha + part * (far_alpha - alpha),
        beta + part * (far_beta - beta),
    )


def _midpoint(low: float, high: float) -> float:
    """The float with equally many floats on each side, so 64 halvings end any search."""
    if low < 0 < high:
        return 0.0
    ranks = struct.unpack("2q", struct.pack("2d", abs(low), abs(high)))
    (size,) = struct.unpack("d", struct.pack("q", sum(ranks) // 2))
    return math.copysign(size, low + high)
