"""The cosine distance, globally, as a few nearest-point problems.

It is not convex, but the profiles within a given angle of p form a convex cone, so a point that
meets the first-order conditions is the global minimum. Its slope points along t − (1 + κ)·p, where
κ = x·t / p·t. So the answer is the feasible t nearest to (1 + κ)·p, for the κ which that t gives
back. The lemma finds each nearest point, and the mismatch in κ is piecewise linear.
"""

import numpy as np

from louver.disclosure._problem import Candidate, Problem
from louver.disclosure._risks import Cosine
from louver.disclosure._solvers import lemma
from louver.disclosure._solvers.bracket import Trial, find_root

_CLOSE_ENOUGH = 1e-13


def search(problem: Problem, risk: Cosine) -> Candidate:
    """Solve a problem in which every category moves and some money is due."""
    p, d = problem.p, problem.d
    squared_length = float(p @ p) + risk.at_rest
    guess: Candidate | None = None

    def attempt(kappa: float) -> Trial:
        nonlocal guess
        guess = nearest = lemma.nearest(problem, kappa * p, guess)
        x = nearest.delta * d
        t = p + x
        excess = kappa * (float(p @ t) + risk.at_rest) - float(x @ t)
        settled = abs(excess) <= _CLOSE_ENOUGH * (np.abs(x) @ t)
        return Trial(kappa, 0.0 if settled else excess, nearest)

    start = attempt(0.0)
    return find_root(attempt, start, step=2 * abs(start.excess) / squared_length)
