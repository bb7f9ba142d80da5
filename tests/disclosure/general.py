"""The problem as CVXPY states it. General solvers can only judge one that is well scaled."""

import cvxpy as cp
import numpy as np


def least_risk(q, p, w, model, shares, solver=cp.CLARABEL):
    """For each share of the full price, the money and the least of the convex `model(t, p)`."""
    delta, share = cp.Variable(q.size, bounds=[0, 1]), cp.Parameter()
    t = p + cp.multiply(delta, q - p)
    problem = cp.Problem(cp.Minimize(model(t, p)), [w / w.sum() @ delta == share, cp.sum(t) == 1])
    for share.value in shares:
        yield share.value * w.sum(), _optimum(problem, solver)


def least_cosine(q, p, w, shares):
    """The same for 1 − cos, which the Charnes–Cooper substitution y = t·|p| / p·t makes convex."""
    scaled_delta, scale, share = cp.Variable(q.size, nonneg=True), cp.Variable(), cp.Parameter()
    y = scale * p + cp.multiply(scaled_delta, q - p)
    constraints = [
        p @ y == np.linalg.norm(p),
        scaled_delta <= scale,
        w / w.sum() @ scaled_delta == share * scale,
        (q - p) @ scaled_delta == 0,
    ]
    problem = cp.Problem(cp.Minimize(cp.sum_squares(y)), constraints)
    for share.value in shares:
        yield share.value * w.sum(), 1 - _optimum(problem, cp.CLARABEL) ** -0.5


def _optimum(problem, solver):
    problem.solve(solver=solver)
    assert problem.status == cp.OPTIMAL
    return problem.solution.opt_val
