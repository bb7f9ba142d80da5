"""`tradeoff` against `solve`, which reaches each answer by another method."""

import doctest
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from louver.disclosure import RISKS, InvalidProblem, Separable, solve, tradeoff
from louver.disclosure._curve import tradeoff as _tradeoff
from tests.disclosure.cases import FAMILIES, PAPER, crowd_covariance, draw, ordinary, wallet

MANUAL = Path(__file__).parents[3] / "docs" / "maths.md"
EXACT = ("sed", "euclidean", "tv")
MOVES = {"opens": (0, 1), "fills": (1, 2), "recedes": (2, 1), "closes": (1, 0)}
# Under sed, a category here closes again and another recedes from full.
RESTLESS = draw(ordinary, [24], seed=15)[0]

each_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)


def curve_of(q, p, w, risk):
    covariance = crowd_covariance(len(q)) if risk == "mahalanobis" else None
    return tradeoff(q, p, w, risk, covariance=covariance)


def middles(ends):
    return (ends[1:] + ends[:-1]) / 2


def states(delta, blur=0.0):
    return (delta > blur).astype(int) + (delta >= 1 - blur)


def assert_same_risks(curve, money, risks):
    """To 1e-9, or where the curve is steeper than that, to the last digits of the amount."""
    least, most = (
        curve(np.minimum(money * (1 + way), curve.full_price)) for way in (-1e-15, 1e-15)
    )
    assert (least * (1 - 1e-9) <= risks).all()
    assert (most * (1 + 1e-9) >= risks).all()


def replayed(curve, size, money):
    """Closed (0), partial (1) or full (2) for each category, by the thresholds up to `money`."""
    state = np.zeros(size, int)
    for threshold in curve.thresholds:
        if threshold.money <= money:
            before, after = MOVES[threshold.event]
            assert state[threshold.category] == before
            state[threshold.category] = after
    return state


@each_family
@pytest.mark.parametrize("risk", ["sed", "tv"])
def test_the_pieces_are_those_of_solve(family, risk):
    for q, p, w in draw(family, [2, 3, 5, 10]):
        curve = tradeoff(q, p, w, risk)
        ends, inside = curve.breakpoints, middles(curve.breakpoints)
        at_ends, within = ([solve(q, p, w, m, risk) for m in part] for part in (ends, inside))
        assert_same_risks(curve, ends, [sale.risk for sale in at_ends])
        assert_same_risks(curve, inside, [sale.risk for sale in within])

        # The last digit of an amount moves the disclosure of a tiny rate by this much.
        blur = 1e-9 + 4e-16 * w.sum() / w[w > 0].min()
        straight = middles(np.array([s.disclosure for s in at_ends]))
        assert_allclose([s.disclosure for s in within], straight, rtol=0, atol=blur)

        for money, length, sale in zip(inside, np.diff(ends), within, strict=True):
            if length > 1e-12 * curve.full_price:
                told, delta = replayed(curve, q.size, money), sale.disclosure
                assert ((told == states(delta)) | (told == states(delta, 1e-12))).all()
        assert (replayed(curve, q.size, curve.full_price)[w > 0] == 2).all()


@each_family
@pytest.mark.parametrize("risk", ["sed", "tv"])
def test_469_categories(family, risk):
    ((q, p, w),) = draw(family, [469])
    curve = tradeoff(q, p, w, risk)
    amounts = curve.full_price * np.array([1e-9, 0.3, 0.99, 1])
    risks = [solve(q, p, w, money, risk).risk for money in amounts]
    assert_same_risks(curve, amounts, risks)
    assert sorted(curve.thresholds, key=lambda point: point.money) == list(curve.thresholds)


