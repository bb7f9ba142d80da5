"""The named privacy functions. Each is least at t = p, and never falls along a ray from there.

They are written in x = t − p, which keeps its precision when t is very close to p.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from louver.disclosure._problem import EPSILON, Mask, Matrix, Vector

# The relative error in δ that the certificate accepts.
A_LITTLE = 1e-10


class Risk(ABC):
    """What is needed to report a risk and to certify its minimum."""

    divides_by_initial = False
    infinite_at_zero = False

    @abstractmethod
    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        """f(t, p)."""

    def among(self, moving: Mask, p: Vector) -> "Risk":
        """The same risk, as a function of some categories while the others stay at p."""
        return self


class SlopedRisk(Risk):
    """A risk whose slopes prove a minimum."""

    @abstractmethod
    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        """f′ in each category, taken on the side of p where d points."""

    def slopes_around(self, x: Vector, p: Vector, d: Vector) -> tuple[Vector, Vector]:
        """f′ for a little less disclosure, and for a little more."""
        return self.slope(x * (1 - A_LITTLE), p, d), self.slope(x * (1 + A_LITTLE), p, d)


class SmoothRisk(SlopedRisk):
    """A sum of strictly convex terms, one per category, which the paper's general lemma solves."""

    @abstractmethod
    def shift(self, slope: Vector, p: Vector) -> Vector:
        """The x at which f′ equals `slope`; infinite if f′ never gets there."""

    @abstractmethod
    def give(self, x: Vector, p: Vector) -> Vector | float:
        """1/f″: how far x moves for a unit of slope."""


class SquaredEuclidean(SmoothRisk):
    """Σ (t − p)²."""

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return float(x.dot(x))

    def terms(self, x: Vector, t: Vector, p: Vector) -> Vector:
        return x * x

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return x + x

    def shift(self, slope: Vector, p: Vector) -> Vector:
        return slope * 0.5

    def give(self, x: Vector, p: Vector) -> float:
        return 0.5


class Euclidean(SquaredEuclidean):
    """√Σ (t − p)². Its minimiser is that of its square, whose slopes it keeps."""

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return math.sqrt(x @ x)


class KullbackLeibler(SmoothRisk):
    """Σ t·ln(t/p), taken as Σ t·ln(t/p) − x: the same, as Σx = 0, but with no negative term."""

    divides_by_initial = True

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return max(float(np.add.reduce(self.terms(x, t, p))), 0.0)

    def terms(self, x: Vector, t: Vector, p: Vector) -> Vector:
        # Where t is so near 0 that x cannot show it, t·ln(t/p) is negligible compared with x.
        terms: Vector = t * np.log1p(np.maximum(x / p, EPSILON - 1)) - x
        return terms

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return np.log1p(x / p)

    def shift(self, slope: Vector, p: Vector) -> Vector:
        return p * np.expm1(slope)

    def give(self, x: Vector, p: Vector) -> Vector:
        return p + x


class ItakuraSaito(SmoothRisk):
    """Σ t/p − ln(t/p) − 1, which is infinite once any t is 0."""

    divides_by_initial = True
    infinite_at_zero = True

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return max(float(np.add.reduce(self.terms(x, t, p))), 0.0)

    def terms(self, x: Vector, t: Vector, p: Vector) -> Vector:
        relative = x / p
        return relative - np.where(relative > -0.5, np.log1p(relative), np.log(t / p))

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return x / p / (p + x)

    def shift(self, slope: Vector, p: Vector) -> Vector:
        relative = slope * p
        return p * (relative / np.maximum(1 - relative, 0.0))

    def give(self, x: Vector, p: Vector) -> Vector:
        return np.square(p + x)


class TotalVariation(SlopedRisk):
    """½ Σ |t − p|."""

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return float(np.add.reduce(np.abs(x))) / 2

    def terms(self, x: Vector, t: Vector, p: Vector) -> Vector:
        return np.abs(x) / 2

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return np.copysign(0.5, d)


class Cosine(SlopedRisk):
    """1 − cos(t, p). Its slopes omit a positive factor, which does not move the minimum."""

    def __init__(self, at_rest: float = 0.0) -> None:
        self.at_rest = at_rest  # Σ p² over the categories that were left out.

    def among(self, moving: Mask, p: Vector) -> "Cosine":
        return Cosine(float(p[~moving] @ p[~moving]))

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        # As sin²/(1 + cos), which keeps its precision at a small angle.
        across = x - (x @ p) / (p @ p) * p
        return float((across @ across) / (t @ t) / (1 + (t @ p) / math.sqrt((t @ t) * (p @ p))))

    def stretch(self, x: Vector, p: Vector) -> tuple[float, float]:
        """The κ for which t − (1 + κ)·p is at right angles to t, and the size of its terms."""
        t = p + x
        overlap = p @ t + self.at_rest
        return float(x @ t / overlap), float(np.abs(x) @ t / overlap)

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return 2 * (x - self.stretch(x, p)[0] * p)

    def slopes_around(self, x: Vector, p: Vector, d: Vector) -> tuple[Vector, Vector]:
        return either_side(self.slope(x, p, d), 2 * (np.abs(x) + self.stretch(x, p)[1] * p), d)


class Mahalanobis(SlopedRisk):
    """(t − p)ᵀ Σ⁻¹ (t − p), given Σ⁻¹."""

    def __init__(self, precision: Matrix) -> None:
        self.precision = precision

    def among(self, moving: Mask, p: Vector) -> "Mahalanobis":
        return Mahalanobis(self.precision[np.ix_(moving, moving)])

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return max(float(x @ self.precision @ x), 0.0)

    def slope(self, x: Vector, p: Vector, d: Vector) -> Vector:
        return 2 * (self.precision @ x)

    def slopes_around(self, x: Vector, p: Vector, d: Vector) -> tuple[Vector, Vector]:
        return either_side(self.slope(x, p, d), 2 * (np.abs(self.precision) @ np.abs(x)), d)


class Hamming(Risk):
    """The number of categories where t ≠ p."""

    def value(self, x: Vector, t: Vector, p: Vector) -> float:
        return float(np.count_nonzero(x))


def either_side(slope: Vector, size: Vector, d: Vector) -> tuple[Vector, Vector]:
    """How far a slope whose terms add up to `size` can move when every δ changes a little."""
    margin = np.copysign(A_LITTLE * size, d)
    return slope - margin, slope + margin


BY_NAME: dict[str, Risk] = {
    "sed": SquaredEuclidean(),
    "kl": KullbackLeibler(),
    "isd": ItakuraSaito(),
    "tv": TotalVariation(),
    "euclidean": Euclidean(),
    "cosine": Cosine(),
    "hamming": Hamming(),
}
RISKS: tuple[str, ...] = (*BY_NAME, "mahalanobis")
# The search for the fewest categories can take time that is exponential in their number.
HAMMING_MOST_CATEGORIES = 40
