import numpy as np
import pytest

from louver.disclosure import reconstruct

SITES = "bbc.com netflix.com goodreads.com steampowered.com espn.com github.com facebook.com \
amazon.com zara.com allrecipes.com booking.com autotrader.com ikea.com paypal.com coursera.org \
indeed.com chewy.com irs.gov"


@pytest.fixture
def market(market):
    visits = {f"https://{site}/": 3 + (i * 37) % 50 for i, site in enumerate(SITES.split())}
    market.import_visits(visits, "more", refresh=True)
    return market


def choose(market, risk):
    market.ask("PUT", "/v1/profiles/browsing/risk", {"risk": risk})


def test_the_quote_shows_what_a_real_buyer_then_works_out(market):
    choose(market, "sed")
    quote, bought = market.quote(45), market.buy(45)
    actual, initial = np.array(quote["sellable"]), np.array(quote["initial"])
    rates = [0 if name in quote["withheld"] else 50 for name in bought.categories]
    guess = reconstruct(np.array(bought.apparent) / 1e6, initial, rates, 45)
    score = 1 - np.abs(guess - actual).sum() / np.abs(initial - actual).sum()
    assert quote["inferred"]["overall"] == pytest.approx(score, abs=0.02)
    assert quote["inferred"]["overall"] > 10 * quote["face_value"]

    [sale] = market.ask("GET", "/v1/ledger")
    assert sale["quote"]["inferred"] == quote["inferred"]
    for row in market.ask("GET", "/v1/exposure"):
        assert row["inferred"]["overall"] == quote["inferred"]["overall"]


def test_a_function_without_an_estimate_says_to_assume_everything(market):
    choose(market, "cosine")
    quote = market.quote(1)
    assert (quote["inferred"]["method"], quote["inferred"]["overall"]) == ("assumed", 1)
    known = zip(quote["categories"], quote["inferred"]["by_category"], strict=True)
    assert [name for name, share in known if not share] == quote["withheld"]
    assert "Assume everything" in market.owner.run("quote", "browsing", "0.01").stdout


def test_sales_under_the_default_function_nest(market):
    assert market.quote(1)["risk_function"] == "tv"
    initial = np.array(market.quote(0)["released"])
    moved = [np.abs(market.buy(amount).apparent - initial) for amount in range(100, 1000, 200)]
    assert (np.diff(moved, axis=0) >= -1).all()  # Less one for rounding to parts per million.
    assert 0 < (moved[0] > 1).sum() < (moved[-1] > 1).sum()
