"""The paper's problem solved without floating point, by methods that the solver does not use."""

from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import combinations, product

import numpy as np

# f′ and f″ in t.
_DERIVATIVES = {
    "sed": lambda t, p: (2 * (t - p), 2),
    "kl": lambda t, p: ((t / p).ln() + 1, 1 / t),
    "isd": lambda t, p: (1 / p - 1 / t, 1 / t**2),
}


def exactly_normalised(q, p):
    """Nearly the same profiles, as floats whose sums are exactly 1. Equal shares stay equal."""
    unit = 2**53
    spare = np.argmax(np.where(q != p, np.minimum(q, p), -1))
    grids = [np.rint(shares * unit).astype(np.int64) for shares in (q, p)]
    for grid in grids:
        grid[spare if grid[spare] else grid.argmax()] += unit - grid.sum()
    return [grid / unit for grid in grids]


def interior_point(q, p, w, money, risk):
    """δ* for a smooth risk, by a primal-dual barrier method in 120 digits. Needs 0 < μ < Σw."""
    with localcontext(prec=120):
        q, p, w = (np.array([Decimal(float(x)) for x in v]) for v in (q, p, w))
        d, one = q - p, Decimal(1)
        delta = np.full(len(d), Decimal(float(money)) / w.sum())
        below, above = 1 / delta, 1 / (1 - delta)  # The multipliers of 0 ≤ δ and δ ≤ 1.
        barrier = one
        for _ in range(2000):
            slope, bend = np.array(list(map(_DERIVATIVES[risk], p + delta * d, p))).T
            pull = barrier / delta - barrier / (1 - delta) - slope * d
            give = 1 / (bend * d * d + below / delta + above / (1 - delta))
            step = give * _project(pull, give, d, w)
            below_step = (barrier - below * step) / delta - below
            above_step = (barrier + above * step) / (1 - delta) - above
            reach = _reach((delta, step), (1 - delta, -step))
            dual_reach = _reach((below, below_step), (above, above_step))
            size = max(abs(step) / np.minimum(delta, 1 - delta))
            delta = delta + reach * step
            below, above = below + dual_reach * below_step, above + dual_reach * above_step
            if size < 0.5 and dual_reach == 1:
                if barrier < 1e-66:
                    return delta.astype(float)
                barrier /= 10**6
    raise AssertionError("the reference did not converge")


def _project(pull, give, d, w):
    """Take from `pull` the multiples of d and w that would break Σ dδ = 0 or Σ wδ = μ."""
    w = w - d * (give * d @ w) / (give * d @ d)
    return pull - sum(row * (give * row @ pull) / (give * row @ row) for row in (d, w))


def _reach(*moves):
    """The longest step, up to a whole one, that keeps each quantity well above 0."""
    limits = [
        -x / dx for values, steps in moves for x, dx in zip(values, steps, strict=True) if dx < 0
    ]
    return min([Decimal(1), *(limit * Decimal("0.9999") for limit in limits)])


def best_vertices(q, p, w, money):
    """The least total variation and every vertex δ that attains it, in rational arithmetic."""
    d = [Fraction(a) - Fraction(b) for a, b in zip(q, p, strict=True)]
    w, n, vertices = [Fraction(rate) for rate in w], len(d), {}
    for i, j in combinations(range(n), 2):
        if not (determinant := d[i] * w[j] - d[j] * w[i]):
            continue
        others = [k for k in range(n) if k not in (i, j)]
        for ends in product((0, 1), repeat=n - 2):
            delta = dict(zip(others, ends, strict=True))
            mass = -sum(d[k] for k in others if delta[k])
            due = Fraction(money) - sum(w[k] for k in others if delta[k])
            delta[i] = (mass * w[j] - d[j] * due) / determinant
            delta[j] = (d[i] * due - mass * w[i]) / determinant
            if 0 <= delta[i] <= 1 and 0 <= delta[j] <= 1:
                vertex = tuple(delta[k] for k in range(n))
                vertices[vertex] = sum(abs(a) * b for a, b in zip(d, vertex, strict=True)) / 2
    least = min(vertices.values())
    return float(least), np.array([v for v, risk in vertices.items() if risk == least], float)
