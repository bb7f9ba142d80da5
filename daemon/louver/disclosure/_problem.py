"""The optimisation problem in the form that the solvers and the certificate share.

    minimise f(p + δ·d, p)   subject to   Σ aδ = 0,   Σ wδ = μ,   0 ≤ δ ≤ 1

where d = q − p. The paper keeps t a distribution with Σ dδ = 0, which δ = 1 meets only if q and p
have exactly the same sum. In floating point they seldom do, so `a` is d with its rising and its
falling categories each scaled to a total of one: both sides move the same share of their mass.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._budget import Budget

Vector = NDArray[np.float64]
Matrix = NDArray[np.float64]
Mask = NDArray[np.bool_]

EPSILON = math.ulp(1.0)
# A smaller difference counts as none, so that dividing by one cannot overflow.
_NEGLIGIBLE = 1e-120
# Above this share of the full price, sums are taken over what is held back: see `Problem.forgone`.
NEARLY_ALL = 0.99


class Offer(NamedTuple):
    """The fields of a `Problem` that do not depend on the owner."""

    p: Vector
    w: Vector
    money: float
    at_full_price: bool
    forgone: float | None


class Problem(NamedTuple):
    """One offer for one profile. Rates and money are in a unit that puts Σw near one."""

    p: Vector
    d: Vector
    a: Vector
    w: Vector
    money: float
    at_full_price: bool
    budget: Budget
    forgone: float | None = None
    """Σw − μ, correctly rounded, if μ is nearly all of Σw.

    Only there can the smallest rates decide the answer, and they would be lost in the rounding of
    Σ wδ. So the constraints are then written in 1 − δ: Σ a(1 − δ) = 0, Σ w(1 − δ) = Σw − μ.
    """

    @property
    def leaves_no_choice(self) -> bool:
        """Whether δ = 1 alone earns the money: unpaid categories may cancel one another."""
        if not self.at_full_price:
            return False
        unpaid = self.d[self.w == 0]
        return not ((unpaid > 0).any() and (unpaid < 0).any())

    def restricted(self, keep: Mask, money: float) -> "Problem":
        """The problem of earning `money` from some categories, once the others are sold."""
        p, d, a, w = self.p[keep], self.d[keep], self.a[keep], self.w[keep]
        forgone = self.forgone if self.forgone and money > NEARLY_ALL * w.sum() else None
        return Problem(p, d, a, w, money, self.at_full_price, self.budget, forgone)


class Candidate(NamedTuple):
    """A disclosure, with the multipliers of Σ aδ = 0 and Σ wδ = μ that should prove it optimal."""

    delta: Vector
    alpha: float
    beta: float


def make_offer(p: Vector, w: Vector, money: float, full_price: float) -> Offer:
    """Put validated arguments in the solvers' unit."""
    # Scaling by a power of two is exact, so whole amounts of money still add up exactly.
    unit = 2.0 ** -max(math.frexp(full_price)[1], -1023)
    near = NEARLY_ALL * full_price < money < full_price
    forgone = math.fsum([-money, *w.tolist()]) * unit if near else None
    return Offer(p, w * unit, money * unit, money == full_price, forgone)


def pose(q: Vector, offer: Offer, budget: Budget) -> Problem:
    """The problem that an offer sets for one owner."""
    p, w, money, at_full_price, forgone = offer
    d = difference(q, p)
    rising = np.maximum(d, 0.0)
    falling = rising - d
    rise, fall = float(np.add.reduce(rising)), float(np.add.reduce(falling))
    if rise and fall:
        a = rising / rise - falling / fall
    else:
        # Distributions cannot differ in one direction only, except by their rounding.
        a = d = np.zeros_like(d)
    return Problem(p, d, a, w, money, at_full_price, budget, forgone)


def difference(q: Vector, p: Vector) -> Vector:
    """q − p, and exactly 0 where rounding explains it."""
    d = q - p
    d[np.abs(d) <= 4 * EPSILON * p + _NEGLIGIBLE] = 0.0
    return d


def disclose(delta: Vector, q: Vector, p: Vector, never_empty: bool) -> tuple[Vector, Vector]:
    """The disclosure and the apparent profile, as the caller gets them."""
    delta = delta + 0.0  # Turns −0 into 0.
    if never_empty:
        # The optimum never reaches t = 0, even where its δ would round to 1.
        np.minimum(delta, 1 - EPSILON / 2, out=delta, where=q == 0)
    t = (1.0 - delta) * p + delta * q
    np.copyto(t, p, where=q == p)
    return delta, t


def as_array(values: object) -> NDArray[Any] | None:
    """None if NumPy can make no array of it, as when its rows differ in length."""
    try:
        return np.asarray(values)
    except (TypeError, ValueError):
        return None


def clip(delta: Vector) -> Vector:
    return np.minimum(np.maximum(delta, 0.0), 1.0)


def smallest(values: Vector) -> float:
    """`values.min()`, NaN included, without the overhead that dominates it on a short array."""
    return values.item(values.argmin())


def largest(values: Vector) -> float:
    return values.item(values.argmax())
