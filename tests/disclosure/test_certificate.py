"""A faulty solver is caught: each test spoils a right answer on its way to the check."""

import math

import numpy as np
import pytest

from louver.disclosure import RISKS, SolverError, _solve, solve
from louver.disclosure._problem import Candidate
from louver.disclosure._solvers import newton
from tests.disclosure import cases
from tests.disclosure.cases import sell

((Q, P, W),) = cases.draw(cases.ordinary, (24,))


def spoil(monkeypatch, change):
    honest = _solve._candidates

    def faulty(problem, risk):
        for candidate in honest(problem, risk):
            yield candidate._replace(delta=change(candidate.delta))

    monkeypatch.setattr(_solve, "_candidates", faulty)


def keep_money_but_not_balance(delta):
    return 0.999 * delta + 0.001 * (W @ delta) / W[Q > P].sum() * (Q > P)


def feasible_but_slightly_off(delta):
    return delta + 1e-8 * (W @ delta / W.sum() - delta)


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("share", [1e-12, 0.4])
@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda delta: delta * math.nan, "outside 0 to 1"),
        (lambda delta: -delta, "outside 0 to 1"),
        (lambda delta: delta + 1, "outside 0 to 1"),
        (lambda delta: delta * (1 - 1e-12), "does not earn the money"),
        (keep_money_but_not_balance, "does not sum to 1"),
        (feasible_but_slightly_off, "another disclosure has less risk"),
    ],
)
def test_a_wrong_answer_is_never_returned(monkeypatch, risk, share, change, fault):
    spoil(monkeypatch, change)
    with pytest.raises(SolverError, match=fault) as refusal:
        sell(Q, P, W, share * W.sum(), risk)
    assert isinstance(refusal.value, ArithmeticError)


@pytest.mark.parametrize("risk", cases.SMOOTH)
@pytest.mark.parametrize("sign", [-1, 1])
def test_an_error_of_1e_9_among_the_partly_open_categories_is_caught(monkeypatch, risk, sign):
    def slide(delta):
        three = np.flatnonzero((delta > 0.01) & (delta < 0.99))[:3]
        unnoticed = np.cross((Q - P)[three], W[three])  # Changes neither constraint.
        delta[three] += sign * 1e-9 * unnoticed / np.abs(unnoticed).max()
        return delta

    spoil(monkeypatch, slide)
    with pytest.raises(SolverError, match="less risk"):
        sell(Q, P, W, 0.4 * W.sum(), risk)


@pytest.mark.parametrize("risk", RISKS)
def test_needless_disclosure_at_the_full_price_is_caught(monkeypatch, risk):
    spoil(monkeypatch, np.ones_like)
    with pytest.raises(SolverError, match="less risk"):
        sell([0.35, 0.45, 0.05, 0.15], [0.25] * 4, [100, 0, 0, 0], 100, risk)


@pytest.mark.parametrize("risk", [risk for risk in RISKS if risk != "hamming"])
def test_passing_over_a_riskless_category_is_caught(monkeypatch, risk):
    spoil(monkeypatch, lambda delta: np.array([0, 0.75, 0.75]))
    with pytest.raises(SolverError, match="less risk"):
        sell([0.2, 0.7, 0.1], [0.2, 0.4, 0.4], [1, 1, 1], 1.5, risk)


def test_a_wrong_quick_answer_gives_way_to_the_sure_one(monkeypatch):
    right = solve(Q, P, W, 0.4 * W.sum()).disclosure
    monkeypatch.setattr(newton, "search", lambda *_: Candidate(np.full(24, 0.4), 0.0, 0.0))
    assert solve(Q, P, W, 0.4 * W.sum()).disclosure == pytest.approx(right, abs=1e-12)
