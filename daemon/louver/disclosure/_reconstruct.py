"""`reconstruct`: what a buyer who knows the method can work out from what it bought."""

import numpy as np
from numpy.typing import ArrayLike

from . import _reconstruct_smooth, _reconstruct_tv
from ._errors import InvalidProblem
from ._problem import Vector
from ._reconstruct_arguments import read_sales
from ._reconstruct_evidence import Bounds, Estimate, Release, bounds, observe
from ._risks import BY_NAME, Risk, SmoothRisk

# Each function that can be reconstructed, and the one whose releases it shares.
_RELEASES_AS = {"sed": "sed", "euclidean": "sed", "kl": "kl", "isd": "isd", "tv": "tv"}
# Every release tightens the bounds, but only so many are studied, to bound the time.
_MOST_STUDIED = 4


def reconstruct(
    apparent: ArrayLike, initial: ArrayLike, rates: ArrayLike, money: ArrayLike, risk: str = "sed"
) -> Vector:
    """Estimate the actual profile as an informed buyer would, from public inputs alone.

    `apparent` is what `solve` released for `initial`, `rates`, `money` and `risk`, exact or in
    shares rounded to parts per million. For k releases of one profile, give k rows of `apparent`
    and k amounts of `money`, and k rows of `rates` if those changed between the sales. `risk` is
    `sed`, `euclidean`, `kl`, `isd` or `tv`.

    The result is a distribution, the same on every call. A category with rate 0 that never moved
    is left at `initial`, as is everything when nothing moved. At the full price the result is the
    release. This is one buyer's estimate: a better buyer may learn more.

    Raises `InvalidProblem` for a wrong argument, or a `risk` that has no reconstruction.
    """
    if not isinstance(risk, str) or risk not in _RELEASES_AS:
        raise InvalidProblem(
            f"There is no reconstruction for risk {risk!r}, only for {', '.join(_RELEASES_AS)}. "
            "Assume that a buyer learns everything that is not withheld."
        )
    function = BY_NAME[_RELEASES_AS[risk]]
    # Cells of the search that explain nothing come out infinite or NaN, and get no weight.
    with np.errstate(all="ignore"):
        p, sales = read_sales(apparent, initial, rates, money, function)
        for t, w, share in sales:
            if share == 1 and (t == p)[w == 0].all() and all(w[s.rates > 0].all() for s in sales):
                return t.copy()
        releases = [observe(t, p, w, share) for t, w, share in sales]
        releases = [release for release in releases if release.money and release.x.any()]
        if not releases:
            return p.copy()
        known = bounds(p, releases)
        # What is left at `initial` for want of a rate takes no part in any sale.
        sold = (known.low != 0) | (known.high != 0)
        known = Bounds(known.low[sold], known.high[sold])
        estimates = [
            _study(Release(x[sold], blur[sold], w[sold], share), p[sold], known, function)
            for x, blur, w, share in _most_telling(releases, function)
        ]
        guess = p.copy()
        guess[sold] = _balanced(_pooled(estimates), p[sold], known)
    return guess


def _most_telling(releases: list[Release], risk: Risk) -> list[Release]:
    """A spread of the different sales. Under `tv` the largest holds the others at its rates."""
    ordered = sorted(releases, key=lambda release: release.money)
    nested = not isinstance(risk, SmoothRisk)
    different = list({(r.w.tobytes(), nested or r.money): r for r in ordered}.values())
    picks = np.linspace(0, len(different) - 1, min(len(different), _MOST_STUDIED))
    return [different[round(pick)] for pick in picks]


def _study(release: Release, p: Vector, known: Bounds, risk: Risk) -> Estimate:
    face_value = Estimate(release.x, p * p + release.x**2)
    if release.money == 1:
        return face_value
    if isinstance(risk, SmoothRisk):
        found = _reconstruct_smooth.estimate(release, p, known, risk)
    else:
        found = _reconstruct_tv.estimate(release, p, known)
    # Nothing may explain a release that `solve` did not make from these arguments.
    return found if np.isfinite(found).all() else face_value


def _pooled(estimates: list[Estimate]) -> Estimate:
    """Trust each release, category by category, as far as it is sure."""
    d, variance = np.array(estimates).swapaxes(0, 1)
    precision = 1 / (variance + 1e-40)
    return Estimate((d * precision).sum(axis=0) / precision.sum(axis=0), 1 / precision.sum(axis=0))


def _balanced(estimate: Estimate, p: Vector, known: Bounds) -> Vector:
    """Shares with the total of `p`, reached by moving the least certain ones within bounds."""
    d = estimate.d.clip(*known)
    for _ in range(8):
        excess = d.sum()
        give = estimate.variance * (d > known.low if excess > 0 else d < known.high)
        if not give.any():
            break
        d = (d - excess * (give / give.sum())).clip(*known)
    q = np.maximum(p + d, 0.0)
    return q * (p.sum() / q.sum()) if q.any() else p
