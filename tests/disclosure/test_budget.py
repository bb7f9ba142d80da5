"""Every method counts its work, and stops at the limit with an error that says what to do."""

import numpy as np
import pytest

from louver.disclosure import RISKS, SolverError, _budget, reconstruct, solve, tradeoff
from tests.disclosure.cases import CHI_SQUARED, PAPER, draw, ordinary, sell

((Q, P, W),) = draw(ordinary, (24,))


def limit_to(monkeypatch, passes):
    monkeypatch.setattr(_budget, "_LIMIT", passes * _budget.PER_PASS)
    monkeypatch.setattr(_budget, "_LIMIT_PER_CATEGORY", 0)


# tv is one sort, with no loop to stop.
@pytest.mark.parametrize(
    "risk", [*(risk for risk in RISKS if risk != "tv"), CHI_SQUARED, lambda t, p: (t - p) @ (t - p)]
)
def test_a_solve_is_refused_past_the_limit(monkeypatch, risk):
    limit_to(monkeypatch, 2)
    with pytest.raises(SolverError, match=r"more work than the limit allows\. Merge some"):
        sell(Q, P, W, W.sum() / 2, risk)


@pytest.mark.parametrize("risk", ["mahalanobis", "hamming", lambda t, p: (t - p) @ (t - p)])
def test_a_method_counts_its_own_steps_and_not_only_its_start_from_sed(monkeypatch, risk):
    limit_to(monkeypatch, 12)
    assert solve(Q, P, W, W.sum() / 2).risk > 0
    with pytest.raises(SolverError, match="more work"):
        sell(Q, P, W, W.sum() / 2, risk)


def test_each_owner_has_a_limit_of_its_own(monkeypatch):
    limit_to(monkeypatch, 200)
    assert solve([Q] * 30, P, W, W.sum() / 2, "cosine").risk.size == 30


def test_the_exact_curve_is_refused_past_the_limit(monkeypatch):
    limit_to(monkeypatch, 20)
    with pytest.raises(SolverError, match=r"^This trade-off needs more work.*Use solve"):
        tradeoff(Q, P, W)


def test_the_solves_of_one_search_share_a_limit(monkeypatch):
    limit_to(monkeypatch, 50)
    curve = tradeoff(*PAPER, "kl")
    with pytest.raises(SolverError, match=r"^Finding the thresholds needs more work"):
        _ = curve.thresholds
    with pytest.raises(SolverError, match=r"^Finding the money for this risk needs more work"):
        curve.money_for(0.1)
    assert curve(np.linspace(0.1, 0.9, 50)).min() > 0


def test_a_reconstruction_that_is_too_large_is_refused_before_it_starts():
    p = np.full(400_000, 1 / 400_000)
    t = p * np.resize([0.5, 1.5], p.size)
    with pytest.raises(
        SolverError, match=r"^This reconstruction needs more work.*fewer categories"
    ):
        reconstruct(t, p, np.ones(p.size), 1000)
