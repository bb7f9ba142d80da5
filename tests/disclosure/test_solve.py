"""What `solve` promises, on problems small enough to work out by hand."""

import dataclasses
import doctest
import math
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from louver import disclosure
from louver.disclosure import RISKS, solve
from tests.disclosure.cases import PAPER, SMOOTH, sell

every_risk = pytest.mark.parametrize("risk", RISKS)


@pytest.mark.parametrize(
    ("money", "delta", "apparent", "risk"),
    [
        (0.7948, (0.6011, 0, 1), (0.4760, 0.4140, 0.1100), 0.0942),
        (0.8974, (0.8005, 0.4999, 1), (0.5480, 0.3420, 0.1100), 0.1358),
        (1, (1, 1, 1), PAPER[0], 0.1981),
    ],
)
def test_the_papers_example(money, delta, apparent, risk):
    sale = solve(*PAPER, money)
    assert sale.disclosure == pytest.approx(delta, abs=2e-4)
    assert sale.apparent == pytest.approx(apparent, abs=1e-4)
    assert sale.risk == pytest.approx(risk, abs=1e-4)


def test_the_papers_second_category_opens_at_its_threshold():
    threshold = 0.552 + 0.404 * 0.217 / 0.361
    assert solve(*PAPER, threshold - 1e-12).disclosure[1] == 0
    assert solve(*PAPER, threshold + 1e-12).disclosure[1] > 0


def test_the_example_in_the_docstring():
    assert doctest.testmod(disclosure) == (0, 2)


@pytest.mark.parametrize(
    ("risk", "expected"),
    [
        ("sed", 2 * 0.2**2),
        ("kl", 0.7 * math.log(1.4) + 0.3 * math.log(0.6)),
        ("isd", -math.log(1.4) - math.log(0.6)),
        ("tv", 0.2),
        ("euclidean", 0.2 * math.sqrt(2)),
        ("cosine", 1 - 0.5 / math.sqrt(0.58 * 0.5)),
        ("hamming", 2),
    ],
)
def test_two_categories_open_in_step_whatever_their_rates(risk, expected):
    sale = sell([0.9, 0.1], [0.5, 0.5], [1, 999], 500, risk)
    assert sale.disclosure == pytest.approx([0.5, 0.5], abs=1e-14)
    assert sale.risk == pytest.approx(expected, abs=1e-14)


@every_risk
def test_one_category_has_nothing_to_give_away(risk):
    sale = sell([1], [1], [8], 2, risk)
    assert (sale.disclosure.tolist(), sale.apparent.tolist(), sale.risk) == ([0.25], [1], 0)


@every_risk
@pytest.mark.parametrize("rates", [PAPER[2], (0, 0, 0)])
def test_no_money_shows_the_initial_profile(risk, rates):
    sale = sell(*PAPER[:2], rates, 0, risk)
    assert sale.disclosure.tobytes() == bytes(24)
    assert (tuple(sale.apparent), sale.risk) == (PAPER[1], 0)


@every_risk
@pytest.mark.parametrize("money", [0.6, 0.1 + 0.2 + 0.3, math.nextafter(0.6, 0)])
def test_the_full_price_however_rounded_shows_the_actual_profile(risk, money):
    sale = sell(*PAPER[:2], [0.1, 0.2, 0.3], money, risk)
    assert sale.disclosure.tolist() == [1, 1, 1]
    assert tuple(sale.apparent) == PAPER[0]


@every_risk
def test_categories_equal_to_the_initial_sell_first_in_equal_shares(risk):
    problem = [0.1, 0.5, 0.3, 0.1], [0.1, 0.2, 0.3, 0.4], [10, 20, 30, 40]
    for money, share in ((10, 0.25), (40, 1)):
        sale = sell(*problem, money, risk)
        assert sale.disclosure.tolist() == [share, 0, share, 0]
        assert (sale.apparent.tolist(), sale.risk) == (problem[1], 0)
    assert sell(*problem, 70, risk).disclosure == pytest.approx([1, 0.5, 1, 0.5], abs=1e-14)


@every_risk
@pytest.mark.parametrize("nudge", [0, 1e-16, 1e-9])
def test_a_profile_equal_to_the_initial_up_to_its_sum_is_sold_at_no_risk(risk, nudge):
    sale = sell([0.7 + nudge, 0.2, 0.1], [0.7, 0.2, 0.1], [1, 2, 5], 2, risk)
    assert sale.disclosure.tolist() == [0.25] * 3
    assert sale.risk == pytest.approx(0, abs=1e-9 if nudge else 0)


