"""The informed buyer of a `tv` release.

Each side opens its categories in the order of their cost |d|/w. So every category that moved is
fully open, except the last on each side, and the money says how much those two still hold back
between them. A closed category costs more than the last on its side, whichever side that is.

That leaves most of the profile to a prior. The buyer does not know how owners differ from the
initial profile, so it tries a range of priors, and weighs each by the release.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._problem import Vector
from ._reconstruct_evidence import Bounds, Estimate, Release, chances, log_normal, summarise

# Each prior is a Weibull distribution of q with mean ∝ p^lean, and a shape that runs from mostly
# empty categories to a profile that is close to its mean.
_LEAN, _SHAPE = np.array(
    [(lean, shape) for lean in (0, 0.5, 1) for shape in (0.5, 1, 2)] + [(1, 5), (1, 25), (1, 500)]
).T[..., None, None]
_MEAN = np.vectorize(math.gamma)(1 + 1 / _SHAPE)
_SPLITS = (np.arange(12) + 0.5) / 12
_CANDIDATES, _STORIES = 12, 24
# Two quantiles that have the mean and the variance of a uniform distribution.
_QUANTILES = 0.5 + np.array([-1, 1])[:, None, None, None] / math.sqrt(12)
_TINY = 1e-150


class _Stories(NamedTuple):
    """Accounts of the release, one to a row. Each gives d where x is not 0, and both last costs."""

    d: Vector
    rising_cost: Vector
    falling_cost: Vector
    log_weight: Vector


def estimate(release: Release, p: Vector, known: Bounds) -> Estimate:
    x, blur, w, _ = release
    stories = _stories(release, known)
    moved, closed = x != 0, x == 0
    share = np.maximum(p, 1e-3 * p.mean()) ** _LEAN
    scale = share * (p.sum() / share.sum(axis=2, keepdims=True) / _MEAN)

    # A share is known no better than its rounding, and an empty one must not outweigh the rest.
    q = np.maximum(p + stories.d, p.mean() / 50)[:, moved]
    hazard = np.minimum((q / scale[..., moved]) ** _SHAPE, 300)
    weight = np.log(_SHAPE / q * hazard * np.exp(-hazard) + _TINY).sum(axis=2)
    weight += stories.log_weight

    rising = np.maximum(w * stories.rising_cost, known.low), known.high + blur
    falling = known.low - blur, np.minimum(-w * stories.falling_cost, known.high)
    sides = [
        _between((p + low)[..., closed], (p + high)[..., closed], scale[..., closed])
        for low, high in (rising, falling)
    ]
    mass, points = np.array([side[0] for side in sides]), np.array([side[1] for side in sides])
    # A category that equals its initial share is sold without moving, and explains itself.
    total = mass.sum(axis=0) + 1e-9
    points -= p[closed]
    chance = np.broadcast_to((mass / total / 2)[:, None], points.shape)
    mean = (chance * points).sum(axis=(0, 1))
    variance = (chance * (points - mean) ** 2).sum(axis=(0, 1))

    excess = stories.d.sum(axis=1) + mean.sum(axis=2)
    unsure = variance.sum(axis=2) + (np.abs(stories.d - x).sum(axis=1) / 10 + blur.max()) ** 2
    weight = chances(weight + np.log(total).sum(axis=2) + log_normal(excess, unsure))

    d, spread = summarise(stories.d, np.broadcast_to(weight.sum(axis=0)[:, None], stories.d.shape))
    # A closed category gets its mean, given Σd = 0: its median would leap from side to side.
    mean -= variance * (excess / unsure)[..., None]
    d[closed] = np.tensordot(weight, mean, 2)
    spread[closed] = np.tensordot(weight, variance + (mean - d[closed]) ** 2, 2)
    return Estimate(d, spread)


def _between(low: Vector, high: Vector, scale: Vector) -> tuple[Vector, Vector]:
    """Under each prior, the chance that q is in a range, and two points that stand for it there."""
    above_low, above_high = (np.exp(-((end.clip(min=0) / scale) ** _SHAPE)) for end in (low, high))
    mass = np.maximum(above_low - above_high, 0.0)
    above = (above_high + mass * _QUANTILES).clip(_TINY, 1.0)
    return mass, scale * (-np.log(above)) ** (1 / _SHAPE)


def _stories(release: Release, known: Bounds) -> _Stories:
    """Choose the last category of each side, and split between them the money not yet earned."""
    x, _, w, money = release
    unearned = max(float(w[x != 0].sum()) - money, 0.0)
    (up, up_room), (down, down_room) = (_last(release, known, side) for side in (1, -1))
    if not up.size or not down.size:
        return _Stories(x[None], np.zeros((1, 1)), np.zeros((1, 1)), np.zeros(1))

    # The axes are the rising category, the falling category and the split.
    least = np.maximum(unearned - down_room[1], up_room[0][:, None])
    most = np.minimum(unearned - down_room[0], up_room[1][:, None])
    held = least[..., None] + (most - least)[..., None] * _SPLITS
    last = np.array(np.broadcast_arrays(up[:, None, None], down[:, None], held)[:2]).reshape(2, -1)
    held = np.array([held, unearned - held]).reshape(2, -1)
    delta = (1 - held / w[last]).clip(1e-9, 1.0)
    d = (x[last] / delta).clip(known.low[last], known.high[last])
    cost = np.abs(d) / w[last]

    # The change of variables from the two d to the split of the money.
    room = (most - least).clip(min=0).repeat(_SPLITS.size) + 1e-12
    weight = room * (cost / delta).prod(axis=0) * (1 / cost).sum(axis=0)
    # Pick stories by a weight that shuns an absurd d, so that few are spent on one.
    caution = 1 / (1 + np.abs(d) * x.size).prod(axis=0) ** 2
    running = chances(np.log(weight * caution)).cumsum()
    picks = np.searchsorted(running, (np.arange(_STORIES) + 0.5) / _STORIES)

    whole = np.tile(x, (_STORIES, 1))
    whole[np.arange(_STORIES), last[:, picks]] = d[:, picks]
    rising_cost, falling_cost = cost[:, picks, None]
    return _Stories(whole, rising_cost, falling_cost, -np.log(caution[picks]))


def _last(release: Release, known: Bounds, side: int) -> tuple[NDArray[np.intp], Vector]:
    """The categories that may have opened last on a side; the least and most each holds back."""
    x, blur, w, _ = release
    index = np.flatnonzero((side * x > 0) & (w > 0))
    size, rate = np.abs(x[index]), w[index]
    dearest = ((size - blur[index]) / rate).max(initial=0.0)
    limit = np.abs(known.high if side > 0 else known.low)[index] + 2 * blur[index]
    room = rate * (1 - size / np.array([np.maximum(dearest * rate, size), limit]))
    best = np.argsort(room[0] - room[1], kind="stable")[:_CANDIDATES]
    return index[best], room[:, best]
