"""The fast search for the multipliers: a damped semismooth Newton method on the dual.

The dual function is concave in γ = (α, β). Its gradient is what the two constraints still lack,
and its curvature comes from the categories that are partly open. The method gives up early when it
makes no progress, as happens when a slab is too thin for any float γ to lie in it.

Pairs are plain floats: with a wallet's few categories, the number of NumPy calls decides the time.
"""

import math

import numpy as np

from louver.disclosure._problem import Candidate, Matrix, Vector
from louver.disclosure._solvers.dual import Dual

_Pair = tuple[float, float]

_MOST_STEPS = 60
_MOST_TRIALS = 30
# A step that would gain less than this share of the dual's value is treated as linear.
LINEAR = 1e-13
SINGULAR = 1e-12
# If the open categories have too little curvature, add this share of the nearest clipped one's.
ADDED_CURVATURE = 0.01
# A step ends where the dual's rise, as a share of its rise at the start, is within these bounds.
OVERSHOT, FELL_SHORT = -0.3, 0.7


class _Point:
    """One value of γ, and what follows from it."""

    def __init__(self, dual: Dual, alpha: float, beta: float) -> None:
        self.alpha, self.beta = alpha, beta
        self.unclipped = dual.unclipped(np.array((alpha, beta)).dot(dual.normals))
        self.x = dual.clip(self.unclipped)
        self.lack = dual.lack(self.x)

    def rise(self, step: _Pair) -> float:
        """The slope of the dual function along a step."""
        return step[0] * self.lack[0] + step[1] * self.lack[1]


def search(dual: Dual, guess: Candidate | None = None) -> Candidate | None:
    """Solve a problem with some money due, short of the full price, or give up."""
    problem, products = dual.problem, _products(dual.normals)
    stake = problem.forgone or problem.money
    point: _Point | None = _Point(dual, *(guess[1:] if guess else _first_guess(dual)))
    for _ in range(_MOST_STEPS):
        if point is None:
            break
        give = dual.risk.give(point.x, problem.p)
        partly_open = give * (point.unclipped == point.x)
        step = _step(products.dot(partly_open), point.lack)
        if step and point.rise(step) <= LINEAR * abs(point.beta) * stake:
            # Moving x itself meets the constraints more closely than any float γ can.
            x = dual.clip(point.x + partly_open * np.array(step).dot(dual.normals))
            return Candidate(x / problem.d, point.alpha + step[0], point.beta + step[1])
        step = step or _step(products.dot(give * _nearness(point, problem.d)), point.lack)
        point = _advance(dual, point, step) if step else None
    return None


def _first_guess(dual: Dual) -> _Pair:
    """A start that halves the number of steps that γ = 0 would take.

    It fits β·w to the marginal risks of opening all categories alike. The optimum sells cheap
    categories first, so its β is lower, by about the square of the share of the full price. A low
    guess is safer: above the true β, the dual is flat and its curvature is misleading.
    """
    p, d, w = dual.problem.p, dual.problem.d, dual.problem.w
    share = min(dual.problem.money / float(np.add.reduce(w)), 1 - 1e-12)  # isd is infinite at 1.
    marginals = dual.risk.slope(share * d, p, d) * d
    return 0.0, share * share * float(marginals.dot(w) / w.dot(w))


def _products(normals: Matrix) -> Matrix:
    """What each category adds to the curvature's three distinct entries, for a unit of give."""
    products = np.empty((3, normals.shape[1]))
    np.multiply(normals, normals, out=products[:2])
    np.multiply(normals[0], normals[1], out=products[2])
    return products


def _step(curvature: Vector, lack: _Pair) -> _Pair | None:
    """The change in γ that would meet both constraints, or None if the curvature is singular."""
    aa, bb, ab = curvature.tolist()
    determinant = aa * bb - ab * ab
    if not determinant > SINGULAR * aa * bb:
        return None
    balance, money = lack
    return (bb * balance - ab * money) / determinant, (aa * money - ab * balance) / determinant


def _nearness(point: _Point, d: Vector) -> Vector:
    """Weights that add curvature from the clipped categories that are closest to opening."""
    distance = np.abs((point.unclipped - point.x) / d)
    clipped = distance > 0
    nearest = distance.min(where=clipped, initial=math.inf)
    return np.where(clipped, ADDED_CURVATURE * np.fmax(nearest / distance, ADDED_CURVATURE**2), 1.0)


def _advance(dual: Dual, start: _Point, step: _Pair) -> _Point | None:
    """Go along the step to where the dual function has roughly stopped rising."""
    rise = start.rise(step)
    short, long, length = 0.0, math.inf, 1.0
    for _ in range(_MOST_TRIALS):
        point = _Point(dual, start.alpha + length * step[0], start.beta + length * step[1])
        rise_here = point.rise(step)
        if OVERSHOT * rise <= rise_here <= FELL_SHORT * rise:
            return point
        short, long = (length, long) if rise_here > 0 else (short, length)
        if long == math.inf:
            length *= 4
        else:
            length = (short + long) / 2 if short else long / 3
    return None
