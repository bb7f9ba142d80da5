import numpy as np
import pytest

from louver.categories import SENSITIVE
from louver.disclosure import RISKS


def test_withheld_counts_change_no_released_number(market):
    def releases():
        for risk in RISKS:
            covariance = (np.eye(24) + 0.1).tolist() if risk == "mahalanobis" else None
            choice = {"risk": risk, "covariance": covariance}
            market.ask("PUT", "/v1/profiles/browsing/risk", choice)
            yield market.buy(333).apparent, market.buy(5000).apparent
            for quote in map(market.quote, (1, 333, 899, 5000)):
                yield quote["released"], quote["apparent"]

    before, actual = list(releases()), market.quote(1)["actual"]
    more = {"https://www.webmd.com/flu": 701, "https://tinder.com/": 13}
    assert market.import_visits(more, "more", refresh=True)["edition"] == 2
    assert market.quote(1)["actual"] != actual
    assert list(releases()) == before


def test_a_withheld_category_shows_its_initial_share_at_any_price(market):
    market.ask("PATCH", "/v1/profiles/browsing/rates", {"rates": {"tech": "never"}})
    bought, quote = market.buy(10**6), market.quote(10**6)
    assert set(quote["withheld"]) == SENSITIVE | {"tech"}
    assert quote["full_price"] == 17 * 50
    for name, ppm, initial in zip(
        bought.categories, bought.apparent, quote["initial"], strict=True
    ):
        assert (abs(ppm - initial * 1e6) < 1) == (name in quote["withheld"])
    shown = dict(zip(bought.categories, bought.apparent, strict=True))
    assert shown["news"] / shown["travel"] == pytest.approx(56 / 35, rel=1e-4)  # Of 55 visits.
