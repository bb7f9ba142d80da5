"""What the buyer believes about q before it looks, which is as little as will do.

It does not know how owners differ from the initial profile, so it holds a range of priors and lets
the release choose. In each, the shares are independent Weibull variables with a mean ∝ p^lean.
The shape runs from profiles that are mostly empty to those that stay close to their mean.
"""

import math
from typing import NamedTuple

import numpy as np

from ._problem import Vector
from ._reconstruct_evidence import SIDES, TINY, Release

_BROAD = [(lean, shape) for lean in (0.5, 0, 1) for shape in (1, 0.55, 1.6, 2.6)]
# Owners very like the initial profile: how many times larger d is than the release suggests.
_CLOSE = (30, 8, 2)
_CLOSE_ODDS = 0.2
# NumPy has no gamma function.
_POWERS = np.append(0, np.geomspace(1e-3, 6, 400))
_LOG_GAMMA = np.array([math.lgamma(1 + power) for power in _POWERS])


class Priors(NamedTuple):
    """A row for each prior, and a column for each category."""

    scale: Vector
    shape: Vector
    empty: Vector
    """The chance of a share of exactly 0. Real profiles have many, and a density has none."""
    log_odds: Vector
    """One column: the weight of the prior, over its density at Σq = 1, which the buyer knows."""

    def rows(self, index: object) -> "Priors":
        return Priors(*(table[index] for table in self))  # type: ignore[call-overload]

    def weigh(self, p: Vector, start: Vector, end: Vector) -> tuple[Vector, Vector]:
        """The chance that |d| is from `start` to `end`, and its mean there, on each of `SIDES`."""
        near, far = (self._above(p + SIDES * size) for size in (start, end))
        mass, both = np.abs(near - far), near + far + TINY
        # The mean lies at the middle quantile of a narrow range, and at 1/e of an exponential tail.
        above = both / 2 - (0.5 - 1 / math.e) * mass * mass / both
        q = self.scale * np.abs(np.log(above)) ** (1 / self.shape)
        size = np.minimum(np.maximum(SIDES * (q - p), start), end)

        mass *= 1 - self.empty
        empty = self.empty * ((start[1] <= p) & (p <= end[1]) & (start[1] < end[1]))
        mass[1] += empty
        size[1] += (p - size[1]) * empty / (mass[1] + TINY)
        return mass, size

    def _above(self, q: Vector) -> Vector:
        # Powers that underflow or overflow are slow, and the far tail does not matter.
        exponent = self.shape * np.log(np.maximum(q, TINY) / self.scale)
        above: Vector = np.exp(-np.exp(exponent.clip(-100, 5.5)))
        return above


def priors(release: Release, p: Vector) -> tuple[Priors, int]:
    """The range of priors, and the one to try first."""
    typical = float(p.mean())
    suggested = float(np.abs(release.x).mean()) / release.money
    close = [(1, max(typical / (suggested * times), 120 / times)) for times in _CLOSE]
    lean, shape = np.array(_BROAD + close).T[..., None]
    mean = np.maximum(p, 1e-9 * typical) ** lean
    mean *= typical / mean.mean(axis=1, keepdims=True)
    # As in a count, a smaller share varies more for its size.
    shape = np.maximum(shape * np.sqrt(mean / typical), 0.4)
    first, second = (np.interp(power / shape, _POWERS, _LOG_GAMMA) for power in (1, 2))
    scale = mean * np.exp(-first)
    empty = -np.expm1(-((np.minimum(mean, typical) / 20 / scale) ** shape)) / 2

    relative_variance = np.where(shape < 20, np.expm1(second - 2 * first), 1.6 / shape**2)
    log_odds = np.log((mean**2 * relative_variance).sum(axis=1, keepdims=True)) / 2
    log_odds[len(_BROAD) :] += math.log(_CLOSE_ODDS)
    # Small sales show less than their share of d, but seldom by this much.
    is_close = suggested / release.money**0.75 < typical / 30
    return Priors(scale, shape, empty, log_odds), len(_BROAD) + 1 if is_close else 0
