"""The informed buyer of a `tv` release.

Each side opens its categories in the order of their cost |d|/w. So every category that moved is
fully open, except the last on each side, and the money says how much those two still hold back.
A closed category costs more than the last on its side, whichever side that is.

That leaves most of the profile to the priors, so every one of them has its say.
"""

import math

import numpy as np

from .._problem import Vector
from .evidence import Bounds, Estimate, Release
from .priors import SIDES, chances, doubt, log_normal, priors, variance_within


def estimate(release: Release, p: Vector, known: Bounds) -> Estimate:
    beliefs = priors(release, p)
    room = np.array([known.high, -known.low])
    d = _opened(release, room)
    blur, w, closed = release.blur[:, None], release.w[:, None], (d == 0)[:, None]
    size = SIDES * d[:, None]
    dearest = (size / w).max(axis=1, keepdims=True, where=w > 0, initial=0.0)

    start = np.where(closed, np.maximum(w * dearest, -room[::-1, :, None]), size - blur)
    end = np.where(closed, room[..., None], size) + blur
    mass, excess = beliefs.weigh(np.maximum(start, 0.0), end)
    total = mass[0] + mass[1] + doubt(np.where(closed, 1 / d.size, blur))
    chance, size = mass * (closed / total), start + excess
    rise, fall = moves = chance * size
    mean = rise - fall
    variance = np.abs((moves * size + chance * variance_within(excess)).sum(axis=0) - mean * mean)

    miss, unsure = mean.sum(axis=0) + d.sum(), variance.sum(axis=0) + blur[0] ** 2
    weight = beliefs.log_odds + np.log(total).sum(axis=0) + log_normal(miss, unsure)
    # An error counts in proportion to ‖d‖₁, so it costs more where the owner is near p.
    weights = chances(weight - np.log((rise + fall).sum(axis=0) + np.abs(d).sum()))
    # A closed category gets its mean given Σd = 0: its median would leap from side to side.
    return Estimate(d + (mean - variance * (miss / unsure)) @ weights, variance @ weights)


def _opened(release: Release, room: Vector) -> Vector:
    """The d of each category that moved: its x, and more if it was probably the last to open."""
    x, blur, w, money = release
    up, down = sides = [np.flatnonzero(w * moved) for moved in (x > 0, x < 0)]
    unearned = w @ (x != 0) - money
    if not (up.size and down.size and unearned > 0):
        return x
    # The least and the most money that a category holds back if it is the last: it then costs
    # as much as any on its side, and stays within its bounds.
    size = np.abs(x)
    cost = (size - blur) / w
    least = w - (size + blur) / np.where(x > 0, cost[up].max(), cost[down].max())
    least, most = np.maximum(least, 0.0), w - w * (size - blur) / (room.max(axis=0) + blur)
    # A pair is as likely as the range of ways in which it can split the money between them.
    ways = np.minimum(most[up, None], unearned - least[down])
    ways -= np.maximum(least[up, None], unearned - most[down])
    ways = np.maximum(ways, 0.0)
    odds = ways.sum(axis=1), ways.sum(axis=0)
    i, j = (side[each.argmax()] for side, each in zip(sides, odds, strict=True))

    # Let both hold back the same mass m, as they must if no category is closed. The money gives
    # Σ w·m/(|x| + m) = unearned over the two, which is a·m² + b·m = c.
    a = w[i] + w[j] - unearned
    b = (w[i] - unearned) * size[j] + (w[j] - unearned) * size[i]
    c = unearned * size[i] * size[j]
    if a <= 0:
        return x
    m = (math.sqrt(b * b + 4 * a * c) - b) / (2 * a)
    d = x.copy()
    for last, each in zip((i, j), odds, strict=True):
        if 2 * each.max() > each.sum():
            d[last] = math.copysign(min(size[last] + m, room[:, last].max()), x[last])
    return d