@each_family
@pytest.mark.parametrize("risk", EXACT)
def test_the_inverse_gives_the_most_money(family, risk):
    for q, p, w in draw(family, [2, 5, 24]):
        curve = tradeoff(q, p, w, risk)
        risks = curve(curve.full_price) * np.array([0, 1e-6, 0.1, 0.5, 0.9])
        money, nudge = curve.money_for(risks), 1e-12 * curve.full_price
        assert (curve(np.maximum(money - nudge, 0)) <= risks).all()
        assert (curve(np.minimum(money + nudge, curve.full_price)) > risks).all() or (q == p).all()
        assert curve.money_for(curve(curve.full_price)) == curve.full_price


@pytest.mark.parametrize("risk", EXACT)
def test_the_marginal_risk_is_the_slope_of_the_next_piece(risk):
    curve = tradeoff(*draw(wallet, [12])[0], risk)
    ends = curve.breakpoints
    step = 1e-7 * np.diff(ends)
    for money in (ends[:-1], middles(ends)):
        slopes = (curve(money + step) - curve(money)) / step
        assert_allclose(curve.marginal_risk(money), slopes, rtol=1e-5, atol=1e-7 * slopes.max())
    last = (curve(ends[-1]) - curve(ends[-1] - step[-1])) / step[-1]
    assert curve.marginal_risk(ends[-1]) == pytest.approx(last, rel=1e-5)


def test_under_sed_a_category_can_recede_and_close_but_never_under_tv():
    assert {point.event for point in tradeoff(*RESTLESS).thresholds} == set(MOVES)
    assert {point.event for point in tradeoff(*RESTLESS, "tv").thresholds} == {"opens", "fills"}


@pytest.mark.parametrize("risk", [*EXACT, "kl"])
def test_categories_that_cost_no_risk_sell_first(risk):
    curve = curve_of([0.5, 0.2, 0.3], [0.4, 0.2, 0.4], [100, 300, 400], risk)
    assert curve.money_for(0) == pytest.approx(300)
    assert curve([0, 150, 300]).tolist() == [0, 0, 0]
    assert curve.marginal_risk(150) == 0
    own = [(point.event, point.money) for point in curve.thresholds if point.category == 1]
    assert own == [("opens", 0), ("fills", pytest.approx(300, abs=1e-3))]


@pytest.mark.parametrize("risk", RISKS)
def test_with_nothing_for_sale_the_curve_is_a_point(risk):
    curve = curve_of([0.5, 0.5], [0.2, 0.8], [0, 0], risk)
    assert (curve(0), curve.marginal_risk(0), curve.money_for(1), curve.thresholds) == (0, 0, 0, ())
    assert curve.breakpoints.tolist() == [0]


def test_a_search_finds_what_the_exact_pieces_say():
    squares = Separable(
        terms=lambda t, p: (t - p) ** 2,
        slopes=lambda t, p: 2 * (t - p),
        inverse=lambda slope, p: p + slope / 2,
    )
    ((q, p, w),) = draw(ordinary, [5])
    exact, searched = tradeoff(q, p, w), tradeoff(q, p, w, squares)
    assert (exact.exact, searched.exact) == (True, False)
    assert [point[1:] for point in searched.thresholds] == [point[1:] for point in exact.thresholds]
    assert_allclose(searched.breakpoints, exact.breakpoints, rtol=0, atol=1e-7 * w.sum())
    amounts = exact.full_price * np.array([0.2, 0.9, 1])
    assert_allclose(searched(amounts), exact(amounts), rtol=1e-9)
    assert_allclose(searched.marginal_risk(amounts), exact.marginal_risk(amounts), rtol=1e-6)
    assert searched.money_for(exact(amounts[0])) == pytest.approx(amounts[0], rel=1e-9)


def test_no_money_is_earned_below_the_risk_of_no_sale():
    with pytest.raises(InvalidProblem, match="the risk of no sale"):
        tradeoff(*PAPER, lambda t, p: 1 + (t - p) @ (t - p)).money_for(0.5)


