"""The Mahalanobis distance, exactly, by a primal active-set method.

From the answer for `sed`, it moves the partly open categories towards their best values until one
reaches 0 or 1 and is held there. When they arrive, it frees the held category that would gain
most. Each round solves a dense linear system, so a few hundred categories take up to seconds.

It works in the mass moved, y = a·δ, for which the constraints are Σy = 0 and Σ pay·y = μ. The two
free categories with the highest and the lowest pay make up for a move in any other, in shares
between 0 and 1. So every step keeps both constraints, however the rates are scaled.
"""

import numpy as np

from louver.disclosure._budget import PER_PASS
from louver.disclosure._problem import Candidate, Mask, Matrix, Problem, Vector, clip
from louver.disclosure._risks import A_LITTLE, Mahalanobis
from louver.disclosure._solvers import lemma

_ROUNDS_PER_CATEGORY = 20


def search(problem: Problem, risk: Mahalanobis) -> Candidate:
    """Solve a problem in which every category moves and some money is due."""
    a, pay, scale = problem.a, problem.w / problem.a, problem.d / problem.a
    curvature = 2 * risk.precision * scale * scale[:, None]
    sizes = np.abs(curvature)
    delta = lemma.nearest(problem, np.zeros_like(a)).delta
    free = (delta > 0) & (delta < 1)
    alpha = beta = 0.0
    for _ in range(_ROUNDS_PER_CATEGORY * delta.size):
        if np.unique(pay[free]).size < 2:  # Two constraints need two categories to meet them.
            free[[pay.argmin(), pay.argmax()]] = True
        unknowns = int(np.count_nonzero(free))
        problem.budget.spend(5 * PER_PASS + delta.size**2 // 10 + unknowns**2 + unknowns**3 // 100)
        step = _best_move(curvature, curvature @ (a * delta), pay, free) / a
        room = np.where(step == 0, np.inf, ((step > 0) - delta) / step)
        if room[blocked := room.argmin()] < 1:
            delta = clip(delta + room[blocked] * step)
            delta[blocked], free[blocked] = step[blocked] > 0, False
            continue
        delta = clip(delta + step)

        slopes, margin = curvature @ (a * delta), A_LITTLE / 2 * (sizes @ np.abs(a * delta))
        alpha, beta = _multipliers(slopes[free], pay[free], margin[free])
        gain = (slopes - alpha - beta * pay) * np.sign(a) * np.where(delta == 0, -1, 1) - margin
        gain[free] = 0
        if not gain.max() > 0:
            break
        free[gain.argmax()] = True
    if problem.at_full_price:
        delta[problem.w > 0] = 1.0
    return Candidate(delta, alpha, beta)


def _best_move(curvature: Matrix, slopes: Vector, pay: Vector, free: Mask) -> Vector:
    """The change in y that minimises the risk, if the free categories had no bounds."""
    index = np.flatnonzero(free)
    index = index[np.argsort(pay[index], kind="stable")]
    lowest, between, highest = pay[index[0]], pay[index[1:-1]], pay[index[-1]]
    gap = highest - lowest
    moves = np.vstack(((between - highest) / gap, np.eye(between.size), (lowest - between) / gap))
    reduced = moves.T @ curvature[np.ix_(index, index)] @ moves
    change = np.zeros_like(pay)
    change[index] = moves @ np.linalg.solve(reduced, -slopes[index] @ moves)
    return change


def _multipliers(slopes: Vector, pay: Vector, margin: Vector) -> tuple[float, float]:
    """Fit slope = α + β·pay to the free categories, trusting each as far as its rounding allows."""
    weights = np.square((margin.max() or 1.0) / (margin + 1e-30 * (margin.max() or 1.0)))
    centre = pay[weights.argmax()]
    centre += weights @ (pay - centre) / weights.sum()
    level = weights @ slopes / weights.sum()
    beta = (weights * (pay - centre)) @ (slopes - level) / (weights @ np.square(pay - centre))
    return float(level - beta * centre), float(beta)
