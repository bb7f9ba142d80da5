"""The quick way to the multipliers: a damped semismooth Newton method on the dual.

The dual function is concave in γ = (α, β). Its gradient is what the two constraints still lack,
and its curvature comes from the categories that are partly open. The method gives up rather than
struggle, as it must when a slab is too thin for γ to land in.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ._dual import Dual, clip
from ._problem import Candidate, Vector

_MOST_STEPS = 40
_MOST_TRIALS = 30
# A step this small can be taken as linear: the error is about its square.
_LINEAR = 1e-7
_SINGULAR = 1e-12
# How much of its curvature the nearest clipped category lends when the open ones have too little.
_LENT = 0.01
# A step ends where the dual's rise, as a share of its rise at the start, is within these bounds.
_OVERSHOT, _FELL_SHORT = -0.3, 0.7


class _Point(NamedTuple):
    gamma: Vector
    unclipped: Vector
    delta: Vector
    lack: Vector


def search(dual: Dual) -> Iterator[Candidate]:
    """Offer ever closer answers to a problem with some money due, short of the full price."""
    p, d = dual.problem.p, dual.problem.d
    # At γ = 0 every category is on the edge of its slab, so the first step counts them all as open.
    point: _Point | None = _evaluate(dual, np.zeros(2))
    for _ in range(_MOST_STEPS):
        if point is None:
            return
        give = dual.risk.give(p + point.delta * d)
        partly_open = give * (point.unclipped == point.delta)
        if (step := _step(dual, partly_open, point.lack)) is not None:
            # Moving δ itself meets the constraints more closely than any float γ can.
            change = partly_open * (step @ dual.normals) / d
            if np.abs(change).max() <= _LINEAR * point.delta.max():
                alpha, beta = (point.gamma + step).tolist()
                yield Candidate(clip(point.delta + change), alpha, beta)
        elif (step := _step(dual, give * _nearness(point), point.lack)) is None:
            return
        point = _advance(dual, point, step)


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
    clipped = distance > 0
    nearest = distance.min(where=clipped, initial=math.inf)
    return np.where(clipped, _LENT * np.fmax(nearest / distance, _LENT**2), 1.0)


def _advance(dual: Dual, start: _Point, step: Vector) -> _Point | None:
    """Go along the step to where the dual function has roughly stopped rising."""
    rise = float(step @ start.lack)
    short, long, length = 0.0, math.inf, 1.0
    for _ in range(_MOST_TRIALS):
        point = _evaluate(dual, start.gamma + length * step)
        rise_here = float(step @ point.lack)
        if _OVERSHOT * rise <= rise_here <= _FELL_SHORT * rise:
            return point
        short, long = (length, long) if rise_here > 0 else (short, length)
        if long == math.inf:
            length *= 4
        else:
            length = (short + long) / 2 if short else long / 3
    return None
