"""What the buyer believes about q before it looks, and the arithmetic of weighing beliefs.

It does not know how owners differ from the initial profile, so it holds a range of priors and lets
the release choose. In each, the shares are independent logistic variables, and what would fall
below 0 is an empty category. The mean share is ∝ p^lean, and the sharpness is its centre over its
scale: at 0 half of the categories are empty, and at 4 a share is seldom far from its mean.

Arrays have a row for each category and a column for each hypothesis about the release. A first axis
of length two holds sizes |d|: first if the category is rising, then if it is falling.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._problem import EPSILON, Vector
from louver.disclosure._reconstruct.evidence import TINY, Release

SIDES = np.array([1.0, -1.0])[:, None, None]

# (lean, sharpness), for owners unlike the initial profile.
_BROAD = [(lean, sharpness) for lean in (0.5, 0, 1) for sharpness in (1.5, -0.5, 4)]
# The sharpness for owners very like it, who are taken to be five times rarer.
_CLOSE, _CLOSE_ODDS = (8, 30, 120), 0.2
# A few priors that span the range, for a first look.
SCOUTS = [0, 2, len(_BROAD) + 1]
# Opening all categories alike shows d = x/μ. A release that shows less than this much of a typical
# share suggests an owner closer still, and sharpens the close priors in proportion.
_FAINT = 1 / 240
# e to this power is negligible beside 1, and far from the slow arithmetic of underflow.
_FAR = 60.0


class Priors(NamedTuple):
    """A column for each prior."""

    centre: Vector
    """Of |d|, on each side."""
    scale: Vector
    log_odds: Vector
    """Corrected for the prior's density at Σq = 1, since the buyer already knows that sum."""
    ceiling: Vector
    """The size at which the share is 1, or 0."""

    def take(self, index: ArrayLike) -> "Priors":
        columns = np.asarray(index, np.intp)
        centre, scale, log_odds = (table.take(columns, axis=-1) for table in self[:3])
        return Priors(centre, scale, log_odds, self.ceiling)

    def weigh(self, start: Vector, end: Vector) -> tuple[Vector, Vector]:
        """The chance that |d| is from `start` to `end`, and its mean excess over `start` there."""
        width = np.maximum(end - start, 0.0)
        near, far = self._odds_below(start), self._odds_below(end)
        beyond = (end < self.ceiling) / (1 + far)
        mass = (1 / (1 + near) - beyond) * (width > 0)
        # By parts: the area under the survival function, less that of what lies beyond the end.
        area = self.scale * np.log1p((far - near) / (near * (1 + far))) - width * beyond
        return mass, np.minimum(np.abs(area / (mass + TINY)), width)

    def _odds_below(self, size: Vector) -> Vector:
        odds: Vector = np.exp(((size - self.centre) / self.scale).clip(-_FAR, _FAR))
        return odds


def priors(release: Release, p: Vector) -> Priors:
    typical = float(p.sum()) / p.size
    shown = float(np.abs(release.x).sum()) / p.size / release.money
    closer = max(_FAINT * typical / shown, 1.0)
    lean, sharpness = np.array(_BROAD + [(1, closer * each) for each in _CLOSE]).T
    p = p[:, None]
    relative = (p + EPSILON) ** lean
    relative *= p.size / relative.sum(axis=0)
    # As in a count, a smaller share varies more for its size.
    sharpness = sharpness * np.sqrt(relative)
    scale = typical * relative / np.logaddexp(0, sharpness)
    log_odds = np.log((scale * scale).sum(axis=0)) / 2
    log_odds[len(_BROAD) :] += math.log(_CLOSE_ODDS)
    return Priors(SIDES * (scale * sharpness - p), scale, log_odds, np.array([1 - p, p]))


def doubt(blur: Vector) -> Vector:
    """The chance of a share that a hypothesis cannot explain: very small, but never 0."""
    return 1e-6 * blur.size * blur + TINY


def variance_within(excess: Vector) -> Vector:
    """The variance of a size with this mean excess: between excess²/3 and a tail's excess²."""
    return excess * excess / 2


def log_normal(miss: Vector, variance: Vector) -> Vector:
    """The log density of a normal distribution, `miss` away from its mean."""
    return (miss * miss / variance + np.log(2 * math.pi * variance)) / -2


def chances(log_weights: Vector) -> Vector:
    """Weights that sum to one. They are equal if nothing explains the release."""
    finite = np.where(np.isfinite(log_weights), log_weights, -1 / TINY)
    weights: Vector = np.exp(np.maximum(finite - finite.max(), -_FAR))
    weights /= weights.sum()
    return weights
