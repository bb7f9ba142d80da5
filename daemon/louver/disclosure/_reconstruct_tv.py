"""The informed buyer of a `tv` release.

Each side opens its categories in the order of their cost |d|/w. So every category that moved is
fully open, except the last on each side, and the money says how much those two still hold back
between them. A closed category costs more than the last on its side, whichever side that is.

That leaves most of the profile to the priors, so every one of them has its say.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._problem import Vector
from ._reconstruct_evidence import (
    SIDES,
    TINY,
    Bounds,
    Estimate,
    Release,
    chances,
    log_normal,
    summarise,
)
from ._reconstruct_priors import priors

_SPLITS = (np.arange(12) + 0.5) / 12
_CANDIDATES, _STORIES = 12, 12
_G = 1


class _Stories(NamedTuple):
    """Accounts of the release, one to a row. Each gives d where x is not 0, and both last costs."""

    d: Vector
    rising_cost: Vector
    falling_cost: Vector
    log_weight: Vector


def estimate(release: Release, p: Vector, known: Bounds) -> Estimate:
    x, blur, w, _ = release
    beliefs, _ = priors(release, p)
    stories = _stories(release, known)
    # From here on there is a row for each story under each prior.
    count = len(beliefs.scale)
    prior = beliefs.rows(np.tile(np.arange(count), len(stories.d)))
    d, rising_cost, falling_cost, weight = (table.repeat(count, axis=0) for table in stories)

    closed = x == 0
    most = np.array([known.high, -known.low])[:, None] + blur
    least = np.array([known.low, -known.high])[:, None]
    end = np.where(closed, most, SIDES * d + blur).clip(min=0)
    start = np.where(
        closed, np.maximum(w * np.array([rising_cost, falling_cost]), least), end - 2 * blur
    )
    start = start.clip(0, end)
    mass, size = prior.weigh(p, start, end)
    # A category that a story cannot explain counts heavily against it, but is no veto.
    total = mass.sum(axis=0) + 1e-6 * np.where(closed, 1.0, blur * x.size) + TINY
    chance = mass / total * closed
    mean = (chance * SIDES * size).sum(axis=0)
    variance = (chance * ((SIDES * size - mean) ** 2 + (size - start) ** 2 / 2)).sum(axis=0)

    excess = (d + mean).sum(axis=1)
    unsure = variance.sum(axis=1) + (np.abs(d - x).sum(axis=1) / 10 + blur.max()) ** 2
    weight += prior.log_odds[:, 0] + np.log(total).sum(axis=1) + log_normal(excess, unsure)
    # An error counts in proportion to ‖d‖₁, so it costs more where the owner is near p.
    weight -= _G * np.log((np.abs(d) + (chance * size).sum(axis=0)).sum(axis=1))
    weights = np.broadcast_to(chances(weight)[:, None], d.shape)
    # A closed category gets its mean given Σd = 0: its median would leap from side to side.
    d, between = summarise(d + mean - variance * (excess / unsure)[:, None], weights)
    return Estimate(d, between + (weights * variance).sum(axis=0))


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
    room = (most - least).clip(min=0).repeat(_SPLITS.size) + 1e-30
    weight = room * (cost * d / x[last]).prod(axis=0) * (1 / cost).sum(axis=0)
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
