"""A trade-off in exact pieces. On each, δ* is linear in the money and the risk at most quadratic.

A share s of the way along piece k, the risk is risks[k] + linear[k]·s + square[k]·s².
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._budget import Budget
from louver.disclosure._curve.thresholds import Event, Threshold
from louver.disclosure._errors import SolverError
from louver.disclosure._problem import Problem, Vector, make_offer, pose

_CLOSE_ENOUGH = 1e-9


class Path(NamedTuple):
    """The pieces of a problem in which every category moves, from no money to the full price."""

    pieces: list[tuple[float, float, float]]
    """The money that each adds, and its `linear` and `square`."""
    events: list[tuple[int, int, Event]]
    """How many pieces come before, the category, and what it does."""


class Pieces:
    """The risk along a `Path`, after the categories that cost no risk have been sold."""

    def __init__(
        self, q: Vector, p: Vector, w: Vector, full_price: float, trace: Callable[[Problem], Path]
    ) -> None:
        budget = Budget(task="This trade-off", advice="Use solve for each amount, or choose tv.")
        problem = pose(q, make_offer(p, w, full_price, full_price), budget)
        pieces, events = _whole_path(problem, trace)
        lengths, self.linear, self.square = np.array(pieces).T
        if not abs(lengths.sum() - problem.money) <= _CLOSE_ENOUGH * problem.money:
            raise SolverError(
                "The trade-off failed its own check: its pieces do not end at the full price. "
                "Use solve for each amount, and please report this."
            )
        self.lengths = lengths * (full_price / problem.money if full_price else 0.0)
        self.knots = _knots(self.lengths, full_price)
        self.risks = np.concatenate(([0.0], (self.linear + self.square).cumsum()))
        knots = self.knots.tolist()
        self.thresholds = tuple(Threshold(knots[k], i, event) for k, i, event in events)

    def risk(self, money: Vector) -> Vector:
        k, s = self._locate(money)
        risks: Vector = self.risks[k] + s * (self.linear[k] + s * self.square[k])
        return risks

    def marginal_risk(self, money: Vector) -> Vector:
        k, s = self._locate(money)
        rise = self.linear[k] + 2 * s * self.square[k]
        return np.where(rise > 0, rise / self.lengths[k], 0.0)

    def money_for(self, risk: Vector) -> Vector:
        k = _piece(self.risks, risk)
        spare, linear = risk - self.risks[k], self.linear[k]
        # The root of the quadratic, in the form that avoids cancellation.
        s = 2 * spare / (linear + np.sqrt(linear**2 + 4 * self.square[k] * spare))
        start, end = self.knots[k], self.knots[k + 1]
        money = np.minimum(start + np.where(spare > 0, s, 0.0) * (end - start), end)
        return np.where(risk >= self.risks[-1], self.knots[-1], money)

    def _locate(self, money: Vector) -> tuple[NDArray[np.intp], Vector]:
        k = _piece(self.knots, money)
        start, end = self.knots[k], self.knots[k + 1]
        return k, np.where(money < end, (money - start) / (end - start), 1.0)


class RootOfPieces(Pieces):
    """The square root of the risk along a `Path`: `euclidean`, from the path of `sed`."""

    def risk(self, money: Vector) -> Vector:
        return np.sqrt(super().risk(money))

    def marginal_risk(self, money: Vector) -> Vector:
        k, root = _piece(self.knots, money), self.risk(money)
        # Where the risk leaves 0 the chain rule gives 0/0, but there its root is a straight line.
        straight = np.where(self.square[k] > 0, np.sqrt(self.square[k]) / self.lengths[k], 0.0)
        return np.where(root > 0, super().marginal_risk(money) / (2 * root), straight)

    def money_for(self, risk: Vector) -> Vector:
        at_most = risk >= math.sqrt(self.risks[-1])  # Its square may round to less.
        return super().money_for(np.where(at_most, np.inf, risk * risk))


def _whole_path(problem: Problem, trace: Callable[[Problem], Path]) -> Path:
    moving, paid = problem.d != 0, problem.w > 0
    riskless = np.flatnonzero(paid & ~moving).tolist()
    whole = Path([], [])
    if riskless or not paid.any():
        whole.pieces.append((float(problem.w[riskless].sum()), 0.0, 0.0))
        whole.events.extend((0, i, "opens") for i in riskless)
        whole.events.extend((1, i, "fills") for i in riskless)
    if paid[moving].any():
        pieces, events = trace(problem.restricted(moving, float(problem.w[moving].sum())))
        index, earlier = np.flatnonzero(moving).tolist(), len(whole.pieces)
        whole.pieces.extend(pieces)
        whole.events.extend((earlier + k, index[i], event) for k, i, event in events)
    return whole


def _knots(lengths: Vector, full_price: float) -> Vector:
    """Where the pieces meet. Measuring from the nearer end keeps short pieces precise."""
    earned = np.concatenate(([0.0], lengths.cumsum()))
    to_come = np.concatenate((lengths[::-1].cumsum()[::-1], [0.0]))
    return np.maximum.accumulate(np.where(earned < to_come, earned, full_price - to_come))


def _piece(ends: Vector, values: Vector) -> NDArray[np.intp]:
    """The last piece that starts at or below each value."""
    return np.searchsorted(ends[1:-1], values, side="right")
