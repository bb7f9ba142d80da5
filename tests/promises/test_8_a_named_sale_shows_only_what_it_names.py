import numpy as np
import pytest

from louver.categories import CATEGORIES
from louver.disclosure import RISKS
from louver.wallet.money import apportion
from louver.wallet.pricing import solutions
from tests.support.profiles import ON_SALE, imported, someone

COVARIANCE = {a: {b: 0.1 + (a == b) for b in CATEGORIES} for a in CATEGORIES}


@pytest.mark.parametrize("risk", RISKS)
def test_editions_that_agree_in_the_named_categories_give_the_same_release(risk):
    random = np.random.default_rng(8)
    settings = {"risk": risk, "covariance": COVARIANCE if risk == "mahalanobis" else None}
    for size in (1, 2, 3, 6, 16):
        named = random.choice(18, size, replace=False)
        rest = np.setdiff1d(range(18), named)
        one = someone(random)
        # The same rounded shares in the named categories, from other counts everywhere.
        other = np.array([*apportion(100, one[:18].tolist()), *random.integers(0, 500, 6)])
        other[rest] = random.multinomial(other[rest].sum(), random.dirichlet(np.ones(rest.size)))
        only = [ON_SALE[i] for i in named]
        for amount in (1, 17 * size, 50 * size - 1, 50 * size, 10_000):
            first, second = (
                solutions.prepare(imported(counts, **settings), amount, only)
                for counts in (one, other * 7)
            )
            assert first.released == second.released


def test_the_mean_of_named_releases_is_the_mean_of_the_people():
    random, only = np.random.default_rng(9), ["travel", "food", "news"]
    people = np.array([someone(random, random.integers(200, 5000)) for _ in range(500)])
    releases = [solutions.prepare(imported(counts), 150, only).released for counts in people]
    shares = people[:, :18] / people[:, :18].sum(axis=1, keepdims=True)
    truth = shares[:, [ON_SALE.index(name) for name in only]].mean(axis=0)
    assert np.mean(releases, axis=0)[:3] / 1e6 == pytest.approx(truth, abs=0.002)


def test_a_broker_gets_true_shares_of_what_it_names_and_no_more(market):
    only = ["travel", "news"]
    card = market.relay("card", only=only)
    assert (card["categories"], card["full_price"]) == (["travel", "news", "others"], 100)
    bought = market.buy(100, only)
    assert (bought.apparent, bought.stand_ins) == ([190_000, 300_000, 510_000], [])

    moved = {"name": "github.com", "category": "jobs"}
    market.ask("PUT", "/v1/profiles/browsing/corrections", moved)
    assert market.ask("POST", "/v1/profiles/browsing/refresh")["edition"] == 2
    assert market.buy(100, only).apparent == bought.apparent
    everyone, _ = market.ask("GET", "/v1/knowledge")
    assert (everyone["known"], everyone["hints"]) == ({"travel": 0.19, "news": 0.3}, {})
