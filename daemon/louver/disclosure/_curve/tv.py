"""The path of `tv`: the two knapsacks of `_solvers.knapsack`, filled from empty to full.

Both sides move the same share of their mass, and the risk is proportional to that share. A piece
ends where either side goes on to its next category.
"""

import numpy as np

from louver.disclosure._curve.pieces import Path
from louver.disclosure._problem import EPSILON, Problem
from louver.disclosure._solvers.knapsack import Side


def trace(problem: Problem) -> Path:
    sides = Side(problem, problem.d > 0), Side(problem, problem.d < 0)
    end = max(side.last_paid for side in sides)
    shares = np.unique(np.concatenate([side.moved for side in sides]).clip(max=end))
    moved = np.diff(shares)
    pay = sum(side.pay[side.moved.searchsorted(shares[1:]) - 1] for side in sides)
    risk = moved * sum(side.slope for side in sides)
    path = Path(list(zip(moved * pay, risk, 0 * risk, strict=True)), [])

    # A category with no rate may be left closed or partly open at the full price.
    rounding = problem.d.size * EPSILON * end
    for side in sides:
        pieces_before = shares.searchsorted(side.moved.clip(max=end)).tolist()
        for j in np.flatnonzero((side.pay > 0) | (side.moved[:-1] < end - rounding)).tolist():
            path.events.append((pieces_before[j], side.index.item(j), "opens"))
            if side.moved[j + 1] <= end + rounding:
                path.events.append((pieces_before[j + 1], side.index.item(j), "fills"))
    path.events.sort(key=lambda event: event[0])
    return path
