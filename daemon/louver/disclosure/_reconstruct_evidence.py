"""What releases prove about d = q − p before any guessing, and the tools that the guesses share."""

import math
from typing import NamedTuple

import numpy as np

from ._problem import EPSILON, Vector

# Arrays with a first axis of two hold sizes, |d| or |x|: as if rising, then as if falling.
SIDES = np.array([1.0, -1.0])[:, None, None]
TINY = 1e-150

_PARTS = 1_000_000
# Shares that must keep their sum are rounded by less than one part, and seldom by more than this.
_ROUNDING = 0.6
# The solver's answer is exact to 1e-9; this leaves room to take differences across the interval.
_RELATIVE_BLUR = 1e-7


class Release(NamedTuple):
    """One sale as its buyer sees it. Rates and money are shares of the full price."""

    x: Vector
    """t − p, and exactly 0 where that cannot be told from rounding."""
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
    parts = np.arange(_PARTS - reach, _PARTS + reach + 1)[:, None] * t
    misfit = np.abs(parts - parts.round()).max(axis=1)
    if misfit.min() < 1e-8:
        x = parts[misfit.argmin()].round() / _PARTS - p
        blur = np.full_like(p, _ROUNDING / _PARTS)
        still = np.abs(x) < 0.999 / _PARTS
    else:
        x = t - p
        blur = _RELATIVE_BLUR * (np.abs(x) + 1e-3 * np.abs(x).max()) + 4 * EPSILON * p
        still = np.abs(x) <= blur
    return Release(np.where(still, 0.0, x), blur, w, money)


def bounds(p: Vector, releases: list[Release]) -> Bounds:
    """A category moves towards q and never past it, and one that has stopped has reached q."""
    x = np.array([release.x for release in releases])
    furthest = x[np.abs(x).argmax(axis=0), np.arange(p.size)]
    low, high = np.where(furthest > 0, furthest, -p), np.where(furthest < 0, furthest, 1 - p)

    reached = np.zeros(p.size, np.bool_)
    *earlier, last = sorted(releases, key=lambda release: release.money)
    for release in earlier:
        if np.array_equal(release.w, last.w):
            blur = release.blur + last.blur
            would_show = np.abs(last.x) * (last.money - release.money) > 20 * blur * last.money
            reached |= would_show & (np.abs(last.x - release.x) <= 1.5 * blur)
    for release in releases:
        if release.money == 1:
            reached |= release.w > 0
    withheld = (furthest == 0) & ~np.any([release.w for release in releases], axis=0)
    known = reached | withheld
    return Bounds(np.where(known, furthest, low), np.where(known, furthest, high))


def summarise(values: Vector, weights: Vector) -> Estimate:
    """The weighted median of each column, which errs least in ‖·‖₁, and the spread around it."""
    order, columns = values.argsort(axis=0), np.arange(values.shape[1])
    running = weights[order, columns].cumsum(axis=0)
    median = values[order[(running >= running[-1] / 2).argmax(axis=0), columns], columns]
    return Estimate(median, (weights * (values - median) ** 2).sum(axis=0) / running[-1])


def log_normal(miss: Vector, variance: Vector) -> Vector:
    """The log density of a normal distribution, `miss` away from its mean."""
    return -(miss * miss / variance + np.log(2 * math.pi * variance)) / 2


def chances(log_weights: Vector) -> Vector:
    """Weights that sum to one. They are equal if nothing explains the release."""
    finite = np.where(np.isfinite(log_weights), log_weights, -1e300)
    weights: Vector = np.exp(finite - finite.max())
    return weights / weights.sum()
