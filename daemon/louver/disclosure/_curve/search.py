"""The trade-off of a privacy function that has no exact pieces: `solve`, and bisection."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from louver.disclosure._budget import PER_PASS, Budget
from louver.disclosure._curve.thresholds import States, Threshold, changes, states
from louver.disclosure._errors import InvalidProblem
from louver.disclosure._problem import Vector
from louver.disclosure._solve import Solution

# A category that changes and changes back within one step of this grid is missed.
_GRID_STEPS = 64
_DIFFERENCE_STEP = 1e-6  # Of the full price.
_INVERSE_HALVINGS = 52
# All the solves of one search share a budget, which is this many times that of a single solve.
_BUDGETS = 2
# What it costs to read the arguments of a solve and to check its answer.
_PASSES_PER_SOLVE = 3


class Search:
    """Relies on nothing but `solve`, and on a risk that never falls as the money grows."""

    threshold_error = 1e-7  # Of the full price.

    def __init__(self, solve: Callable[..., Solution], size: int, full_price: float) -> None:
        self.solve, self.size, self.full_price = solve, size, full_price

    def risk(self, money: Vector) -> Vector:
        return _each(lambda amount: self.solve(amount).risk, money)

    def marginal_risk(self, money: Vector) -> Vector:
        if not (size := _DIFFERENCE_STEP * self.full_price):
            return np.zeros_like(money)
        step = np.where(money + 2 * size <= self.full_price, size, -size)
        here, near, far = (self.risk(money + steps * step) for steps in range(3))
        # The slope of a parabola through the three points. A kink among them can turn it negative.
        slope: Vector = (4 * near - 3 * here - far) / (2 * step)
        return np.maximum(slope, 0.0)

    def money_for(self, risk: Vector) -> Vector:
        return _each(self._most_money, risk)

    @cached_property
    def thresholds(self) -> tuple[Threshold, ...]:
        solve = self._solver_for("Finding the thresholds")

        def states_at(money: float) -> States:
            return states(solve(money).disclosure)

        grid = np.linspace(0, self.full_price, _GRID_STEPS + 1).tolist()
        samples = pairwise((money, states_at(money)) for money in grid)
        return tuple(
            found for low, high in samples for found in self._between(states_at, *low, *high)
        )

    def _solver_for(self, task: str) -> Callable[[float], Solution]:
        """`solve`, with one budget for all of its calls."""
        advice = "Merge some categories, or choose sed or tv, whose trade-off needs no search."
        budget = Budget(task=task, advice=advice, times=_BUDGETS)

        def solve(money: float) -> Solution:
            budget.spend(_PASSES_PER_SOLVE * (PER_PASS + self.size))
            return self.solve(money, budget=budget)

        return solve

    def _most_money(self, risk: float) -> float:
        solve = self._solver_for("Finding the money for this risk")
        low, high = 0.0, self.full_price
        if solve(high).risk <= risk:
            return high
        if (least := solve(low).risk) > risk:
            raise InvalidProblem(
                f"risk is below {least!r}, the risk of no sale. Give a higher one."
            )
        for _ in range(_INVERSE_HALVINGS):
            middle = (low + high) / 2
            low, high = (middle, high) if solve(middle).risk <= risk else (low, middle)
        return low

    def _between(
        self,
        states_at: Callable[[float], States],
        low: float,
        before: States,
        high: float,
        after: States,
    ) -> Iterator[Threshold]:
        if (before == after).all():
            return
        middle = (low + high) / 2
        if high - low > self.threshold_error * self.full_price and low < middle < high:
            during = states_at(middle)
            yield from self._between(states_at, low, before, middle, during)
            yield from self._between(states_at, middle, during, high, after)
        else:
            money = high if low else 0.0
            yield from (Threshold(money, *change) for change in changes(before, after))


class RoughSearch(Search):
    """For a function known only by its values. A finer search would find only noise in δ*."""

    threshold_error = 1e-4


class Steps(Search):
    """A risk that counts categories, and so is constant between its jumps."""

    def marginal_risk(self, money: Vector) -> Vector:
        return np.zeros_like(money)


def _each(function: Callable[[float], float], values: Vector) -> Vector:
    return np.array([function(value) for value in values.ravel().tolist()]).reshape(values.shape)
