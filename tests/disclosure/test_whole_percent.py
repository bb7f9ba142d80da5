"""Rounded profiles, as a wallet sells them: full of ties, and of shares equal to the initial."""

from itertools import product

import numpy as np
import pytest

from louver.disclosure import RISKS, solve
from tests.disclosure.cases import draw, sell, whole_percent


def small_problems():
    """Every move of 0 or 2 per cent in all categories but the last, which has no rate."""
    for initial in ((40, 60), (5, 5, 90), (3, 20, 20, 57)):
        for moves in product((-2, 0, 2), repeat=len(initial) - 1):
            steps = np.array([*moves, -sum(moves)])
            yield np.array(initial), steps, np.array([100.0] * len(moves) + [0.0])


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("room", [1, 0.83])
def test_small_problems_sell_the_riskless_first_and_the_truth_at_the_full_price(risk, room):
    for initial, steps, w in small_problems():
        q, p = (np.append(part / 100 * room, 1 - room) for part in (initial + steps, initial))
        size = q.size - (room == 1)
        q, p, w = q[:size], p[:size], np.append(w, 0)[:size]
        riskless = w[q == p].sum()
        for money in {1, 100, riskless, w.sum() - 1, w.sum()}:
            sale = sell(q, p, w, money, risk)
            assert w @ sale.disclosure == pytest.approx(money, rel=1e-13)
            assert sale.apparent.sum() == pytest.approx(1, abs=1e-14)
            assert (sale.risk == 0) == (money <= riskless)
            assert not sale.disclosure[(q == p) & (w == 0)].any()
        assert sell(q, p, w, w.sum(), risk).apparent.tolist() == q.tolist()


def test_under_tv_each_side_opens_its_smallest_differences_first_and_sales_nest():
    for q, p, w in draw(whole_percent, (4, 12, 24, 24, 40)):
        amounts = np.arange(0, w.sum() + 1, 50)
        deltas = np.array([solve(q, p, w, money, "tv").disclosure for money in amounts])
        assert np.diff(deltas, axis=0).min() >= 0
        for side in (q > p, q < p):
            cost = np.abs(q - p)[side & (w > 0)]
            cheaper = cost[:, None] < cost - 1e-9
            for delta in deltas[:, side & (w > 0)]:
                assert not (cheaper & (delta[:, None] < 1) & (delta > 0)).any()
