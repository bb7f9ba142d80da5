"""A caller's convex function, through SciPy's SLSQP, which is imported only here and on demand.

Each run starts where the last ended, with the categories rescaled by the curvature there. Its
answer is put back on the constraints, and a linear program finds the multipliers that bound the
excess risk most tightly. The certificate works that bound out for itself.
"""

from collections.abc import Iterator

import numpy as np

from louver.disclosure._budget import PER_PASS
from louver.disclosure._certificate import find_breach
from louver.disclosure._own import ConvexRisk
from louver.disclosure._problem import Candidate, Problem, Vector, clip
from louver.disclosure._solvers import lemma

_RUNS = 5
_MOST_STEPS = 200
# What it costs to set up SciPy's two solvers.
_PASSES_PER_RUN = 200
# A value from SLSQP that is this close to a bound is moved onto the bound.
_NEAR_BOUND = 1e-11


def search(problem: Problem, risk: ConvexRisk) -> Iterator[Candidate]:
    """Yield better and better answers to a problem in which every category moves."""
    nearest = lemma.nearest(problem, np.zeros_like(problem.d)).delta
    # Start halfway to opening all categories equally: the function may be infinite at a bound.
    delta = (nearest + min(problem.money / problem.w.sum(), 1.0)) / 2
    for _ in range(_RUNS):
        problem.budget.spend(_PASSES_PER_RUN * PER_PASS)
        delta = _meet_constraints(problem, _minimise(problem, risk, delta))
        yield Candidate(delta, *_multipliers(problem, risk.derivatives(delta, problem.d)[0]))


def _minimise(problem: Problem, risk: ConvexRisk, start: Vector) -> Vector:
    from scipy.optimize import Bounds, LinearConstraint, minimize

    d, base = problem.d, risk.at(0 * start)
    size = risk.at(start * d) - base
    if not 0 < size < np.inf:
        return start
    # SLSQP's first guess at the curvature is 1 in every variable, so pick units that make it so.
    curvature = np.nan_to_num(risk.derivatives(start, d)[1] / size)
    unit = np.minimum(np.clip(curvature, 1e-30, 1e30) ** -0.5, 10 * start.max())
    rows = np.array((problem.a, problem.w)) * unit
    lowest = np.zeros_like(d)
    if problem.at_full_price:
        rows, lowest = rows[:1], np.where(problem.w > 0, 1.0, 0.0)
    rows /= np.abs(rows).max(axis=1, keepdims=True)

    def value(y: Vector) -> float:
        return (risk.at(clip(start + y * unit) * d) - base) / size

    def gradient(y: Vector) -> Vector:
        # Two calls of the function for each category, and then SLSQP's dense step.
        problem.budget.spend(d.size * (PER_PASS + d.size) + d.size**3 // 10)
        return np.asarray(risk.derivatives(clip(start + y * unit), d)[0] * unit / size)

    result = minimize(
        value,
        np.zeros_like(d),
        jac=gradient,
        method="SLSQP",
        bounds=Bounds((lowest - start) / unit, (1 - start) / unit),
        constraints=LinearConstraint(rows, 0, 0),
        options={"ftol": 1e-14, "maxiter": _MOST_STEPS},
    )
    return clip(start + result.x * unit) if np.isfinite(result.x).all() else start


def _meet_constraints(problem: Problem, delta: Vector) -> Vector:
    """Meet the constraints to full precision, moving only partly open categories if possible."""
    rows = np.array((problem.a, problem.w))
    delta = np.where(delta < _NEAR_BOUND * delta.max(), 0.0, delta)
    delta = np.where(1 - delta < _NEAR_BOUND * (1 - delta.min()), 1.0, delta)
    for _ in range(2):
        freedom = np.sqrt(delta * (1 - delta))
        lack = (0.0, problem.money) - rows @ delta
        delta = clip(delta + freedom * np.linalg.lstsq(rows * freedom, lack)[0])
    return lemma.nearest(problem, delta * problem.d).delta if find_breach(problem, delta) else delta


def _multipliers(problem: Problem, marginals: Vector) -> tuple[float, float]:
    from scipy.optimize import linprog

    size = float(np.abs(marginals).max())
    if not 0 < size < np.inf:
        return 0.0, 0.0
    rows = np.array((problem.a, problem.w))
    # In units of the money, which a small offer would otherwise lose in the solver's tolerance.
    # Near the full price the variables are 1 − δ, in units of the money forgone.
    unit, size = (problem.forgone, -size) if problem.forgone else (problem.money, size)
    result = linprog(marginals / size, A_eq=rows, b_eq=(0, 1), bounds=(0, 1 / unit))
    alpha, beta = (size * result.eqlin["marginals"]).tolist() if result.success else (0.0, 0.0)
    return alpha, beta
