"""What holds for every problem, tried on the seeded hard ones."""

import math

import numpy as np
import pytest

from louver.disclosure import RISKS, solve
from louver.disclosure._solvers import bracket, newton
from tests.disclosure import cases
from tests.disclosure.cases import CHI_SQUARED, FAMILIES, SMOOTH, draw, sell

LARGEST = {"hamming": 40, "mahalanobis": 40, "euclidean": 3}


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("family", FAMILIES)
def test_every_offer_gets_a_feasible_answer_whose_risk_rises_with_the_money(family, risk):
    for q, p, w in draw(family, (2, 24)):
        assert_sound_sales(q, p, w, risk, (0, 1e-15, 0.25, 0.75, 0.9999, 1))
    ((q, p, w),) = draw(family, (LARGEST.get(risk, 469),))
    assert_sound_sales(q, p, w, risk, (1e-6, 0.5, 0.995))


@pytest.mark.parametrize("family", FAMILIES)
def test_so_does_an_offer_under_a_separable_function(family):
    for q, p, w in draw(family, (2, 469)):
        assert_sound_sales(q, p, w, CHI_SQUARED, (0, 1e-4, 0.999, 1))


@pytest.mark.parametrize("risk", RISKS)
def test_so_does_an_offer_just_above_a_riskless_price_that_is_nearly_the_full_price(risk):
    q, p, w = np.array([(0.2, 0.5, 0.2, 0.1), (0.2, 0.2, 0.25, 0.35), (997, 0.7, 1.1, 1.2)])
    assert_sound_sales(q, p, w, risk, (0.997 + 1e-13, 0.998, 1 - 1e-9))


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("family", [cases.wide_rates, cases.proportional_rates, cases.zero_rates])
def test_so_does_an_offer_a_few_floats_from_either_end(family, risk):
    ((q, p, w),) = draw(family, (3,))
    assert_sound_sales(q, p, w, risk, (1e-100, 1 - 1e-14, 1))


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("least", [1e-12, 1e-17, 1e-90])
def test_so_does_a_profile_far_above_a_tiny_initial_share(risk, least):
    ((q, p, w),) = draw(cases.ordinary, (5,))
    p[:2] = least, 30 * least
    assert_sound_sales(q, p / p.sum(), w, risk, (1e-6, 0.5, 0.99))


def assert_sound_sales(q, p, w, risk, shares):
    before = 0
    for share in shares:
        sale = sell(q, p, w, share * w.sum(), risk)
        delta, t = sale.disclosure, sale.apparent
        assert 0 <= delta.min() <= delta.max() <= 1
        assert abs(w @ delta - share * w.sum()) <= 1e-12 * share * w.sum()
        assert abs(t.sum() - 1) <= 1e-12
        assert np.abs(t - (p + delta * (q - p))).max() < 1e-15
        assert (t >= 0).all()
        assert (t == p)[(delta == 0) | (q == p)].all()
        assert (t == q)[delta == 1].all()
        assert math.isfinite(sale.risk) or (risk == "isd" and share == 1)
        assert sale.risk >= before * (1 - 1e-9) - 1e-30
        before = sale.risk


@pytest.mark.parametrize("risk", RISKS)
def test_a_tie_is_broken_the_same_way_whatever_came_before(risk):
    problems = [(*problem, problem[2].sum() / 2) for problem in draw(cases.ties, (6, 6, 24))]
    forwards = [sell(*problem, risk).disclosure.tobytes() for problem in problems]
    as_lists = [[np.asarray(part).tolist() for part in problem] for problem in problems]
    backwards = [sell(*problem, risk).disclosure.tobytes() for problem in reversed(as_lists)]
    assert forwards == backwards[::-1]


@pytest.mark.parametrize("family", FAMILIES)
def test_tv_sales_nest_to_the_last_bit(family):
    for q, p, w in draw(family, (4, 24)):
        marks = w.sum() * np.array([*np.linspace(0, 1, 13), 0.99, 0.995, 1 - 1e-9])
        amounts = np.concatenate((marks, np.nextafter(marks, 0), np.nextafter(marks, w.sum())))
        deltas = [solve(q, p, w, money, "tv").disclosure for money in np.sort(amounts)]
        assert np.diff(deltas, axis=0).min() >= 0


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("unit", [1e-250, 1e-3, 1e6, 1e250])
def test_the_unit_of_money_does_not_matter(risk, unit):
    for q, p, w in draw(cases.wallet, (4, 24)):
        money = w.sum() // 3
        scaled = sell(q, p, w * unit, money * unit, risk).disclosure
        assert scaled == pytest.approx(sell(q, p, w, money, risk).disclosure, abs=1e-12)


@pytest.mark.parametrize("risk", SMOOTH)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_bracketing_search_alone_gives_the_same_answer(family, risk, monkeypatch):
    ((q, p, w),) = draw(family, (24,))
    usual = {money: sell(q, p, w, money, risk) for money in (0.01 * w.sum(), 0.8 * w.sum())}
    monkeypatch.setattr(newton, "search", lambda *_: None)
    for money, sale in usual.items():
        assert sell(q, p, w, money, risk).disclosure == pytest.approx(sale.disclosure, abs=1e-10)


@pytest.mark.parametrize("risk", SMOOTH)
def test_newtons_method_alone_solves_ordinary_problems(risk, monkeypatch):
    monkeypatch.delattr(bracket, "search")
    for q, p, w in draw(cases.ordinary, (3, 24, 469, 10_000)):
        for share in (0.01, 0.5, 0.9):
            delta = sell(q, p, w, share * w.sum(), risk).disclosure
            assert w @ delta == pytest.approx(share * w.sum())
