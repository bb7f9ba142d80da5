"""The paper's general lemma: two multipliers decide every category of a smooth risk.

At the optimum f′(δ·d) = (α·a + β·w)/d wherever 0 < δ < 1, and δ is clipped elsewhere. What is left
is to find the α and β whose δ balances and earns the money, whatever the number of categories.
"""

import numpy as np

from ._problem import Problem, Vector
from ._risks import SmoothRisk


class Dual:
    """δ as a function of the multipliers, for a problem in which every category moves."""

    def __init__(self, problem: Problem, risk: SmoothRisk) -> None:
        self.problem, self.risk = problem, risk
        self.constraints = np.array((problem.a, problem.w))
        # Column i is the normal of the paper's slab i, within which category i is partly open.
        self.normals = self.constraints / problem.d

    def unclipped(self, slopes: Vector) -> Vector:
        """The δ at which each category's f′ equals its slope."""
        return self.risk.shift(slopes, self.problem.p) / self.problem.d


def clip(delta: Vector) -> Vector:
    return np.minimum(np.maximum(delta, 0.0), 1.0)
