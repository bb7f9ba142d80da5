"""What `reconstruct` returns whatever it is given, and what it refuses."""

import numpy as np
import pytest

from louver.disclosure import InvalidProblem, reconstruct, solve
from tests.disclosure.cases import FAMILIES, PAPER, draw, ordinary, wallet
from tests.support.buyers import buy

RISKS = ("sed", "kl", "isd", "tv")
Q, P, W = map(np.array, PAPER)


def assert_distribution(guess, size):
    assert guess.shape == (size,)
    assert guess.min() >= 0
    assert guess.sum() == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_guess_is_a_distribution(family, risk):
    offers = [[0.3], [1e-9], [1 - 1e-9], [0.02, 0.6]]
    for index, (q, p, w) in enumerate(draw(family, (2, 5, 9, 24))):
        releases, money = buy(q, p, w, offers[index], risk, exact=index in (1, 2))
        assert_distribution(reconstruct(releases, p, w, money, risk), q.size)


@pytest.mark.parametrize("risk", RISKS)
def test_a_large_profile_gets_the_same_guess_every_time(risk):
    [(q, p, w)] = draw(ordinary, [469])
    [t], [money] = buy(q, p, w, [0.2], risk)
    guess = reconstruct(t, p, w, money, risk)
    assert_distribution(guess, 469)
    assert np.array_equal(guess, reconstruct([t.tolist()], p.tolist(), w, [money], risk))


@pytest.mark.parametrize("risk", RISKS)
def test_no_money_shows_nothing_and_the_full_price_everything(risk):
    assert np.array_equal(reconstruct(P, P, W, 0, risk), P)
    assert np.array_equal(reconstruct(P, P, [0, 0, 0], 0, risk), P)
    assert np.array_equal(reconstruct(Q, P, W, W.sum(), risk), Q)
    assert np.array_equal(reconstruct([Q, P], P, W, [W.sum(), 0], risk), Q)


@pytest.mark.parametrize("risk", RISKS)
def test_a_withheld_category_is_left_at_its_initial_share(risk):
    [(q, p, w)] = draw(wallet, [24])
    releases, money = buy(q, p, w, [0.3], risk)
    guess = reconstruct(releases, p, w, money, risk)
    assert np.array_equal(guess[w == 0], p[w == 0])
    assert (guess != p)[w > 0].any()


@pytest.mark.parametrize("risk", RISKS)
def test_two_categories_are_given_away_by_any_sale(risk):
    q, p, w = [0.8, 0.2], [0.35, 0.65], [3, 1]
    guess = reconstruct(solve(q, p, w, 0.4, risk).apparent, p, w, 0.4, risk)
    assert guess == pytest.approx(q, abs=0.01)


@pytest.mark.parametrize("risk", RISKS)
def test_a_release_that_the_solver_did_not_make_still_gets_a_guess(risk):
    for q, p, w in draw(ordinary, (2, 3, 24)):
        assert_distribution(reconstruct(q, p, w, 1e-3, risk), q.size)


def test_euclidean_is_read_as_its_square():
    t = solve(Q, P, W, 0.2, "euclidean").apparent
    assert np.array_equal(reconstruct(t, P, W, 0.2, "euclidean"), reconstruct(t, P, W, 0.2))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"apparent": [0.5, np.nan, 0.5]}, r"apparent\[1\] is not finite"),
        ({"apparent": [620_000, 270_000, 110_000]}, "apparent sums to 1000000"),
        ({"apparent": [0.5, 0.5]}, "apparent has length 2"),
        ({"apparent": []}, "apparent is empty"),
        ({"apparent": [Q, [1.2, -0.2, 0]], "money": [0.1, 0.2]}, r"apparent\[1\]\[1\] is negative"),
        ({"apparent": [Q, Q]}, "money has length 1"),
        ({"apparent": [Q, Q], "money": [0.1, 2]}, r"money\[1\] is 2"),
        ({"initial": [0.5, 0.5, 0], "risk": "kl"}, r"initial\[2\] is 0"),
        ({"rates": [1, -1, 1]}, r"rates\[1\] is negative"),
        ({"rates": [W, W]}, "rates has 2 rows"),
        ({"money": "0.1"}, "money is of type str"),
        ({"risk": "cosine"}, "no reconstruction for risk 'cosine'"),
    ],
)
def test_bad_input_is_refused_by_name(change, message):
    with pytest.raises(InvalidProblem, match=message):
        reconstruct(**{"apparent": Q, "initial": P, "rates": W, "money": 0.1, **change})
