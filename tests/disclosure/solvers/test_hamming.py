"""The fewest categories, beside a search of every set and a general integer solver."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from louver.disclosure import InvalidProblem, solve
from louver.disclosure._solvers import hamming, subset_sums
from tests.disclosure import cases
from tests.disclosure.cases import FAMILIES, draw
from tests.disclosure.reference import exactly_normalised


def most_earned(chosen):
    """What these (d, w) pairs can earn in balance: each side sells its best paid mass first."""
    sides = [[(abs(d), w) for d, w in chosen if d * sign > 0] for sign in (1, -1)]
    moved, earned = min(sum(mass for mass, _ in side) for side in sides), 0
    for side in sides:
        left = moved
        for mass, w in sorted(side, key=lambda pair: -pair[1] / pair[0]):
            earned, left = earned + w * min(left / mass, 1), max(left - mass, 0)
    return earned


def most_by_size(q, p, w):
    """For each number of categories that move, the most that any such set earns, exactly."""
    pairs = [(Fraction(a) - Fraction(b), Fraction(c)) for a, b, c in zip(q, p, w, strict=True)]
    moving, riskless = [(d, w) for d, w in pairs if d], sum(w for d, w in pairs if not d)
    return [
        riskless + max(map(most_earned, combinations(moving, size)))
        for size in range(len(moving) + 1)
    ]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_count_matches_brute_force_on_both_sides_of_every_step(family):
    for q, p, w in draw(family, (3, 5, 8)):
        q, p = exactly_normalised(q, p)
        most = most_by_size(q, p, w)
        for money in {float(step) * nudge for step in most for nudge in (1 - 1e-11, 1 + 1e-11)}:
            if money < w.sum() * (1 - 1e-13):
                fewest = next(size for size, earned in enumerate(most) if earned >= money)
                assert solve(q, p, w, money, "hamming").risk == fewest


@pytest.mark.parametrize(("family", "n"), [(cases.wallet, 24), (cases.ordinary, 40)])
@pytest.mark.parametrize("share", [0.2, 0.8])
def test_the_count_matches_a_general_integer_solver(family, n, share):
    ((q, p, w),) = draw(family, (n,))
    none, each = np.zeros(n), np.eye(n)
    # The variables are δ, and then whether each category may open.
    sums = LinearConstraint(np.block([[q - p, none], [w / w.sum(), none]]), (0, share), (0, share))
    best = milp(
        np.concatenate((none, q != p)),
        integrality=np.repeat((0, 1), n),
        bounds=Bounds(0, 1),
        constraints=[sums, LinearConstraint(np.hstack((each, -each)), ub=0)],
    )
    sale = solve(q, p, w, share * w.sum(), "hamming")
    assert sale.risk == np.count_nonzero(sale.apparent != p) == round(best.fun)


@pytest.mark.parametrize(
    ("rates", "expected"), [((1, 1, 1, 1), [0.5, 0.5, 0, 0]), ((1, 1, 3, 1), [0, 0.25, 0.25, 0])]
)
def test_a_tie_goes_to_the_higher_rate_and_then_the_earlier_category(rates, expected):
    assert solve([0.5, 0, 0.5, 0], [0.25] * 4, rates, 1, "hamming").disclosure.tolist() == expected


@pytest.mark.parametrize("n", [30, 40])
def test_equal_rates_need_one_more_category_when_no_set_balances_exactly(n):
    ((q, p, _),) = draw(cases.ordinary, (n,))
    risks = [solve(q, p, [100] * n, money, "hamming").risk for money in (1499, 1500, 1501)]
    assert risks == [15, 16, 16]


@pytest.mark.parametrize("room", [1, 0.83])
def test_odd_steps_balance_exactly_only_in_an_even_number(room):
    rng = np.random.default_rng(0)
    steps = rng.permutation(np.repeat([-7, -5, -3, -1, 1, 3, 5, 7], 5)[1:-1])
    initial = 7 + rng.multinomial(1000 - 7 * 38, np.full(38, 1 / 38))
    q, p = (np.append(part / 1000 * room, 1 - room) for part in (initial + steps, initial))
    for count in (4, 9, 19, 20, 31):
        sale = solve(q, p, [100] * 38 + [0], 100 * count, "hamming")
        assert sale.risk == count + count % 2


def test_the_count_for_rounded_shares_matches_brute_force_in_whole_numbers():
    rng = np.random.default_rng(0)
    for n in (2, 3, 4, 4, 6, 8, 8, 9):
        actual, initial = cases.whole_steps(rng, n)
        w = [100] * (n - 1) + [int(rng.choice([0, 100, 200]))]
        most = most_by_size(actual.tolist(), initial.tolist(), w)
        q, p = (np.append(part / 100 * 0.83, 0.17) for part in (actual, initial))
        for money in range(50, sum(w) + 1, 50):
            fewest = next(size for size, earned in enumerate(most) if earned >= money)
            assert solve(q, p, [*w, 0], money, "hamming").risk == fewest


@pytest.mark.parametrize("family", FAMILIES)
def test_the_table_of_sums_changes_no_answer(family, monkeypatch):
    ((q, p, w),) = draw(family, (12,))
    offers = [
        (rates, share * rates.sum()) for rates in (w, np.ones(12)) for share in (0.25, 0.49, 0.75)
    ]
    without = [solve(q, p, *offer, "hamming").disclosure.tolist() for offer in offers]
    monkeypatch.setattr(hamming, "_LONG_SEARCH", 0)
    monkeypatch.setattr(subset_sums, "_FULL", 200)
    assert [solve(q, p, *offer, "hamming").disclosure.tolist() for offer in offers] == without


def test_more_than_forty_categories_are_refused():
    ((q, p, w),) = draw(cases.ordinary, (41,))
    with pytest.raises(InvalidProblem, match="takes at most 40 categories, and there are 41"):
        solve(q, p, w, 1, "hamming")
