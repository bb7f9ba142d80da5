"""`reconstruct`: what a buyer who knows the method can work out from what it bought.

`evidence` holds what releases prove, and `priors` what the buyer assumes about the rest. `smooth`
and `tv` each weigh the two for one release, and this module pools their estimates.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._budget import PER_PASS, Budget
from louver.disclosure._errors import InvalidProblem
from louver.disclosure._problem import Vector
from louver.disclosure._reconstruct import smooth, tv
from louver.disclosure._reconstruct.arguments import read_sales
from louver.disclosure._reconstruct.evidence import TINY, Bounds, Estimate, Release, bounds, observe
from louver.disclosure._risks import BY_NAME, Risk, SmoothRisk

_RECONSTRUCTED = ("sed", "euclidean", "kl", "isd", "tv")
# Every release tightens the bounds, but only so many are studied, to limit the time.
_MOST_STUDIED = 4
# The work of studying one release, for each category. Its grids have a fixed number of cells.
_STUDY_WORK = 4000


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

    Raises `InvalidProblem` for a wrong argument, or a `risk` that has no reconstruction, and
    `SolverError` if there are too many categories or releases for the limit on work.
    """
    if not isinstance(risk, str) or risk not in _RECONSTRUCTED:
        raise InvalidProblem(
            f"There is no reconstruction for risk {risk!r}, only for {', '.join(_RECONSTRUCTED)}. "
            "Assume that a buyer learns everything that is not withheld."
        )
    function = BY_NAME[risk]
    # Hypotheses that cannot explain the release give infinity or NaN, and get no weight.
    with np.errstate(all="ignore"):
        p, sales = read_sales(apparent, initial, rates, money, function)
        for t, w, share in sales:
            if share == 1 and all(w[sale.rates > 0].all() for sale in sales):
                return t.copy()
        budget = Budget(task="This reconstruction", advice="Give fewer categories or releases.")
        budget.spend(len(sales) * (3 * PER_PASS + 2 * p.size * math.isqrt(p.size)))
        releases = [observe(t, p, w, share) for t, w, share in sales if share]
        releases = [release for release in releases if release.x.any()]
        if not releases:
            return p.copy()
        low, high = bounds(p, releases)
        sold = (low != 0) | (high != 0)
        known = Bounds(low[sold], high[sold])
        studied = _most_informative(releases, function)
        budget.spend(len(studied) * _STUDY_WORK * known.low.size)
        estimates = [
            _estimate_from(Release(x[sold], blur[sold], w[sold], share), p[sold], known, function)
            for x, blur, w, share in studied
        ]
        guess = p.copy()
        guess[sold] = _balanced(_pooled(estimates), p[sold], known, budget)
    return guess


def _most_informative(releases: list[Release], risk: Risk) -> list[Release]:
    """A few sales, from small to large. Under `tv`, only the largest for each set of rates."""
    ordered = sorted(releases, key=lambda release: release.money)
    nested = not isinstance(risk, SmoothRisk)
    different = list({(r.w.tobytes(), nested or r.money): r for r in ordered}.values())
    if len(different) <= _MOST_STUDIED:
        return different
    return [different[round(i)] for i in np.linspace(0, len(different) - 1, _MOST_STUDIED)]


def _estimate_from(release: Release, p: Vector, known: Bounds, risk: Risk) -> Estimate:
    if release.money < 1:
        if isinstance(risk, SmoothRisk):
            found = smooth.estimate(release, p, known, risk)
        else:
            found = tv.estimate(release, p, known)
        # A release that `solve` did not make from these arguments may have no explanation.
        if np.isfinite(found).all():
            return found
    return Estimate(release.x, p * p + release.x**2)


def _pooled(estimates: list[Estimate]) -> Estimate:
    """Average the estimates for each category, weighted by the inverse of their variance."""
    if len(estimates) == 1:
        return estimates[0]
    d, variance = np.array(estimates).swapaxes(0, 1)
    precision = 1 / (variance + TINY)
    return Estimate((d * precision).sum(axis=0) / precision.sum(axis=0), 1 / precision.sum(axis=0))


def _balanced(estimate: Estimate, p: Vector, known: Bounds, budget: Budget) -> Vector:
    """Shares with the total of `p`, reached by moving the least certain ones within bounds."""
    d = estimate.d.clip(*known)
    # Each round ends the search or holds one more category at a bound.
    for _ in p:
        budget.spend(PER_PASS + p.size)
        excess = d.sum()
        give = estimate.variance * (d > known.low if excess > 0 else d < known.high)
        if not give.any():
            break
        wanted = d - excess * (give / give.sum())
        d = wanted.clip(*known)
        if (d == wanted).all():
            break
    q = np.maximum(p + d, 0.0)
    return q * (p.sum() / q.sum()) if q.any() else p
