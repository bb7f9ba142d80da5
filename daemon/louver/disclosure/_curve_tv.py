"""The path of `tv`: the two knapsacks of `_knapsack`, filled from empty to full.

Both sides move the same share of their mass, and the risk is proportional to that share. A piece
ends where either side goes on to its next category.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._curve_pieces import Path
from ._problem import EPSILON, Mask, Problem, Vector


class _Queue(NamedTuple):
    """One side's categories, best paid first, and the share moved as each opens and fills."""

    categories: NDArray[np.intp]
    pay: Vector
    opens: Vector
    fills: Vector


def trace(problem: Problem) -> Path:
    sides = [_queue(problem, members) for members in (problem.d > 0, problem.d < 0)]
    end = max(side.fills[side.pay > 0].max(initial=0.0) for side in sides)
    shares = np.unique(np.concatenate([[0.0], *(side.fills for side in sides)]).clip(max=end))
    moved = np.diff(shares)
    pay = sum(side.pay[np.searchsorted(side.fills, shares[1:])] for side in sides)
    risk = moved * (np.abs(problem.d).sum() / 2)
    path = Path(list(zip(moved * pay, risk, 0 * risk, strict=True)), [])

    # A category with no rate may be left closed or partly open at the full price.
    rounding = problem.d.size * EPSILON * end
    for categories, pays, opens, fills in sides:
        first, last = np.searchsorted(shares, np.minimum((opens, fills), end)).tolist()
        for j in np.flatnonzero((pays > 0) | (opens < end - rounding)).tolist():
            path.events.append((first[j], categories.item(j), "opens"))
            if fills[j] <= end + rounding:
                path.events.append((last[j], categories.item(j), "fills"))
    path.events.sort(key=lambda event: event[0])
    return path


def _queue(problem: Problem, members: Mask) -> _Queue:
    categories = np.flatnonzero(members)
    mass = np.abs(problem.a[categories])
    pay = problem.w[categories] / mass
    order = np.argsort(-pay, kind="stable")
    fills = mass[order].cumsum()
    fills /= fills[-1]
    return _Queue(categories[order], pay[order], np.concatenate(([0.0], fills[:-1])), fills)
