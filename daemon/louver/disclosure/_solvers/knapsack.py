"""Total variation, exactly, after one sort.

The risk is the mass that moves, and the rising and the falling categories each move the same share
of theirs. So each side is a fractional knapsack that opens its categories one at a time, best paid
first. The order does not depend on the money, so a larger sale contains a smaller one.
"""

import numpy as np

from louver.disclosure._problem import NEARLY_ALL, Candidate, Mask, Problem, Vector


class Side:
    """The rising or the falling categories, in the order in which they open."""

    def __init__(self, problem: Problem, members: Mask) -> None:
        (index,) = members.nonzero()
        mass, rates = np.abs(problem.a[index]), problem.w[index]
        pay = rates / mass
        # Of two that pay equally, the first opens first. The order comes from d, because the
        # rounding of `a` depends on every category, and a tie must not tell of the closed ones.
        order = (-rates / np.abs(problem.d[index])).argsort(kind="stable")
        self.index, self.pay, self.rates = index[order], pay[order], rates[order]
        self.slope = abs(float(np.add.reduce(problem.d[index]))) / 2
        # The share moved and the money earned before each category opens, and after the last.
        self.moved = _running_total(mass[order])
        self.moved /= self.moved[-1]
        self.earned = _running_total(self.rates)
        self.last_paid = float(self.moved[np.count_nonzero(rates)])

    def earnings(self, shares: Vector) -> Vector:
        return np.interp(shares, self.moved, self.earned)

    def still_to_earn(self, shares: Vector) -> Vector:
        return np.interp(shares, self.moved, _running_total(self.rates[::-1])[::-1])

    def open_to(self, share: float, delta: Vector) -> float:
        """Write this side's part of `delta`, and return the pay of the last category to open."""
        last = max(int(self.moved.searchsorted(share)) - 1, 0)
        start, end = self.moved[last : last + 2].tolist()
        delta[self.index[:last]] = 1.0
        delta[self.index[last]] = (share - start) / (end - start)
        return float(self.pay[last])


def solve_knapsacks(problem: Problem) -> Candidate:
    """Solve a problem in which every category moves and some money is due."""
    rising, falling = Side(problem, problem.d > 0), Side(problem, problem.d < 0)
    share = max(rising.last_paid, falling.last_paid)
    if not problem.at_full_price:
        share = min(share, _share_that_earns(problem, rising, falling))

    delta = np.zeros_like(problem.d)
    rising_pay, falling_pay = rising.open_to(share, delta), falling.open_to(share, delta)
    if problem.at_full_price:
        delta[problem.w > 0] = 1.0  # Also those too small to show in a running total.
    # The last category on each side is at the margin: its slope is ±α + β·pay.
    beta = (rising.slope + falling.slope) / (rising_pay + falling_pay)
    alpha = (rising.slope * falling_pay - falling.slope * rising_pay) / (rising_pay + falling_pay)
    return Candidate(delta, alpha, beta)


def _share_that_earns(problem: Problem, rising: Side, falling: Side) -> float:
    """The share of its mass that each side moves. Rounding cannot make it fall as money grows."""
    shares = np.sort(np.concatenate((rising.moved, falling.moved)))
    earned = rising.earnings(shares) + falling.earnings(shares)
    # Switch to counting from the full price at a fixed amount, well above where `forgone` is set.
    handover = (1 + NEARLY_ALL) / 2 * float(earned[-1])
    if problem.forgone is None or problem.money <= handover:
        return _invert(shares, earned, problem.money)
    to_earn = rising.still_to_earn(shares) + falling.still_to_earn(shares)
    return max(_invert(shares, -to_earn, -problem.forgone), _invert(shares, earned, handover))


def _invert(shares: Vector, values: Vector, target: float) -> float:
    """The first share at which a rising, piecewise linear function reaches the target."""
    values = np.maximum.accumulate(values)
    end = int(values.searchsorted(target))
    if end == values.size:
        return 1.0
    part = (target - values[end - 1]) / (values[end] - values[end - 1])
    return float(min(shares[end - 1] + part * (shares[end] - shares[end - 1]), shares[end]))


def _running_total(values: Vector) -> Vector:
    return np.concatenate(([0.0], values.cumsum()))