@every_risk
@pytest.mark.parametrize("money", [0, 1, 555, 999, 1000])
def test_a_withheld_category_never_opens(risk, money):
    sale = sell([0.6, 0.1, 0.3, 0], [0.2, 0.1, 0.4, 0.3], [500, 0, 300, 200], money, risk)
    assert (sale.disclosure[1], sale.apparent[1]) == (0, 0.1)


@every_risk
def test_unpaid_categories_open_only_to_keep_the_balance(risk):
    q, p = [0.35, 0.45, 0.05, 0.15], [0.25] * 4
    sale = sell(q, p, [100, 0, 0, 0], 100, risk)
    expected = [1, 0, 0.5, 0] if risk in ("tv", "hamming") else [1, 0, 0.25, 0.5]
    if risk != "mahalanobis":  # Its correlations may favour any balanced mix.
        assert sale.disclosure == pytest.approx(expected, abs=1e-14)
    assert sell(q, p, [100, 100, 0, 0], 200, risk).disclosure.tolist() == [1] * 4


def test_an_empty_category_has_a_finite_kl():
    assert solve([1, 0], [0.5, 0.5], [1, 1], 2, "kl").risk == pytest.approx(math.log(2), abs=1e-15)


def test_an_empty_category_has_an_infinite_isd_at_the_full_price():
    sale = solve([1, 0], [0.5, 0.5], [1, 1], 2, "isd")
    assert (sale.disclosure.tolist(), sale.risk) == ([1, 1], math.inf)


@pytest.mark.parametrize("price", [10**2, 10**6, 10**9])
def test_isd_is_right_one_cent_below_the_full_price(price):
    sale = solve([1, 0], [0.5, 0.5], [30, price - 30], price - 1, "isd")
    assert sale.disclosure == pytest.approx([1 - 1 / price] * 2, abs=1e-15)
    assert sale.risk == pytest.approx(math.log(price) - math.log(2 - 1 / price), abs=1e-15 * price)


@pytest.mark.parametrize("risk", SMOOTH[1:])
def test_a_tiny_actual_share_is_not_mistaken_for_an_empty_one(risk):
    expected = {"kl": math.log(2), "isd": -math.log(2) - math.log(2e-30)}[risk]
    assert sell([1, 1e-30], [0.5, 0.5], [1, 1], 2, risk).risk == pytest.approx(expected)


@pytest.mark.parametrize("risk", ["sed", "tv"])
def test_an_empty_initial_category_is_ordinary_where_nothing_divides_by_it(risk):
    sale = sell([0.5, 0.5, 0], [1, 0, 0], [1, 1, 0], 1, risk)
    assert sale.apparent == pytest.approx([0.75, 0.25, 0], abs=1e-15)


def test_tv_opens_the_earlier_of_two_categories_that_pay_alike():
    sale = solve([0.5, 0, 0.5, 0], [0.25] * 4, [1] * 4, 3, "tv")
    assert sale.disclosure.tolist() == [1, 1, 0.5, 0.5]


@every_risk
def test_single_precision_profiles_are_accepted(risk):
    rounded = sell(*np.array(PAPER, np.float32), 0.9, risk)
    assert rounded.apparent.dtype == rounded.disclosure.dtype == np.float64
    assert rounded.disclosure == pytest.approx(sell(*PAPER, 0.9, risk).disclosure, abs=1e-6)


@pytest.mark.parametrize("number", [int, np.int32, np.uint64, np.array, Decimal, Fraction])
def test_any_kind_of_number_will_do(number):
    sale = solve([0.9, 0.1], [0.5, 0.5], [number(300), number(100)], number(100))
    assert sale.disclosure == pytest.approx([0.25, 0.25])


@every_risk
@pytest.mark.parametrize("money", [0, 0.5, 1])
def test_the_callers_arrays_are_neither_changed_nor_kept(risk, money):
    arrays = np.array(PAPER)
    sale = sell(*arrays, money, risk)
    read_only = sell(*np.broadcast_to(np.asfortranarray(PAPER), (3, 3)), money, risk)
    assert read_only.disclosure == pytest.approx(sale.disclosure, abs=1e-14)
    assert (arrays == PAPER).all()
    assert arrays.flags.writeable
    assert not np.shares_memory(sale.apparent, arrays)


def test_a_solution_is_frozen():
    sale = solve(*PAPER, 0.5)
    assert type(sale.risk) is float
    with pytest.raises(dataclasses.FrozenInstanceError):
        sale.risk = 0
    for array in (sale.apparent, sale.disclosure):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def test_the_named_functions_leave_scipy_unloaded():
    code = f"""
import sys
from louver.disclosure import RISKS, solve
for risk in set(RISKS) - {{"mahalanobis"}}:
    solve(*{PAPER}, 0.5, risk)
sys.exit("scipy" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