def test_a_plain_function_has_its_thresholds_found_too():
    found = tradeoff(*PAPER, lambda t, p: (t - p) @ (t - p)).thresholds
    assert [point[1:] for point in found] == [point[1:] for point in tradeoff(*PAPER).thresholds]
    assert found[2].money == pytest.approx(0.794848, abs=1e-4)


@pytest.mark.parametrize("risk", sorted(set(RISKS) - set(EXACT)))
def test_searched_thresholds_tell_the_state_between_them(risk):
    curve = curve_of(*PAPER, risk)
    for money in middles(curve.breakpoints):
        assert (replayed(curve, 3, money) == states(curve.disclosure(money))).all()


def test_hamming_rises_in_steps():
    curve = tradeoff(*PAPER, "hamming")
    assert curve([0, 0.1, 0.7, 0.9]).tolist() == [0, 2, 2, 3]
    assert curve.money_for([1, 2, 3]) == pytest.approx([0, 0.794848, 1], abs=1e-6)
    assert curve.marginal_risk([0, 0.5]).tolist() == [0, 0]


def test_an_infinite_risk_at_the_full_price():
    curve = tradeoff([0, 1], [0.2, 0.8], [1, 1], "isd")
    assert curve(2) == curve.marginal_risk(2) == np.inf
    assert curve.money_for(10) < curve.money_for(np.inf) == 2


@pytest.mark.parametrize("risk", ["sed", "kl"])
def test_a_number_gets_a_number_and_an_array_its_own_shape(risk):
    curve = tradeoff(*PAPER, risk)
    for method in (curve, curve.risk, curve.marginal_risk, curve.money_for):
        assert type(method(0.05)) is float
        assert method([[0.05], [0.1]]).tolist() == [[method(0.05)], [method(0.1)]]
        assert method([]).shape == (0,)
    sale = solve(*PAPER, 0.5, risk)
    assert curve(Decimal("0.5")) == curve(0.5)
    assert curve.disclosure(0.5).tolist() == sale.disclosure.tolist()
    assert curve.apparent([0, 0.5]).tolist() == [list(PAPER[1]), sale.apparent.tolist()]
    assert curve(np.nextafter(curve.full_price, 2)) == curve(curve.full_price)


def test_the_caller_may_change_its_arrays_afterwards():
    q, p, w = map(np.array, PAPER)
    curve = tradeoff(q, p, w, "kl")
    q[:], w[:] = p, 1
    assert curve(0.5) == solve(*PAPER, 0.5, "kl").risk


@pytest.mark.parametrize("money", [-1, 1.1, np.nan, "0.5", None, True, [0.5, 2], [[0], [0, 1]]])
def test_wrong_money_is_refused_by_name(money):
    curve = tradeoff(*PAPER)
    for method in (curve, curve.marginal_risk, curve.disclosure):
        with pytest.raises(InvalidProblem, match=r"^money is"):
            method(money)


@pytest.mark.parametrize("risk", [-1, np.nan, "sed", None, [0.1, -1]])
def test_a_wrong_risk_is_refused_by_name(risk):
    with pytest.raises(InvalidProblem, match=r"^risk is"):
        tradeoff(*PAPER).money_for(risk)


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"actual": [1, 1, 1]}, "actual"),
        ({"initial": [0, 0.5, 0.5], "risk": "kl"}, "initial"),
        ({"rates": [1, -1, 1]}, "rates"),
        ({"risk": "SED"}, "risk"),
        ({"risk": "mahalanobis"}, "covariance"),
    ],
)
def test_a_wrong_problem_is_refused_at_once(change, name):
    problem = dict(zip(("actual", "initial", "rates"), PAPER, strict=True))
    with pytest.raises(InvalidProblem, match=f"^{name}"):
        tradeoff(**problem | change)


def test_the_examples_in_the_docs():
    page = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    for failed, attempted in (page, doctest.testmod(_tradeoff)):
        assert attempted
        assert not failed
