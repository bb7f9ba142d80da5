"""What an informed buyer learns from a sale, and how long working that out takes.

The score is 1 − ‖guess − q‖₁ / ‖p − q‖₁. Each figure is a median over seeded 24-category owners.
"""

import numpy as np

from louver.disclosure import reconstruct, solve
from louver.wallet.pricing import quotes, solutions
from louver.wallet.profiles.profiles import Category, Profile
from tests.benchmarks.measuring import best_time, duration, print_table, print_targets
from tests.support.buyers import TARGETS, buy, random_owner, score, scores, wallet_owner

RISKS = ("sed", "kl", "isd", "tv")
COUNT = 60
QUOTE_SECONDS = 0.05
TYPICAL = "Dir(1), Dir(5), uniform"
RANDOM = {
    TYPICAL: random_owner(1, 5, "uniform"),
    "Dir(1), Dir(1), uniform": random_owner(1, 1, "uniform"),
    "Dir(1), Dir(1), Dirichlet": random_owner(1, 1, "Dirichlet"),
    "Dir(1), flat, equal": random_owner(1, None, "equal"),
    "Dir(0.3), flat, log-normal": random_owner(0.3, None, "log-normal"),
    "Dir(5), Dir(5), log-normal": random_owner(5, 5, "log-normal"),
}
WALLETS = {"wallet, sparse": wallet_owner(5, 500), "wallet, near the crowd": wallet_owner(30, 5000)}


def medians(owner, risk, exact=False):
    return [np.median(scores(owner, [share], risk, COUNT, exact)) for share in TARGETS]


def at_face_value(owner, risk):
    rng = np.random.default_rng(2017)
    cases = [owner(rng) for _ in range(COUNT)]
    found = [[score(t, q, p) for t in buy(q, p, w, TARGETS, risk)[0]] for q, p, w in cases]
    return np.median(found, axis=0)


def percentages(figures):
    return " / ".join(f"{round(100 * figure)}" for figure in figures)


def measure_random_owners():
    found = {
        name: (medians(owner, "sed"), medians(owner, "sed", exact=True), medians(owner, "tv"))
        for name, owner in RANDOM.items()
    }
    print_table(
        "Per cent learnt for 1% / 10% / 50% of the full price",
        ("Actual, initial, rates", "sed", "sed, not rounded", "tv"),
        [(name, *map(percentages, row)) for name, row in found.items()],
    )
    worst = np.array(list(found.values()))[:, :2].min(axis=(0, 1))
    return [
        (f"sed at {share:.0%}: {target:.0%} for each kind of owner", f"{low:.1%}", low >= target)
        for (share, target), low in zip(TARGETS.items(), worst, strict=True)
    ]


def measure_functions():
    rows = []
    for name, owner in ({TYPICAL: RANDOM[TYPICAL]} | WALLETS).items():
        for risk in RISKS:
            together = np.median(scores(owner, list(TARGETS), risk, COUNT // 2))
            figures = at_face_value(owner, risk), medians(owner, risk), [together]
            rows.append((name, risk, *map(percentages, figures)))
    header = ("Owner", "Function", "At face value", "Informed buyer", "All three sales")
    print_table("Each function, for the same offers", header, rows)


def timings(risk):
    q, p, _ = RANDOM[TYPICAL](np.random.default_rng(0))
    rates, money = list(range(40, 64)), 120
    categories = [Category(str(w), *shares, w) for w, *shares in zip(rates, q, p, strict=True)]
    profile = Profile("", "manual", risk=risk, categories=categories)
    t = solutions.prepare(profile, money).apparent
    works = (
        lambda: solve(q, p, rates, money, risk),
        lambda: reconstruct(t, p, rates, money, risk),
        lambda: quotes.describe(solutions.prepare(profile, money)),
    )
    return [best_time(work, runs=30) for work in works]


def measure_time():
    found = {risk: timings(risk) for risk in RISKS}
    rows = [(risk, *map(duration, row)) for risk, row in found.items()]
    print_table("Time", ("Function", "solve", "reconstruct", "A quote's solve and inference"), rows)
    slowest = max(row[-1] for row in found.values())
    target = f"a quote's solve and inference within {duration(QUOTE_SECONDS)}"
    return [(target, duration(slowest), slowest <= QUOTE_SECONDS)]


if __name__ == "__main__":
    targets = measure_random_owners()
    measure_functions()
    print_targets(targets + measure_time())
