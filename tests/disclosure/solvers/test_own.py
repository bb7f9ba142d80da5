"""A caller's own privacy function: a `Separable`, or a plain convex function."""

import dataclasses

import cvxpy as cp
import numpy as np
import pytest
from scipy.special import rel_entr

from louver.disclosure import InvalidProblem, Separable, SolverError, solve
from tests.disclosure import cases
from tests.disclosure.cases import CHI_SQUARED, FAMILIES, PAPER, draw
from tests.disclosure.general import least_risk

HELLINGER = Separable(
    terms=lambda t, p: (np.sqrt(t) - np.sqrt(p)) ** 2,
    slopes=lambda t, p: 1 - np.sqrt(p / t),
    inverse=lambda slope, p: p / (1 - slope) ** 2,
)
# Its slope at t = p is 1, not 0.
KL = Separable(
    terms=rel_entr,
    slopes=lambda t, p: np.log(t / p) + 1,
    inverse=lambda slope, p: p * np.exp(slope - 1),
)


def squared_distance(t, p):
    return np.square(t - p).sum()


def cumulative(t, p):
    """Cramér's distance between ordered categories, which is not separable."""
    return np.square(np.cumsum(t - p)).sum()


def cubic_norm(t, p):
    return np.linalg.norm(t - p, 3)


@pytest.mark.parametrize(
    ("own", "model", "tolerance"),
    [
        (CHI_SQUARED, lambda t, p: cp.sum(cp.square(t - p) / p), 1e-6),
        (HELLINGER, lambda t, p: 2 - 2 * np.sqrt(p) @ cp.sqrt(t), 1e-6),
        (cumulative, lambda t, p: cp.sum_squares(cp.cumsum(t - p)), 1e-5),
        (cubic_norm, lambda t, p: cp.pnorm(t - p, 3), 1e-5),
    ],
    ids=["chi squared", "hellinger", "cumulative", "cubic norm"],
)
@pytest.mark.parametrize("family", [cases.ordinary, cases.wallet])
def test_the_risk_matches_a_general_solver(family, own, model, tolerance):
    ((q, p, w),) = draw(family, (12,))
    for money, least in least_risk(q, p, w, model, (0.3, 0.9)):
        assert solve(q, p, w, money, own).risk == pytest.approx(least, rel=tolerance, abs=1e-7)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_separable_kl_is_the_named_one(family):
    ((q, p, w),) = draw(family, (6,))
    for money in (0.3 * w.sum(), 0.9 * w.sum()):
        own, named = (solve(q, p, w, money, risk) for risk in (KL, "kl"))
        assert own.apparent == pytest.approx(named.apparent, abs=1e-9)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_plain_function_is_minimised_as_closely_as_promised(family):
    ((q, p, w),) = draw(family, (5,))
    for share in (0, 1e-6, 0.5, 1 - 1e-10, 1):
        own, named = (solve(q, p, w, share * w.sum(), risk) for risk in (squared_distance, "sed"))
        assert w @ own.disclosure == pytest.approx(share * w.sum(), rel=1e-12, abs=0)
        assert own.apparent.sum() == pytest.approx(1, abs=1e-12)
        alike = share**2 * squared_distance(q, p)
        assert own.risk == pytest.approx(named.risk, abs=1e-5 * alike + 1e-26)


def test_a_plain_function_is_solved_where_the_balance_rests_on_a_trace():
    sale = solve([1, 0, 0], [1e-9, 1e-30, 1 - 1e-9], [1, 5, 1], 1e-4, squared_distance)
    assert sale.disclosure == pytest.approx([0, 2e-5, 0], abs=1e-7)


def test_a_function_sees_every_category_and_cannot_disturb_the_search():
    def scribbling(t, p):
        risk = np.square(t - p) @ (1, 1, 1, 1)
        t[:] = p[:] = np.nan
        return risk

    problem = [0.1, 0.5, 0.3, 0.1], [0.1, 0.2, 0.4, 0.3], [10, 20, 30, 40], 60
    assert solve(*problem, scribbling).risk == pytest.approx(solve(*problem).risk, rel=1e-5)


def altered(**parts):
    return dataclasses.replace(CHI_SQUARED, **parts)


@pytest.mark.parametrize(
    ("risk", "message"),
    [
        (lambda t, p: t - p, "risk must return a single number"),
        (lambda t, p: None, "risk must return a single number"),
        (lambda t, p: np.nan, "risk gave NaN"),
        (altered(terms=squared_distance), "risk.terms must return one number for each category"),
        (altered(inverse=lambda s, p: s * np.nan), "risk.inverse gave NaN for category 0"),
        (altered(slopes=lambda t, p: 2 * t), "not the same finite number in every category"),
        (altered(slopes=lambda t, p: p - t), "risk.slopes falls as a share rises"),
    ],
)
def test_a_faulty_function_is_refused_by_name(risk, message):
    with pytest.raises(InvalidProblem, match=message):
        solve(*PAPER, 0.9, risk)


def test_a_separable_needs_functions():
    with pytest.raises(InvalidProblem, match="inverse is not callable"):
        altered(inverse=None)


def test_an_inverse_that_does_not_undo_the_slopes_gives_no_answer():
    ((q, p, w),) = draw(cases.ordinary, (6,))
    with pytest.raises(SolverError, match="inverse undoes it"):
        solve(q, p, w, 0.2 * w.sum(), altered(inverse=lambda slope, p: p + slope / 100))
