"""The fewest categories that can earn the money: an integer program, solved exactly.

By linear programming duality, the most that a set S of categories can earn in balance is the least
over α of Σ_S max(w − α·a, 0), and α need only range over the values w/a. So with one row for each
such α, the problem is to cover μ in every row with the fewest columns:

    minimise Σ z   subject to   Σ max(w − α·a, 0)·z ≥ μ for every α,   z ∈ {0, 1}

Branch and bound tries each size in turn. It only ever adds numbers of one sign, so it needs none of
a general solver's absolute tolerances, which an offer of one cent would fall below.

With equal rates those bounds are weak: k rates are earned by k categories only if they balance
exactly, which is the subset-sum problem. So a long search also looks up whether the categories
that are left can balance a partial set. The problem is NP-hard, and the budget ends the rest.
"""

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._budget import PER_PASS, Budget
from louver.disclosure._problem import EPSILON, Candidate, Mask, Matrix, Problem, Vector
from louver.disclosure._solvers.subset_sums import SubsetSums

# How many partial sets are extended at once: enough to keep NumPy busy.
_BATCH = 256
# The share of the money that a set must cover. The certificate allows for this much rounding.
_NEED = 1 - 24 * EPSILON
# Shares of the money that differ by less are tied. Rounding in q − p would hide such ties.
_TIE = 1e-13
# A search that has tried this many partial sets is long enough to pay for a table of sums.
_LONG_SEARCH = 20_000


def search(problem: Problem) -> Candidate:
    """Solve a problem in which every category moves and some money is due."""
    if problem.at_full_price:
        return Candidate(_at_full_price(problem), 0.0, 0.0)
    order = np.argsort(-problem.w, kind="stable")
    chosen = np.zeros(order.size, dtype=np.bool_)
    chosen[order] = _smallest_cover(problem, order)
    delta = _fullest(problem, chosen)
    return Candidate(delta * min(problem.money / float(problem.w @ delta), 1.0), 0.0, 0.0)


def has_none_to_spare(problem: Problem, delta: Vector) -> bool:
    """Whether the money needs every open category, judged without the search's table."""
    opened, riskless = (delta > 0) & (problem.d != 0), problem.w[problem.d == 0].sum()
    if problem.at_full_price:
        return bool(opened.sum() <= np.count_nonzero(_at_full_price(problem) * problem.d))
    enough = problem.money * (1 + delta.size * _TIE)
    all_but_one = opened & ~np.eye(delta.size, dtype=np.bool_)[opened]
    return not (riskless + _fullest(problem, all_but_one) @ problem.w > enough).any()


def _coverage(problem: Problem) -> Matrix:
    """For each category and each α, the share of the money that it covers."""
    pay = problem.w / problem.a
    corners = np.unique(pay)
    # The values between the corners are implied by them, but give the search tighter bounds.
    alphas = np.concatenate((corners, (corners[1:] + corners[:-1]) / 2, [0.0]))
    return np.clip(problem.a[:, None] * (pay[:, None] - alphas) / problem.money, 0.0, 1.0)


def _smallest_cover(problem: Problem, order: NDArray[np.intp]) -> Mask:
    """Of the smallest sets that cover the money for every α, the first in order of falling rate."""
    coverage = _coverage(problem)[order]
    a, rates = problem.a[order], problem.w[order] / problem.money
    chosen, best_rates = np.zeros(order.size, dtype=np.bool_), rates.cumsum()
    most = np.sort(coverage, axis=0)[::-1].cumsum(axis=0).min(axis=1)
    cover = None
    for size in (np.flatnonzero(most[:-1] >= _NEED) + 1).tolist():
        # Leave out the rates that are too low even beside the highest ones.
        count = np.count_nonzero(rates + (best_rates[size - 2] if size > 1 else 0) >= 1 - _TIE)
        if cover is None or cover.count != count:
            cover = _Cover(coverage[:count], a[:count], rates[:count], problem.budget)
        if (found := cover.first_of(size)) is not None:
            chosen[:count] = found
            return chosen
    return ~chosen


class _Cover:
    """Branch and bound over categories in order of falling rate. Rates are shares of the money."""

    def __init__(self, coverage: Matrix, a: Vector, rates: Vector, budget: Budget) -> None:
        self.coverage, self.a, self.rates, self.budget = coverage, a, rates, budget
        self.count = count = len(coverage)
        budget.spend(count * (PER_PASS + coverage.size // 2))
        self.bits = np.uint64(1) << np.arange(count, dtype=np.uint64)
        # most[i][k]: the most that k of the categories from i on can add.
        most = np.zeros((count + 1, count + 1, coverage.shape[1]))
        for i in range(count):
            most[i, 1 : count - i + 1] = -np.sort(-coverage[i:], axis=0)
        self.most = most.cumsum(axis=1)
        # A set that skips a category for a later one that covers no more is never the first.
        self.betters = np.tril((coverage >= coverage[:, None] - _TIE).all(axis=2), -1) @ self.bits
        # A partial set carries its coverage for each α, then its Σa, then its Σw.
        self.adds = np.column_stack((coverage, a, rates))
        self.tried = 0
        self.sums: SubsetSums | None = None

    def first_of(self, size: int) -> Mask | None:
        """The first set of this size that covers the money, if there is one."""
        stack: list[tuple[int, NDArray[np.uint64], Matrix]] = [
            (0, np.zeros(1, np.uint64), np.zeros_like(self.adds[:1]))
        ]
        while stack:
            i, sets, totals = stack.pop()
            self.budget.spend(2 * PER_PASS + totals.size // 2)
            self.tried += sets.size
            left = size - np.bitwise_count(sets).astype(np.intp)
            best = self.most[i].take(left, axis=0)
            best += totals[:, :-2]
            hopeful = (best >= _NEED).all(axis=1)
            if self.tried > _LONG_SEARCH:
                hopeful &= self._may_balance(i, left, totals[:, -2], totals[:, -1])
            if not hopeful[first := hopeful.argmax()]:
                continue
            if i == self.count or not left[first]:
                return np.asarray(sets[first] & self.bits != 0)
            # Each set is followed by itself without category i, which keeps them in order.
            allowed = hopeful.repeat(2)
            allowed[::2] &= (sets & self.betters[i] == self.betters[i]) & (left > 0)
            sets, totals = sets.repeat(2), totals.repeat(2, axis=0)
            sets[::2] |= self.bits[i]
            totals[::2] += self.adds[i]
            sets, totals = sets.compress(allowed), totals.compress(allowed, axis=0)
            for start in reversed(range(0, sets.size, _BATCH)):
                stack.append((i + 1, sets[start : start + _BATCH], totals[start : start + _BATCH]))
        return None

    def _may_balance(self, i: int, left: NDArray[np.intp], mass: Vector, rates: Vector) -> Mask:
        """Mass that is out of balance stays unsold, which loses at least the lowest pay for it."""
        self.sums = self.sums or SubsetSums(self.a, self.budget)
        best_rates = np.concatenate(([0.0], self.rates[i:].cumsum()))
        to_spare = rates + best_rates.take(left, mode="clip") - (1 - _TIE)
        lowest_pay = (self.rates / np.abs(self.a)).min()
        return self.sums.may_reach(i, left, -mass, np.fmin(to_spare / lowest_pay, 1.0))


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
