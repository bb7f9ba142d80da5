"""The quick way to the multipliers: a damped semismooth Newton method on the dual.

The dual function is concave in γ = (α, β). Its gradient is what the two constraints still lack,
and its curvature comes from the categories that are partly open. The method gives up rather than
struggle, as it must when a slab is too thin for γ to land in.
"""

import math
from typing import NamedTuple

import numpy as np

from ._dual import Dual, clip
from ._problem import Candidate, Vector

_MOST_STEPS = 40
_MOST_TRIALS = 30
# Once a step moves no δ by more than this, the error of taking it as linear is below rounding.
_LINEAR = 1e-11
_SINGULAR = 1e-12


class _Point(NamedTuple):
    gamma: Vector
    unclipped: Vector
    delta: Vector
    lack: Vector


def search(dual: Dual) -> Candidate | None:
    """Solve a problem with some money due, short of the full price, or return None."""
    p, d = dual.problem.p, dual.problem.d
    point = _evaluate(dual, np.zeros(2))
    for _ in range(_MOST_STEPS):
        give = dual.risk.give(p + point.delta * d)
        partly_open = give * (point.unclipped == point.delta)
        step = _step(dual, partly_open, point.lack)
        if step is None:
            step = _step(dual, give * _nearness(point), point.lack)
            if step is None:
                return None
        else:
            # Moving δ itself meets the constraints more closely than any float γ can.
            change = partly_open * (step @ dual.normals) / d
            if (np.abs(change) <= _LINEAR * point.delta).all():
                alpha, beta = (point.gamma + step).tolist()
                return Candidate(clip(point.delta + change), alpha, beta)
        if (following := _advance(dual, point, step)) is None:
            return None
        point = following
    return None


def _evaluate(dual: Dual, gamma: Vector) -> _Point:
    unclipped = dual.unclipped(gamma @ dual.normals)
    delta = clip(unclipped)
    lack = -(dual.constraints @ delta)
    lack[1] += dual.problem.money
    return _Point(gamma, unclipped, delta, lack)


def _step(dual: Dual, give: Vector, lack: Vector) -> Vector | None:
    """The change in γ that would supply the lack, or None if the curvature does not decide it."""
    (aa, ab), (_, bb) = ((dual.normals * give) @ dual.normals.T).tolist()
    determinant = aa * bb - ab * ab
    if not determinant > _SINGULAR * aa * bb:
        return None
    balance, money = lack.tolist()
    return np.array(
        ((bb * balance - ab * money) / determinant, (aa * money - ab * balance) / determinant)
    )


def _nearness(point: _Point) -> Vector:
    """Weights that lend curvature from the clipped categories that are closest to opening."""
    distance = np.abs(point.unclipped - point.delta)
    nearest = distance.min(where=distance > 0, initial=math.inf)
    return nearest / np.maximum(distance, nearest) * np.where(distance > 0, 0.01, 1)


def _advance(dual: Dual, start: _Point, step: Vector) -> _Point | None:
    """Go along the step to where the dual function has roughly stopped rising."""
    rise = float(step @ start.lack)
    short, long, length = 0.0, math.inf, 1.0
    for _ in range(_MOST_TRIALS):
        point = _evaluate(dual, start.gamma + length * step)
        rise_here = float(step @ point.lack)
        if -0.3 * rise <= rise_here <= 0.7 * rise:
            return point
        short, long = (length, long) if rise_here > 0 else (short, length)
        length = 4 * short if long == math.inf else (short + long) / 2 if short else long / 3
    return None
