"""`solve` beside solvers that share no code with it."""

import cvxpy as cp
import numpy as np
import pytest

from louver.disclosure import solve
from tests.disclosure import cases
from tests.disclosure.cases import FAMILIES, SMOOTH, crowd_covariance, draw, sell
from tests.disclosure.general import least_cosine, least_risk
from tests.disclosure.reference import best_vertices, exactly_normalised, interior_point

SHARES = (1e-9, 0.6, 1 - 1e-7)
WELL_SCALED = (cases.ordinary, cases.many_zeros, cases.ties, cases.zero_rates, cases.wallet)


def small_problems(family, sizes):
    for q, p, w in draw(family, sizes):
        q, p = exactly_normalised(q, p)
        if (q != p).any():
            yield from ((q, p, w, share * w.sum()) for share in SHARES)


@pytest.mark.parametrize("risk", SMOOTH)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_disclosure_matches_a_120_digit_solution(family, risk):
    for q, p, w, money in small_problems(family, (4,)):
        error = solve(q, p, w, money, risk).disclosure - interior_point(q, p, w, money, risk)
        assert np.abs(error[q != p]).max() < 1e-9  # Where q = p the optimum is not unique.


@pytest.mark.parametrize("family", FAMILIES)
def test_tv_matches_the_best_vertex_in_rational_arithmetic(family):
    for q, p, w, money in small_problems(family, (3, 5)):
        least, vertices = best_vertices(q, p, w, money)
        sale = solve(q, p, w, money, "tv")
        assert sale.risk == pytest.approx(least, rel=1e-9, abs=0)
        assert (sale.disclosure > vertices.min(axis=0) - 1e-9).all()
        assert (sale.disclosure < vertices.max(axis=0) + 1e-9).all()


@pytest.mark.parametrize("risk", [*SMOOTH, "tv"])
@pytest.mark.parametrize("forgone", [3e-5, 1.5e-4])
def test_the_smallest_rates_count_in_full_beside_the_largest(risk, forgone):
    q, p = np.array([(9, 1, 12, 3, 7), (5, 8, 4, 13, 2)]) / 32
    w = np.array([9876.1, 1.1e-4, 1.7e-4, 7654.3, 8765.9])
    money = w.sum() - forgone
    if risk == "tv":
        (exact,) = best_vertices(q, p, w, money)[1]
    else:
        exact = interior_point(q, p, w, money, risk)
    assert solve(q, p, w, money, risk).disclosure == pytest.approx(exact, abs=1e-12)


def mahalanobis(t, p):
    return cp.quad_form(t - p, np.linalg.pinv(crowd_covariance(p.size), 1e-10), assume_PSD=True)


@pytest.mark.parametrize(
    ("risk", "model", "solver", "tolerance"),
    [
        ("sed", lambda t, p: cp.sum_squares(t - p), cp.CLARABEL, 1e-7),
        ("euclidean", lambda t, p: cp.norm2(t - p), cp.CLARABEL, 1e-7),
        ("kl", lambda t, p: cp.sum(cp.rel_entr(t, p)), cp.CLARABEL, 1e-6),
        ("isd", lambda t, p: cp.sum(t / p - cp.log(t / p) - 1), cp.CLARABEL, 1e-6),
        ("tv", lambda t, p: cp.norm1(t - p) / 2, cp.HIGHS, 1e-9),
        ("mahalanobis", mahalanobis, cp.CLARABEL, 1e-7),
    ],
)
@pytest.mark.parametrize("family", WELL_SCALED)
def test_the_risk_matches_a_general_solver(family, risk, model, solver, tolerance):
    ((q, p, w),) = draw(family, (24,))
    for money, least in least_risk(q, p, w, model, (0.2, 0.6, 0.95), solver):
        assert sell(q, p, w, money, risk).risk == pytest.approx(least, rel=tolerance, abs=tolerance)


@pytest.mark.parametrize("family", WELL_SCALED)
def test_cosine_is_at_its_global_minimum(family):
    for q, p, w in draw(family, (5, 24)):
        for money, least in least_cosine(q, p, w, (0.2, 0.6, 0.95)):
            assert solve(q, p, w, money, "cosine").risk == pytest.approx(least, abs=1e-7)
