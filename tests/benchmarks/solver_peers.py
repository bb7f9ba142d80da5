"""General solvers on the `sed` problem, each in the form that suited it best.

Each takes the problem and returns a function that solves it and gives δ. What depends on the size
alone is prepared beforehand, and is not timed. The variable is y = n·δ·|d|, in which the Hessian
is the identity and every number is near 1; the limits on δ are simple bounds, not constraint rows.
"""

import cvxpy as cp
import daqp
import numpy as np
import piqp
from scipy import optimize, sparse


def _scaled(q, p, w, money):
    """The upper bounds of y, and the rows and right-hand sides of its two constraints."""
    most = q.size * np.abs(q - p)
    rows = np.array((np.sign(q - p), w / most))
    unit = np.linalg.norm(rows, axis=1)
    return most, rows / unit[:, None], np.array((0.0, money)) / unit


def with_daqp(q, p, w, money):
    n = q.size
    sense = np.array([0] * n + [5, 5], dtype=np.intc)  # 5 marks an equality.
    identity, zeros = np.eye(n), np.zeros(n)

    def run():
        most, rows, sums = _scaled(q, p, w, money)
        upper, lower = np.concatenate((most, sums)), np.concatenate((zeros, sums))
        return daqp.solve(identity, zeros, rows, upper, lower, sense)[0] / most

    return run


def with_daqp_in_a_loop(owners, p, w, money):
    """All owners are scaled at once, so that the loop holds nothing but DAQP's own call."""
    count, n = owners.shape
    sense = np.array([0] * n + [5, 5], dtype=np.intc)
    identity, zeros = np.eye(n), np.zeros(n)

    def run():
        most = n * np.abs(owners - p)
        rows = np.stack((np.sign(owners - p), w / most), axis=1)
        unit = np.linalg.norm(rows, axis=2)
        rows /= unit[..., None]
        sums = np.array((0.0, money)) / unit
        upper, lower = np.hstack((most, sums)), np.hstack((np.zeros((count, n)), sums))
        each = zip(rows, upper, lower, strict=True)
        return np.array([daqp.solve(identity, zeros, *parts, sense)[0] for parts in each]) / most

    return run


def with_piqp(q, p, w, money):
    n = q.size
    identity, zeros = sparse.identity(n, format="csc"), np.zeros(n)
    constraints = sparse.csc_matrix(np.ones((2, n)))

    def run():
        most, rows, sums = _scaled(q, p, w, money)
        constraints.data[:] = rows.ravel(order="F")
        solver = piqp.SparseSolver()
        solver.setup(identity, zeros, constraints, sums, x_l=zeros, x_u=most)
        solver.solve()
        return solver.result.x / most

    return run


def _model(most, rows, sums):
    y = cp.Variable(most.shape)
    return y, cp.Problem(cp.Minimize(cp.sum_squares(y)), [rows @ y == sums, y >= 0, y <= most])


def with_cvxpy(q, p, w, money):
    def run():
        most, rows, sums = _scaled(q, p, w, money)
        y, model = _model(most, rows, sums)
        model.solve(solver=cp.CLARABEL)
        return y.value / most

    return run


def with_compiled_cvxpy(q, p, w, money):
    """The model is compiled once, with parameters, and only their values change."""
    parameters = cp.Parameter(q.size), cp.Parameter((2, q.size)), cp.Parameter(2)
    y, model = _model(*parameters)

    def run():
        for parameter, value in zip(parameters, _scaled(q, p, w, money), strict=True):
            parameter.value = value
        model.solve(solver=cp.CLARABEL)
        return y.value / parameters[0].value

    run()
    return run


def with_slsqp(q, p, w, money):
    def run():
        most, rows, sums = _scaled(q, p, w, money)
        result = optimize.minimize(
            lambda y: (y @ y / 2, y),
            most * money / w.sum(),
            jac=True,
            method="SLSQP",
            bounds=optimize.Bounds(0, most),
            constraints={"type": "eq", "fun": lambda y: rows @ y - sums, "jac": lambda y: rows},
            options={"ftol": 1e-10},
        )
        return result.x / most

    return run
