"""Random owners, and the score of a buyer who bought from them. Each owner returns q, p and w."""

import numpy as np

from louver.categories.initial import initial_profile
from louver.categories.taxonomy import SENSITIVE
from louver.disclosure import reconstruct, solve
from louver.wallet.money import apportion
from louver.wallet.pricing.solutions import MILLION

N = 24
# The least median score for `sed`, by the offer's share of the full price.
TARGETS = {0.01: 0.70, 0.1: 0.65, 0.5: 0.55}

_RATES = {
    "uniform": lambda rng: rng.uniform(0, 1, N),
    "Dirichlet": lambda rng: rng.dirichlet(np.ones(N)),
    "log-normal": lambda rng: rng.lognormal(0, 1, N),
    "equal": lambda rng: np.ones(N),
}


def random_owner(actual, initial, rates):
    """Dirichlet profiles of these concentrations. With none, the initial profile is flat."""

    def draw(rng):
        q = rng.dirichlet(np.full(N, actual))
        p = rng.dirichlet(np.full(N, initial)) if initial else np.full(N, 1 / N)
        return q, p, _RATES[rates](rng)

    return draw


def wallet_owner(likeness, visits):
    """A new wallet's terms: the crowd as initial, equal rates, sensitive categories withheld."""
    crowd = initial_profile("crowd", "browsing")
    p, sold = np.array(list(crowd.values())), np.array([name not in SENSITIVE for name in crowd])

    def draw(rng):
        q, room = p.copy(), p[sold].sum()
        q[sold] = rng.multinomial(visits, rng.dirichlet(likeness * p[sold] / room)) / visits * room
        return q, p, 50.0 * sold

    return draw


def rounded(apparent):
    """As a broker gets it."""
    return np.array(apportion(MILLION, apparent.tolist())) / MILLION


def score(guess, q, p):
    return 1 - np.abs(guess - q).sum() / np.abs(p - q).sum()


def buy(q, p, w, shares, risk, exact=False):
    """The releases for these shares of the full price, and the money for each."""
    money = [share * w.sum() for share in shares]
    releases = [solve(q, p, w, amount, risk).apparent for amount in money]
    return releases if exact else [rounded(t) for t in releases], money


def scores(owner, shares, risk, count, exact=False):
    """For each of `count` owners, the score of a buyer who pools these sales."""
    rng = np.random.default_rng(2017)
    found = []
    for q, p, w in (owner(rng) for _ in range(count)):
        releases, money = buy(q, p, w, shares, risk, exact)
        found.append(score(reconstruct(releases, p, w, money, risk), q, p))
    return np.array(found)
