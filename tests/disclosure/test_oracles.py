"""`solve` beside solvers that share no code with it."""

import cvxpy as cp
import numpy as np
import pytest

from louver.disclosure import solve
from tests.disclosure import cases
from tests.disclosure.cases import FAMILIES, SMOOTH, draw
from tests.disclosure.reference import best_vertices, exactly_normalised, interior_point

SHARES = (1e-9, 0.1, 0.6, 0.97, 1 - 1e-7)
# General solvers work to about 1e-8, so they can only judge problems that are well scaled.
WELL_SCALED = (cases.ordinary, cases.many_zeros, cases.ties, cases.zero_rates, cases.wallet)


def small_problems(family, sizes):
    for q, p, w in draw(family, sizes):
        q, p = exactly_normalised(q, p)
        if (q != p).any():
            yield from ((q, p, w, share * w.sum()) for share in SHARES)


@pytest.mark.parametrize("risk", SMOOTH)
@pytest.mark.parametrize("family", FAMILIES)
def test_the_disclosure_matches_a_120_digit_solution(family, risk):
    for q, p, w, money in small_problems(family, (3, 7)):
        error = solve(q, p, w, money, risk).disclosure - interior_point(q, p, w, money, risk)
        assert np.abs(error[q != p]).max() < 1e-9  # Where q = p the optimum is not unique.


@pytest.mark.parametrize("family", FAMILIES)
def test_tv_matches_the_best_vertex_in_rational_arithmetic(family):
    for q, p, w, money in small_problems(family, (3, 4, 5)):
        least, vertices = best_vertices(q, p, w, money)
        sale = solve(q, p, w, money, "tv")
        assert sale.risk == pytest.approx(least, rel=1e-9, abs=0)
        assert (sale.disclosure > vertices.min(axis=0) - 1e-9).all()
        assert (sale.disclosure < vertices.max(axis=0) + 1e-9).all()


@pytest.mark.parametrize(
    ("risk", "solver", "tolerance"),
    [
        ("sed", cp.CLARABEL, 1e-7),
        ("kl", cp.CLARABEL, 1e-6),
        ("isd", cp.CLARABEL, 1e-6),
        ("tv", cp.HIGHS, 1e-9),
    ],
)
@pytest.mark.parametrize("family", WELL_SCALED)
def test_the_risk_matches_a_general_solver(family, risk, solver, tolerance):
    for q, p, w in draw(family, (24, 60)):
        delta, share = cp.Variable(q.size, bounds=[0, 1]), cp.Parameter()
        t = p + cp.multiply(delta, q - p)
        objective = {
            "sed": cp.sum_squares(t - p),
            "kl": cp.sum(cp.rel_entr(t, p)),
            "isd": cp.sum(t / p - cp.log(t / p) - 1),
            "tv": cp.norm1(t - p) / 2,
        }[risk]
        problem = cp.Problem(cp.Minimize(objective), [w / w.sum() @ delta == share, cp.sum(t) == 1])
        for share.value in (0.2, 0.6, 0.95):
            problem.solve(solver=solver)
            assert problem.status == cp.OPTIMAL
            ours = solve(q, p, w, share.value * w.sum(), risk).risk
            assert ours == pytest.approx(problem.solution.opt_val, rel=tolerance, abs=tolerance)
