import numpy as np
import pytest

from louver.disclosure import reconstruct
from louver.wallet.pricing import verdicts
from louver.wallet.profiles.problems import problem_of
from tests.support.buyers import score
from tests.support.profiles import imported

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


def worked_out(quote, purchases, amounts):
    """The score of a buyer with only what it was sent and the public terms."""
    actual, initial = np.array(quote["sellable"]), np.array(quote["initial"])
    rates = [0 if name in quote["withheld"] else 50 for name in purchases[0].categories]
    releases = np.array([bought.apparent for bought in purchases]) / 1e6
    guess = reconstruct(releases, initial, rates, amounts, quote["risk_function"])
    return score(guess, actual, initial)


@pytest.mark.parametrize(("risk", "amount"), [("sed", 200), ("tv", 450)])
def test_the_quote_shows_what_a_real_buyer_then_works_out(market, risk, amount):
    """tests/wallet/pricing/test_verdicts.py has a buyer who tries every possible profile."""
    choose(market, risk)
    quote, bought = market.quote(amount), market.buy(amount)
    told = {row["category"]: row["verdict"] for row in quote["rows"]}
    moved = np.abs(np.array(bought.apparent) - market.quote(0)["released"]) > 1
    assert {told[name] for name in np.array(bought.categories)[moved]} == {"known"}
    assert set(told.values()) == ({"known", "hint"} if risk == "tv" else {"known"})
    assert quote["inferred"]["overall"] > quote["face_value"]
    if risk == "sed":
        assert quote["inferred"]["overall"] >= worked_out(quote, [bought], [amount]) - 1e-9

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
    assert "Assume everything" in market.owner.run("quote", "browsing", "0.01", "--details").stdout


def test_sales_under_the_default_function_nest(market):
    quote, amounts = market.quote(0), [250, 400, 550, 700]
    assert quote["risk_function"] == "tv"
    purchases = [market.buy(amount) for amount in amounts]
    moved = np.abs(np.array([bought.apparent for bought in purchases]) - quote["released"])
    assert (np.diff(moved, axis=0) >= -1).all()  # Less one for rounding to parts per million.
    assert 0 < (moved[0] > 1).sum() < (moved[-1] > 1).sum()

    largest = {row["category"] for row in market.quote(700)["rows"] if row["verdict"] == "known"}
    assert [set(row["known"]) for row in market.ask("GET", "/v1/knowledge")] == [largest] * 2


@pytest.mark.parametrize(
    ("possible", "said"),
    [
        ((0.2, 0.9), ("hint", "at least 20%")),
        ((0.0, 0.4), ("hint", "at most 40%")),
        ((0.0, 0.9), ("nothing", None)),
    ],
)
def test_a_bound_on_either_side_is_a_hint_even_if_the_stand_in_fits(possible, said):
    assert verdicts.judge(problem_of(imported([5] * 24)), [possible], 0.3) == said
