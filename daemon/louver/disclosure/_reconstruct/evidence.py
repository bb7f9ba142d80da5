"""What releases prove about d = q − p, before any guessing."""

import math
from typing import NamedTuple

import numpy as np

from louver.disclosure._problem import EPSILON, Vector

# Added to what may be 0 before dividing by it. Its square is still a normal float.
TINY = 1e-150

_PARTS = 1_000_000
# Shares that must keep their sum are rounded by less than one part, and seldom by more than this.
_ROUNDING = 0.6
# The solver's answer is exact to 1e-9; this leaves room to take differences across the interval.
_RELATIVE_BLUR = 1e-7
# A category has stopped if it did not move, although moving in proportion to the money would have
# moved it by this many times `blur`.
_CLEARLY_VISIBLE = 20


class Release(NamedTuple):
    """One sale as its buyer sees it. Rates and money are shares of the full price."""

    x: Vector
    """t − p, and exactly 0 where that may be only rounding."""
    blur: Vector
    """How far the unrounded x may be from `x`."""
    w: Vector
    money: float


class Bounds(NamedTuple):
    """The least and the most that d can be."""

    low: Vector
    high: Vector


class Estimate(NamedTuple):
    d: Vector
    variance: Vector


def observe(t: Vector, p: Vector, w: Vector, money: float) -> Release:
    """Read a release to the precision that it has: parts per million, or that of a float."""
    # Shares that were rounded one by one, then divided by their sum, have another total.
    reach = 3 + math.isqrt(t.size)
    parts = np.arange(_PARTS - reach, _PARTS + reach + 1.0)[:, None] * t
    whole = np.rint(parts)
    misfit = np.abs(parts - whole).max(axis=1)
    total = misfit.argmin()
    if misfit[total] < 16 * EPSILON * _PARTS:
        x = whole[total] / _PARTS - p
        blur = np.full(p.size, _ROUNDING / _PARTS)
        still = np.abs(x) < 1 / _PARTS - EPSILON
    else:
        x = t - p
        # A small move carries the errors of the large ones that it balances, and those of p + x.
        blur = _RELATIVE_BLUR * (np.abs(x) + 1e-3 * np.abs(x).max()) + 4 * EPSILON * p
        still = np.abs(x) <= blur
    x[still] = 0.0
    return Release(x, blur, w, money)


def bounds(p: Vector, releases: list[Release]) -> Bounds:
    """A category moves towards q and never past it, and one that has stopped has reached q."""
    *earlier, last = sorted(releases, key=lambda release: release.money)
    furthest, unpaid = last.x, last.w == 0
    reached = ~unpaid & (last.money == 1)
    for x, blur, w, money in earlier:
        furthest = np.where(np.abs(x) > np.abs(furthest), x, furthest)
        unpaid &= w == 0
        reached |= (w > 0) & (money == 1)
        if np.array_equal(w, last.w):
            blurs = blur + last.blur
            would_show = np.abs(last.x) * (1 - money / last.money) > _CLEARLY_VISIBLE * blurs
            reached |= would_show & (np.abs(last.x - x) <= blurs / _ROUNDING)
    # A category that has no rate and never moved is assumed to be withheld.
    reached |= unpaid & (furthest == 0)
    return Bounds(
        np.where(reached | (furthest > 0), furthest, -p),
        np.where(reached | (furthest < 0), furthest, 1 - p),
    )
