"""The privacy functions. Each is a sum over categories of a convex term that is least at t = p.

They are written in x = t − p, which keeps its precision when t is very close to p.
"""

from abc import ABC, abstractmethod

import numpy as np

from ._problem import Vector


class Risk(ABC):
    """What it takes to report a risk and to certify a minimum of it."""

    divides_by_initial = False
    infinite_at_zero = False

    @abstractmethod
    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        """f(t, p)."""

    @abstractmethod
    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        """f′ in each category, taken on the side of p where d points."""


class SmoothRisk(Risk):
    """A strictly convex risk with f′(0) = 0, which the paper's general lemma solves."""

    @abstractmethod
    def shift(self, slope: Vector, p: Vector) -> Vector:
        """The x at which f′ equals `slope`; infinite if f′ never gets there."""

    @abstractmethod
    def give(self, t: Vector) -> Vector | float:
        """1/f″: how far x moves for a unit of slope."""


class SquaredEuclidean(SmoothRisk):
    """Σ (t − p)²."""

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return float(x @ x)

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return 2 * x

    def shift(self, slope: Vector, p: Vector) -> Vector:
        return slope / 2

    def give(self, t: Vector) -> float:
        return 0.5


class KullbackLeibler(SmoothRisk):
    """Σ t·ln(t/p), taken as Σ t·ln(t/p) − x: the same, as Σx = 0, but with no negative term."""

    divides_by_initial = True

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        terms = np.where(t > 0, t * _log_ratio(x, t, p), 0.0) - x
        return max(float(terms.sum()), 0.0)

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return np.log1p(x / p)

    def shift(self, slope: Vector, p: Vector) -> Vector:
        return p * np.expm1(slope)

    def give(self, t: Vector) -> Vector:
        return t


class ItakuraSaito(SmoothRisk):
    """Σ t/p − ln(t/p) − 1, which is infinite once any t is 0."""

    divides_by_initial = True
    infinite_at_zero = True

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return max(float((x / p - _log_ratio(x, t, p)).sum()), 0.0)

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return x / p / (p + x)

    def shift(self, slope: Vector, p: Vector) -> Vector:
        relative = slope * p
        return p * (relative / np.maximum(1 - relative, 0.0))

    def give(self, t: Vector) -> Vector:
        return t * t


class TotalVariation(Risk):
    """½ Σ |t − p|."""

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return float(np.abs(x).sum()) / 2

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return np.copysign(0.5, d)


def _log_ratio(x: Vector, t: Vector, p: Vector) -> Vector:
    """ln(t/p), from x where t is near p and from t where it is near 0."""
    relative = x / p
    return np.where(relative > -0.5, np.log1p(relative), np.log(t / p))


BY_NAME: dict[str, Risk] = {
    "sed": SquaredEuclidean(),
    "kl": KullbackLeibler(),
    "isd": ItakuraSaito(),
    "tv": TotalVariation(),
}
RISKS: tuple[str, ...] = tuple(BY_NAME)
