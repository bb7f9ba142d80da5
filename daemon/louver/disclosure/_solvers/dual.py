"""The paper's general lemma: two multipliers decide every category of a smooth risk.

At the optimum f′(x) = (α·a + β·w)/d wherever x = δ·d lies between 0 and d, and x is clipped
elsewhere. What is left is to find the α and β whose x balances and earns the money, whatever the
number of categories.
"""

import numpy as np

from louver.disclosure._budget import PER_PASS
from louver.disclosure._problem import Problem, Vector
from louver.disclosure._risks import SmoothRisk


class Dual:
    """x as a function of the multipliers, for a problem in which every category moves."""

    def __init__(self, problem: Problem, risk: SmoothRisk) -> None:
        self.problem, self.risk = problem, risk
        # Column i is the normal of the paper's slab i, within which category i is partly open.
        self.normals = np.array((problem.a, problem.w))
        self.normals /= problem.d
        self._lowest = np.minimum(problem.d, 0.0)
        self._highest = problem.d - self._lowest

    def unclipped(self, slopes: Vector) -> Vector:
        """The x at which each category's f′ equals its slope."""
        self.problem.budget.spend(PER_PASS + slopes.size)
        return self.risk.shift(slopes, self.problem.p)

    def clip(self, x: Vector) -> Vector:
        return np.minimum(np.maximum(x, self._lowest), self._highest)

    def lack(self, x: Vector) -> tuple[float, float]:
        """How far x falls short of the balance, and of the money."""
        if self.problem.forgone is None:
            moved, earned = self.normals.dot(x).tolist()
            return -moved, self.problem.money - earned
        unmoved, unearned = self.normals.dot(self.problem.d - x).tolist()
        return unmoved, unearned - self.problem.forgone
