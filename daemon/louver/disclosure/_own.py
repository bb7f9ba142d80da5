"""A caller's own privacy function, in the form that the solvers use.

The caller's code always gets fresh arrays of all the categories, so it may close over weights of
its own, and cannot disturb the search by writing to its arguments.
"""

import copy
import math
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._errors import InvalidProblem
from louver.disclosure._problem import EPSILON, Mask, Vector
from louver.disclosure._risks import A_LITTLE, Risk, SmoothRisk

PrivacyFunction = Callable[[Vector, Vector], float]

# The step in δ for a numerical derivative: about the cube root of the rounding error.
_STEP = 1e-5


@dataclass(frozen=True, slots=True, kw_only=True)
class Separable:
    """A privacy function that is a sum of strictly convex terms, and least at `initial`.

    Each part takes two arrays and returns one, all with one number for each category. This is
    Pearson's χ²:

        Separable(
            terms=lambda t, p: (t - p) ** 2 / p,
            slopes=lambda t, p: 2 * (t - p) / p,
            inverse=lambda slope, p: p + slope * p / 2,
        )
    """

    terms: Callable[[Vector, Vector], ArrayLike]
    """From `apparent` and `initial`, the terms that add up to the risk."""
    slopes: Callable[[Vector, Vector], ArrayLike]
    """From `apparent` and `initial`, the derivative of each term in `apparent`."""
    inverse: Callable[[Vector, Vector], ArrayLike]
    """From slopes between those at `initial` and `actual`, and `initial`, the `apparent` there."""

    def __post_init__(self) -> None:
        for field in fields(self):
            if not callable(getattr(self, field.name)):
                raise InvalidProblem(
                    f"{field.name} is not callable. Give a function of two arrays."
                )


class _OwnRisk(Risk):
    def __init__(self, q: Vector, p: Vector) -> None:
        self.initial = p
        self.least, self.most = np.minimum(q, p), np.maximum(q, p)
        self.moving: Mask | slice = slice(None)

    def among(self, moving: Mask, p: Vector) -> Self:
        part = copy.copy(self)
        part.moving = moving
        return part

    def _apparent(self, x: Vector) -> Vector:
        t = self.initial.copy()
        t[self.moving] += x
        return np.minimum(np.maximum(t, self.least), self.most)


class SeparableRisk(_OwnRisk, SmoothRisk):
    """A `Separable`, minus the slope that all categories share at t = p. Σx = 0 allows that."""

    def __init__(self, parts: Separable, q: Vector, p: Vector) -> None:
        super().__init__(q, p)
        self.parts, self.differs = parts, q != p
        self.at_initial = self._call("slopes", p)
        self.lowest, self.highest = (
            self._call("slopes", self.least),
            self._call("slopes", self.most),
        )
        start, rise = self.at_initial[self.differs], (self.highest - self.lowest)[self.differs]
        if start.size and not np.ptp(start) <= 1e-9 * (np.abs(start).max() + np.abs(rise).min()):
            raise InvalidProblem(
                "risk.slopes is not the same finite number in every category at initial. "
                "Give a function that is least where apparent equals initial."
            )
        if (rise < -A_LITTLE * np.abs(start)).any():
            raise InvalidProblem("risk.slopes falls as a share rises. Give convex terms.")

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return float(self._call("terms", t).sum())

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        slopes = self._call("slopes", self._apparent(x)) - self.at_initial
        return np.where(self.differs, slopes, 0.0)[self.moving]

    def slopes_around(self, x: Vector, p: Vector, d: Vector) -> tuple[Vector, Vector]:
        # The caller works in t, where a small x is lost in the rounding of p.
        margin = A_LITTLE * x + np.copysign(64 * EPSILON * p, d)
        noise = np.copysign(64 * EPSILON * np.abs(self.at_initial[self.moving]), d)
        return self.slope(x - margin, p, d) - noise, self.slope(x + margin, p, d) + noise

    def shift(self, slope: Vector, p: Vector) -> Vector:
        wanted = self.at_initial.copy()
        wanted[self.moving] += np.nan_to_num(slope)
        t = self._call("inverse", np.minimum(np.maximum(wanted, self.lowest), self.highest))
        # Beyond either end of its range, a category is exactly closed or exactly fully open.
        x = np.where(wanted < self.lowest, -np.inf, np.where(wanted > self.highest, np.inf, t))
        return x[self.moving] - p

    def give(self, x: Vector, p: Vector) -> Vector:
        span = (self.most - self.least)[self.moving]
        below, above = self._apparent(x - _STEP * span), self._apparent(x + _STEP * span)
        rise = self._call("slopes", above) - self._call("slopes", below)
        return np.where(rise > 0, (above - below) / rise, 0.0)[self.moving]

    def _call(self, part: str, first: Vector) -> Vector:
        answer = np.asarray(getattr(self.parts, part)(first.copy(), self.initial.copy()))
        if answer.shape != first.shape or answer.dtype.kind not in "fiu":
            raise InvalidProblem(f"risk.{part} must return one number for each category.")
        if (undefined := np.isnan(answer) & (self.differs | (part == "terms"))).any():
            raise InvalidProblem(
                f"risk.{part} gave NaN for category {undefined.argmax()}. "
                "Define it for every share from initial to actual, 0 included."
            )
        return answer.astype(np.float64, copy=False)


class ConvexRisk(_OwnRisk):
    """A plain function, known only by its values."""

    def __init__(self, function: PrivacyFunction, q: Vector, p: Vector) -> None:
        super().__init__(q, p)
        self.function = function

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        answer = np.asarray(self.function(t.copy(), self.initial.copy()))
        if answer.ndim or answer.dtype.kind not in "fiu":
            raise InvalidProblem("risk must return a single number. Add up its terms.")
        if math.isnan(answer):
            raise InvalidProblem(
                "risk gave NaN. Define it for every share from initial to actual, 0 included."
            )
        return float(answer)

    def at(self, x: Vector) -> float:
        return self.value(x, self._apparent(x), self.initial)

    def derivatives(self, delta: Vector, d: Vector) -> tuple[Vector, Vector]:
        """The first two derivatives in each δ, from a parabola through three points in [0, 1]."""
        first, second, x = np.zeros_like(d), np.zeros_like(d), delta * d
        here, shares = self.at(x), self._apparent(x)[self.moving]
        for i in np.flatnonzero(d):
            # Close to a share of 0 a logarithm bends sharply, and the step must be shorter.
            size = np.clip(1e-3 * shares[i] / abs(d[i]), _STEP / 1e3, _STEP)
            inward = size if delta[i] < 0.5 else -size
            other = -inward if size <= delta[i] <= 1 - size else 2 * inward
            chords = []
            for step in (inward, other):
                x[i] = (delta[i] + step) * d[i]
                chords.append((self.at(x) - here) / step)
            x[i] = delta[i] * d[i]
            second[i] = 2 * (chords[1] - chords[0]) / (other - inward)
            first[i] = chords[0] - second[i] * inward / 2
        return first, second

    def tolerance(self, share: float, d: Vector) -> float:
        """The excess risk that is accepted, for an offer of this share of the full price."""
        nothing, alike, half = (self.at(part * d) for part in (0.0, min(share, 0.99), 0.5))
        # The function's rounding is about the effect of a last-digit change in its argument.
        t = self._apparent(d / 2)
        nudged = [t * (1 + 16 * EPSILON * way) for way in (1, np.sign(t - self.initial))]
        noise = max(abs(self.value(d, near, self.initial) - half) for near in nudged)
        rounding = (noise + 16 * EPSILON * abs(half)) / _STEP
        return 1e-5 * (alike - nothing) + rounding
