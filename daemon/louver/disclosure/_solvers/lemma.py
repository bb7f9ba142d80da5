"""The order in which the searches for the two multipliers of the paper's lemma are tried."""

from collections.abc import Iterator

import numpy as np

from louver.disclosure._certificate import first_proven
from louver.disclosure._problem import Candidate, Problem, Vector
from louver.disclosure._risks import SmoothRisk, SquaredEuclidean, either_side
from louver.disclosure._solvers import bracket, newton
from louver.disclosure._solvers.dual import Dual

# Newton's method stops early, which is nearly always enough. If it is not, it goes on from there.
_NEWTON_RUNS = 4


def search(
    problem: Problem, risk: SmoothRisk, guess: Candidate | None = None
) -> Iterator[Candidate]:
    """Answers to a problem in which every category moves, the cheapest to compute first."""
    if problem.at_full_price:
        yield bracket.search_at_full_price(Dual(problem, risk))
        return
    for _ in range(_NEWTON_RUNS):
        if (guess := newton.search(Dual(problem, risk), guess)) is None:
            break
        yield guess
    yield bracket.search(Dual(problem, risk))


def nearest(problem: Problem, centre: Vector, guess: Candidate | None = None) -> Candidate:
    """The feasible x = δ·d nearest to `centre`, certified. Other methods use it as a step."""
    risk = _DistanceFrom(centre)
    return first_proven(problem, risk, search(problem, risk, guess))


class _DistanceFrom(SquaredEuclidean):
    """Σ (x − centre)²."""

    def __init__(self, centre: Vector) -> None:
        self.centre = centre

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return super().value(x - self.centre, t, p)

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return super().slope(x - self.centre, p, d)

    def slopes_around(self, x: Vector, p: Vector, d: Vector) -> tuple[Vector, Vector]:
        # Stricter than the final check, to leave room for the calling method's own error.
        return either_side(self.slope(x, p, d), (np.abs(x) + np.abs(self.centre)) / 2, d)

    def shift(self, slope: Vector, p: Vector) -> Vector:
        return super().shift(slope, p) + self.centre
