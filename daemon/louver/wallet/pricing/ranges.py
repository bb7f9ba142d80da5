"""The values that a buyer cannot rule out, for each category of a sale.

Every assumption here favours the buyer. It knows the method, the prices and the stand-in, and it
is given the exact share of each category that was opened at all. So a real buyer is left with
these ranges or wider ones. All shares are of what is on sale.
"""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from louver.wallet.pricing.solutions import Sale

Ranges = list[tuple[float, float]]
"""Closed intervals, in rising order."""

_SLACK = 1e-9  # For the rounding of floats.


class _Closed(NamedTuple):
    """A category that did not open is at most `below`, or at least `above`."""

    below: float
    above: float

    @property
    def least(self) -> float:
        return 0.0 if self.below >= 0 else self.above


def of_sale(sale: Sale) -> dict[str, Ranges]:
    problem = sale.problem
    actual = problem.of_what_is_on_sale(problem.sellable)
    exact = {name: [(share, share)] for name, share in actual.items()}
    if problem.empty or (not sale.amount and len(actual) > 1):
        return {name: [(0.0, 1.0)] for name in actual}
    # Under every function but `tv`, a buyer may work back from the release to the whole profile.
    if problem.risk != "tv" or sale.amount >= problem.full_price:
        return exact
    closed = _closed_under_tv(sale, actual)
    total = math.fsum(actual[name] for name in closed)
    # The true share is added in case rounding has left it just outside.
    return exact | {
        name: _joined(sorted(_given_the_total(name, closed, total) + exact[name]))
        for name in closed
    }


def common(first: Ranges, second: Ranges) -> Ranges:
    """The values that are in both."""
    pairs = [(max(a, c), min(b, d)) for a, b in first for c, d in second]
    return sorted((min(pair), max(pair)) for pair in pairs if pair[0] <= pair[1] + _SLACK)


def given_a_sum(
    ranges: Mapping[str, Ranges], names: Sequence[str], total: float
) -> dict[str, Ranges]:
    """The narrower ranges of some categories, for a buyer who knows what they add up to."""
    least = math.fsum(ranges[name][0][0] for name in names)
    most = math.fsum(ranges[name][-1][1] for name in names)
    return {
        name: common(
            ranges[name],
            [(total - (most - ranges[name][-1][1]), total - (least - ranges[name][0][0]))],
        )
        for name in names
    }


def _closed_under_tv(sale: Sale, actual: Mapping[str, float]) -> dict[str, _Closed]:
    """Categories open in the order of |q − p| / w, on each side of p.

    So a closed one is further from p, for its price, than all that opened on its side.
    """
    problem = sale.problem
    initial = problem.of_what_is_on_sale(problem.initial)
    rates = dict(zip(problem.categories, problem.rates, strict=True))
    opened = {name for name, d in zip(problem.categories, sale.disclosure, strict=True) if d}

    def dearest(side: int) -> float:
        moves = [(side * (actual[name] - initial[name]), rates[name]) for name in opened]
        return max((d / w if w else math.inf for d, w in moves if d > 0), default=0.0)

    def distance(cost: float, rate: int) -> float:
        least = cost * rate if rate else 0.0
        if problem.steps and 0 < least < math.inf:
            return (math.floor(least * problem.steps + _SLACK) + 1) / problem.steps
        return least

    falling, rising = dearest(-1), dearest(1)
    closed = {}
    for name in actual.keys() - opened:
        q, p = actual[name], initial[name]
        below, above = p - distance(falling, rates[name]), p + distance(rising, rates[name])
        # A tie can leave a category closed at the very distance of an open one.
        below, above = (max(below, q), above) if q < p else (below, min(above, q))
        closed[name] = _Closed(0.0 if abs(below) < _SLACK else below, above)
    return closed


def _given_the_total(name: str, closed: Mapping[str, _Closed], total: float) -> Ranges:
    """The other closed categories are either all below p, or at least one of them is above."""
    others = [bounds for other, bounds in closed.items() if other != name]
    if all(bounds.below >= 0 for bounds in others):
        all_below = (total - math.fsum(bounds.below for bounds in others), total)
        some_above = (0.0, total - min((bounds.above for bounds in others), default=math.inf))
        left = [some_above, all_below]
    else:
        left = [(0.0, total - math.fsum(bounds.least for bounds in others))]
    own = closed[name]
    return common([(0.0, own.below), (own.above, 1.0)], left)


def _joined(ranges: Ranges) -> Ranges:
    joined = ranges[:1]
    for least, most in ranges[1:]:
        if least <= joined[-1][1] + _SLACK:
            joined[-1] = (joined[-1][0], max(most, joined[-1][1]))
        else:
            joined.append((least, most))
    return joined
