"""Seeded families of problems, from the ordinary to the nasty. Each returns q, p and w."""

import functools
import zlib

import numpy as np

from louver.disclosure import Separable, solve

# The worked example of the paper's section 4.
PAPER = (0.620, 0.270, 0.110), (0.259, 0.414, 0.327), (0.404, 0.044, 0.552)
SMOOTH = ("sed", "kl", "isd")
CHI_SQUARED = Separable(
    terms=lambda t, p: (t - p) ** 2 / p,
    slopes=lambda t, p: 2 * (t - p) / p,
    inverse=lambda slope, p: p + slope * p / 2,
)


def _normal(weights):
    return weights / weights.sum()


def ordinary(rng, n):
    return rng.dirichlet(np.ones(n)), rng.dirichlet(np.full(n, 2.0)), rng.uniform(0.05, 1, n)


def many_zeros(rng, n):
    q, p, w = ordinary(rng, n)
    q[1:][rng.random(n - 1) < 0.7] = 0
    return _normal(q), p, w


def wide_rates(rng, n):
    q, p, _ = ordinary(rng, n)
    return q, p, 10 ** rng.uniform(-4, 4, n)


def proportional_rates(rng, n):
    q, p, _ = ordinary(rng, n)
    return q, p, 300 * np.abs(q - p)


def nearly_initial(rng, n):
    q, p, w = ordinary(rng, n)
    return p + 1e-5 * (q - p), p, w


def some_nearly_initial(rng, n):
    q, p, w = ordinary(rng, n)
    d = (q - p) * 10.0 ** -rng.integers(0, 14, n)
    rise, fall = d[d > 0].sum(), -d[d < 0].sum()
    return p + d * min(rise, fall) / np.where(d > 0, rise, fall), p, w


def ties(rng, n):
    counts = rng.integers(0, 4, n).astype(float)
    counts[0] += 1
    return _normal(counts), np.full(n, 1 / n), 100.0 * rng.integers(1, 3, n)


def zero_rates(rng, n):
    q, p, w = many_zeros(rng, n) if rng.random() < 0.5 else ordinary(rng, n)
    w[1:][rng.random(n - 1) < 0.4] = 0
    return q, p, w


def lopsided(rng, n):
    q, p = (_normal(10 ** rng.uniform(-12, 0, n)) for _ in range(2))
    return q, p, 10 ** rng.uniform(-2, 2, n)


def wallet(rng, n):
    """Counts with gaps, rates in cents, and the last quarter withheld."""
    q, p, _ = ordinary(rng, n)
    counts = rng.multinomial(5 * n, q).astype(float)
    counts[0] += 1
    w = rng.integers(100, 1_000_000, n).astype(float)
    sold = n - n // 4
    q, w[sold:] = p.copy(), 0
    q[:sold] = _normal(counts[:sold]) * p[:sold].sum()
    return q, p, w


def whole_steps(rng, n, steps=100):
    """Whole numbers with the same sum: the actual ones, and initial ones that are all positive."""
    p = 1 + rng.multinomial(steps - n, rng.dirichlet(np.full(n, 2.0)))
    return rng.multinomial(steps, _normal(p * rng.gamma(2, size=n))), p


def whole_percent(rng, n):
    """Rounded shares times one constant, with equal rates. Of 3 or more, the last is unpaid."""
    withheld = n // 6
    sold, steps = n - withheld, 100 if n <= 100 else 1000
    room = rng.uniform(0.7, 0.95) if withheld else 1.0
    rest = np.full(withheld, (1 - room) / max(withheld, 1))
    q, p = (np.append(part / steps * room, rest) for part in whole_steps(rng, sold, steps))
    return q, p, 100.0 * (np.arange(n) < sold - (n > 2))


FAMILIES = [
    ordinary,
    many_zeros,
    wide_rates,
    proportional_rates,
    nearly_initial,
    some_nearly_initial,
    ties,
    zero_rates,
    lopsided,
    wallet,
    whole_percent,
]


def draw(family, sizes, seed=0):
    """One problem of each size, the same on every run."""
    rng = np.random.default_rng([zlib.crc32(family.__name__.encode()), seed])
    return [family(rng, n) for n in sizes]


def crowd(family, n, count, seed=0):
    """A row of q for each of several owners, with one p and one w.

    The first owner is the family's own. Each other one has that owner's differences from p,
    shuffled where the shares allow it, so that their ties and their tiny sizes are kept. Every
    fourth owner is from another problem of the family.
    """
    (q, p, w), *others = draw(family, [n] * count, seed)
    rng, owners, d = np.random.default_rng(seed), [q], q - p
    for index, (other, _, _) in enumerate(others, 1):
        for i, j in rng.integers(n, size=(n, 2)):
            if p[i] + d[j] >= 0 and p[j] + d[i] >= 0:
                d[i], d[j] = d[j], d[i]
        owners.append(p + d if index % 4 else other)
    return np.array(owners), p, w


@functools.cache
def crowd_covariance(n):
    """That of a crowd's profiles: correlated, and singular because their shares sum to 1."""
    rng = np.random.default_rng(n)
    tastes = rng.dirichlet(np.ones(n), 4)
    people = rng.dirichlet(np.ones(4), 3 * n + 9) @ tastes + rng.dirichlet(np.ones(n), 3 * n + 9)
    return np.cov(people.T / 2) if n > 1 else np.ones((1, 1))


def sell(q, p, w, money, risk):
    """`solve`, with a covariance where the risk needs one."""
    covariance = crowd_covariance(len(p)) if risk == "mahalanobis" else None
    return solve(q, p, w, money, risk, covariance=covariance)
