"""The fewest categories that can earn the money: an integer program, solved exactly.

By linear programming duality, the most that a set S of categories can earn in balance is the least
over α of Σ_S max(w − α·a, 0), and α need only range over the values w/a. So with one row for each
such α, the problem is to cover μ in every row with the fewest columns:

    minimise Σ z   subject to   Σ max(w − α·a, 0)·z ≥ μ for every α,   z ∈ {0, 1}

Branch and bound tries each size in turn. It only ever adds numbers of one sign, so it needs none of
a general solver's absolute tolerances, which an offer of one cent would fall below.
"""

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._problem import EPSILON, Candidate, Mask, Matrix, Problem, Vector

# How many partial sets are extended at once: enough to keep NumPy busy.
_BATCH = 256


def search(problem: Problem) -> Candidate:
    """Solve a problem in which every category moves and some money is due."""
    if problem.at_full_price:
        return Candidate(_at_full_price(problem), 0.0, 0.0)
    order = np.argsort(-problem.w, kind="stable")
    chosen = np.zeros(order.size, dtype=np.bool_)
    chosen[order] = _smallest_cover(_coverage(problem)[order], 1 - 8 * EPSILON)
    delta = _fullest(problem, chosen)
    return Candidate(delta * min(problem.money / float(problem.w @ delta), 1.0), 0.0, 0.0)


def has_none_to_spare(problem: Problem, delta: Vector) -> bool:
    """Whether the money needs every open category, judged without the search's table."""
    opened, riskless = (delta > 0) & (problem.d != 0), problem.w[problem.d == 0].sum()
    if problem.at_full_price:
        return bool(opened.sum() <= np.count_nonzero(_at_full_price(problem) * problem.d))
    enough = problem.money * (1 + (32 + delta.size) * EPSILON)
    all_but_one = opened & ~np.eye(delta.size, dtype=np.bool_)[opened]
    return not (riskless + _fullest(problem, all_but_one) @ problem.w > enough).any()


def _coverage(problem: Problem) -> Matrix:
    """For each category and each α, the share of the money that it covers."""
    pay = problem.w / problem.a
    corners = np.unique(pay)
    # The values between the corners are implied by them, but give the search tighter bounds.
    alphas = np.concatenate((corners, (corners[1:] + corners[:-1]) / 2, [0.0]))
    return np.clip(problem.a[:, None] * (pay[:, None] - alphas) / problem.money, 0.0, 1.0)


def _smallest_cover(coverage: Matrix, need: float) -> Mask:
    """Of the smallest sets whose coverage adds up to `need` for every α, the first in order."""
    count = len(coverage)
    bits = np.uint64(1) << np.arange(count, dtype=np.uint64)
    # most[i][k]: the most that k of the categories from i on can add.
    most = np.zeros((count + 1, count + 1, coverage.shape[1]))
    for i in range(count):
        most[i, 1 : count - i + 1] = -np.sort(-coverage[i:], axis=0)
    most = most.cumsum(axis=1)
    # A set that skips a category for a later one that covers no more is never the first.
    betters = np.tril((coverage >= coverage[:, None]).all(axis=2), -1) @ bits

    for size in np.flatnonzero(most[0, :count].min(axis=1) >= need).tolist():
        stack: list[tuple[int, NDArray[np.uint64], Matrix]] = [
            (0, np.zeros(1, np.uint64), np.zeros_like(coverage[:1]))
        ]
        while stack:
            i, sets, covered = stack.pop()
            left = size - np.bitwise_count(sets).astype(np.intp)
            hopeful = (left >= 0) & ((covered + most[i, left]).min(axis=1) >= need)
            sets, covered = sets[hopeful], covered[hopeful]
            if sets.size and (i == count or not left[hopeful][0]):
                return np.asarray(sets[0] & bits != 0)
            if sets.size:
                # Each set is followed by itself without category i, which keeps them in order.
                allowed = np.ones(2 * sets.size, dtype=np.bool_)
                allowed[::2] = sets & betters[i] == betters[i]
                sets, covered = sets.repeat(2), covered.repeat(2, axis=0)
                sets[::2] |= bits[i]
                covered[::2] += coverage[i]
                sets, covered = sets[allowed], covered[allowed]
                for start in reversed(range(0, sets.size, _BATCH)):
                    batch = slice(start, start + _BATCH)
                    stack.append((i + 1, sets[batch], covered[batch]))
    return np.ones(count, dtype=np.bool_)


def _fullest(problem: Problem, chosen: Mask) -> Vector:
    """The balanced disclosure of the chosen categories that earns the most, for each row."""
    order = np.argsort(-problem.w / np.abs(problem.a), kind="stable")
    masses = np.where(chosen, problem.a, 0.0)[..., order]
    rising, falling = np.maximum(masses, 0.0), np.maximum(-masses, 0.0)
    moved = np.minimum(rising.cumsum(axis=-1)[..., -1:], falling.cumsum(axis=-1)[..., -1:])
    return (_fill(rising, moved) + _fill(falling, moved))[..., order.argsort()]


def _at_full_price(problem: Problem) -> Vector:
    """Open every category that has a rate, and balance them with the largest of the others."""
    a, paid = problem.a, problem.w > 0
    delta, imbalance = paid.astype(np.float64), float(a[paid].sum())
    helpful = np.flatnonzero(~paid & (a * imbalance < 0))
    helpful = helpful[np.argsort(-np.abs(a[helpful]), kind="stable")]
    delta[helpful] = _fill(np.abs(a[helpful]), abs(imbalance))
    delta[~paid & (np.abs(a) * delta <= 8 * EPSILON * np.abs(a[paid]).sum())] = 0.0  # Rounding.
    return delta


def _fill(sizes: Vector, amount: Vector | float) -> Vector:
    """The filled share of each size when `amount` fills them in order. 0 for a size of 0."""
    after = sizes.cumsum(axis=-1)
    before = np.zeros_like(after)
    before[..., 1:] = after[..., :-1]
    partly = np.clip((amount - before) / sizes, 0.0, 1.0)
    return np.where(sizes > 0, np.where(after <= amount, 1.0, partly), 0.0)
