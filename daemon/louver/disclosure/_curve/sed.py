"""The path of `sed`, followed through the paper's slabs from one hyperplane to the next.

By the general lemma, δᵢ is uᵢ = (α·aᵢ + β·wᵢ) / 2dᵢ², clipped to [0, 1]. While the same categories
are partly open, the balance Σ aδ = 0 makes α fall by m̄ for each unit of β, where m̄ is their mean
of m = w/a. So every uᵢ is linear in β, and a piece ends when the first of them meets 0 or 1. β is
also the marginal risk, so money and risk both grow by sums of positive terms.

The path carries u itself, not α and β: a slab can be thinner than the gap between two floats.
"""

import math

import numpy as np

from louver.disclosure._budget import PER_PASS
from louver.disclosure._curve.pieces import Path
from louver.disclosure._curve.thresholds import changes, states
from louver.disclosure._errors import SolverError
from louver.disclosure._problem import EPSILON, Problem, Vector

# Differences of this relative size come from rounding, and count as ties.
_SAME_SLOPE = 32 * EPSILON
_SAME_TIME = 1e-13
# Paths cross about two hyperplanes for each category. This limit only stops an endless loop.
_MOST_CROSSINGS_EACH = 100


class _Walk:
    """A point among the slabs. Each uᵢ lies between the hyperplanes `floor` and `ceiling`."""

    def __init__(self, problem: Problem) -> None:
        self.m = problem.w / problem.a
        self.gain = problem.a / problem.d / problem.d / 2
        self.weight = problem.a * self.gain
        self.open_weight, self.size = self.weight.copy(), np.abs(self.m)
        # At the origin, every category is on its lower hyperplane. Those that should stay closed
        # cross it in steps of length 0.
        self.u, self.floor, self.ceiling = (np.full(self.m.size, x) for x in (0.0, 0.0, 1.0))

    def heading(self) -> tuple[Vector, float]:
        """How fast each u, and the money, grow with β."""
        weight = self.open_weight
        total = weight.sum()
        spread = self.m - self.m[weight.argmax()]  # So that the mean of equal slopes is exact.
        spread -= weight.dot(spread) / total
        spread[np.abs(spread) <= _SAME_SLOPE * weight.dot(self.size) / total] = 0.0
        return self.gain * spread, float(weight.dot(spread * spread))

    def advance(self, speed: Vector) -> float:
        """Go just across the next hyperplane. Returns the rise in β, infinite if there is none."""
        ahead = np.where(speed > 0, self.ceiling, self.floor)
        waits = np.fmin(np.abs((ahead - self.u) / speed), math.inf)  # fmin turns 0/0 into inf.
        i = waits.argmin()  # The first of a tie: Murty's rule, under which ties cannot cycle.
        step: float = waits.item(i)
        if step < math.inf:
            self.u = np.where(waits <= step * (1 + _SAME_TIME), ahead, self.u + step * speed)
            if not self.open_weight[i]:
                self.floor[i], self.ceiling[i], self.open_weight[i] = 0.0, 1.0, self.weight[i]
            else:
                self.floor[i], self.ceiling[i] = (1.0, math.inf) if ahead[i] else (-math.inf, 0.0)
                self.open_weight[i] = 0.0
        return step


def trace(problem: Problem) -> Path:
    walk, path = _Walk(problem), Path([], [])
    before, beta, money, risk = states(walk.u), 0.0, 0.0, 0.0
    for _ in range(_MOST_CROSSINGS_EACH * problem.d.size):
        problem.budget.spend(PER_PASS + problem.d.size)
        start, (speed, pace) = walk.u, walk.heading()
        if (step := walk.advance(speed)) == math.inf:
            break
        earned = step * pace
        linear, square = earned * beta, earned * step / 2
        beta += step
        # With one category partly open, or between two crossings that are tied, δ is constant.
        if earned > _SAME_TIME * money or linear + square > _SAME_TIME * risk:
            during = states((start + walk.u) / 2)
            path.events.extend((len(path.pieces), *change) for change in changes(before, during))
            path.pieces.append((earned, linear, square))
            before, money, risk = during, money + earned, risk + linear + square
    else:
        raise SolverError(
            "The trade-off did not reach the full price. "
            "Use solve for each amount, and please report this."
        )
    last = states(np.where(problem.w > 0, 1.0, walk.u))
    path.events.extend((len(path.pieces), *change) for change in changes(before, last))
    return path
