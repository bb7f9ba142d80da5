"""The informed buyer of a `tv` release.

Each side opens its categories in the order of their cost |d|/w. So every category that moved is
fully open, except the last on each side, and the money says how much those two still hold back
between them. A closed category costs more than the last on its side, whichever side that is.

A scenario says which two were last, and how they split that money. The priors still decide most of
the profile, so the buyer averages over a few scenarios under every prior.
"""

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._problem import Vector
from louver.disclosure._reconstruct.evidence import TINY, Bounds, Estimate, Release
from louver.disclosure._reconstruct.priors import (
    SIDES,
    chances,
    doubt,
    log_normal,
    priors,
    variance_within,
)

# The number of scenarios to draw, of splits to draw from, and of candidates on each side. With
# fewer scenarios, the estimate jumps as the money grows.
_SCENARIOS, _SPLITS, _CANDIDATES = 24, 16, 12


def estimate(release: Release, p: Vector, known: Bounds) -> Estimate:
    room = np.array([known.high, -known.low])
    x, blur, w = (row[:, None] for row in release[:3])
    beliefs, (d, weight) = priors(release, p), _scenarios(release, room.max(axis=0))
    count = beliefs.log_odds.size
    prior = beliefs.take(np.arange(count * weight.size) % count)

    closed, size = x == 0, SIDES * d
    highest_cost = (size / w).max(axis=1, keepdims=True, where=w > 0, initial=0.0)
    start = np.maximum(np.where(closed, w * highest_cost, size - blur), 0.0).repeat(count, axis=2)
    end = (np.where(closed, room[..., None], size) + blur).repeat(count, axis=2)
    d, weight = d.repeat(count, axis=1), weight.repeat(count)
    mass, excess = prior.weigh(start, end)
    total = mass[0] + mass[1] + doubt(np.where(closed, 1 / p.size, blur))
    chance, size = mass * (closed / total), start + excess
    rise, fall = chance * size
    variance = (chance * (size * size + variance_within(excess))).sum(axis=0) - (rise - fall) ** 2
    # A scenario also represents similar ones, so what it adds to x has some variance.
    variance = np.abs(variance) + ((d - x) / _SCENARIOS) ** 2

    mean = d + rise - fall
    miss, unsure = mean.sum(axis=0), variance.sum(axis=0) + blur[0] ** 2
    weight += prior.log_odds + np.log(total).sum(axis=0) + log_normal(miss, unsure)
    # An error counts in proportion to ‖d‖₁, so it costs more where the owner is near p.
    weights = chances(weight - np.log((rise + fall + np.abs(d)).sum(axis=0)))
    # Each category gets its mean given Σd = 0: a closed one's median would jump from side to side.
    mean -= variance * (miss / unsure)
    return Estimate(mean @ weights, variance @ weights)


def _scenarios(release: Release, room: Vector) -> tuple[Vector, Vector]:
    """A column of d for each scenario, 0 where closed, and its log weight before the priors."""
    x, _, w, money = release
    unearned = w @ (x != 0) - money
    (up, up_holds), (down, down_holds) = (_may_be_last(release, room, side) for side in (1, -1))
    if not (up.size and down.size and unearned > 0):
        return x[:, None], np.zeros(1)

    # What the rising category holds back, by rising category, falling category and split.
    least = np.maximum(up_holds[0, :, None], unearned - down_holds[1])[..., None]
    ways = np.minimum(up_holds[1, :, None], unearned - down_holds[0])[..., None] - least
    held = least + ways * _evenly(_SPLITS)
    i, j, _ = np.unravel_index(np.arange(held.size), held.shape)
    last, held = np.array([up[i], down[j]]), np.array([held.ravel(), unearned - held.ravel()])
    delta = np.maximum(1 - held / w[last], np.abs(x[last]) / room[last])
    size = np.abs(x[last]) / delta

    # The change of variables from the two d to the split of the money.
    cost = size / w[last]
    weight = (cost[0] + cost[1]) / (delta[0] * delta[1])
    weight *= np.maximum(ways, TINY).repeat(_SPLITS)
    # Give less weight to a d far above the typical share, so that few draws are used on it.
    caution = (1 + size * x.size).prod(axis=0) ** -2
    drawn = np.searchsorted(chances(np.log(weight * caution)).cumsum(), _evenly(_SCENARIOS))
    d = x[:, None].repeat(_SCENARIOS, axis=1)
    d[last[:, drawn], np.arange(_SCENARIOS)] = SIDES[:, 0] * size[:, drawn]
    return d, -np.log(caution[drawn])


def _may_be_last(release: Release, room: Vector, side: int) -> tuple[NDArray[np.intp], Vector]:
    """A side's likeliest last categories, and the least and the most money each would hold back.

    The last one costs as much as any on its side, and stays within its bounds.
    """
    x, blur, w, _ = release
    index = np.flatnonzero((side * x > 0) & (w > 0))
    size, rate, blur = side * x[index], w[index], blur[index]
    highest_cost = ((size - blur) / rate).max(initial=0.0)
    holds = rate - rate * size / np.array(
        [np.maximum(highest_cost * rate, size), room[index] + blur]
    )
    best = (holds[0] - holds[1]).argsort(kind="stable")[:_CANDIDATES]
    return index[best], holds[:, best]


def _evenly(count: int) -> Vector:
    """The midpoints of `count` equal parts of the range 0 to 1."""
    return np.arange(0.5, count) / count
