import numpy as np
import pytest

from louver.categories import SENSITIVE
from louver.disclosure import RISKS, solve
from louver.errors import Invalid
from louver.wallet.pricing import quotes
from louver.wallet.profiles import privacy_functions, rates
from louver.wallet.profiles.groups import set_groups
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import overview
from tests.support.wallets import import_visits


def test_two_groups_are_disclosed_in_step_as_the_paper_proves(vault, browsing, buyer):
    set_groups(vault, browsing, {"sensitive": sorted(SENSITIVE)}, rest="other")
    assert overview.show(vault, browsing).rates == [900, None]
    rates.change(vault, browsing, RateChange(rates={"sensitive": 1100}))
    assert quotes.quote(vault, browsing, 500).disclosure == pytest.approx([0.25, 0.25])
    assert buyer.buy(2000).categories == ["other", "sensitive"]


def test_a_withheld_member_stays_withheld_inside_its_group(vault, browsing, tmp_path):
    set_groups(vault, browsing, {"body": ["health", "sports"]})
    rates.change(vault, browsing, RateChange(rates={"body": 70}))
    before = quotes.quote(vault, browsing, 10_000).apparent
    import_visits(vault, tmp_path / "more", {"https://www.webmd.com/flu": 99}, refresh=True)
    assert quotes.quote(vault, browsing, 10_000).apparent == before
    set_groups(vault, browsing, {})
    view = overview.show(vault, browsing)
    priced = dict(zip(view.categories, view.rates, strict=True))
    assert (priced["sports"], priced["health"]) == (70, None)


@pytest.mark.parametrize(
    ("groups", "rest", "cause"),
    [
        ({"a": ["news"], "b": ["news"]}, None, "two groups"),
        ({"a": ["newz"]}, None, "no category 'newz'"),
        ({"tech": ["news"]}, None, "names both"),
        ({"a": []}, None, "empty"),
        ({}, "all", "nothing to sell"),
    ],
)
def test_bad_groups_change_nothing(vault, browsing, groups, rest, cause):
    with pytest.raises(Invalid, match=cause):
        set_groups(vault, browsing, groups, rest)
    assert overview.show(vault, browsing).groups == {}


@pytest.mark.parametrize("risk", RISKS)
def test_a_wallet_sells_under_every_named_function(vault, browsing, buyer, risk):
    covariance = np.diag(np.arange(1.0, 25)).tolist() if risk == "mahalanobis" else None
    privacy_functions.set_risk(vault, browsing, risk, covariance)
    set_groups(vault, browsing, {"words": ["news", "books"]})
    quote = quotes.quote(vault, browsing, 400)
    merged = covariance and np.diag([1.0 + 3, 2, *range(4, 25)])
    priced = [rate or 0 for rate in overview.show(vault, browsing).rates]
    expected = solve(quote.sellable, quote.initial, priced, 400, risk, covariance=merged)
    assert buyer.buy(400).apparent == pytest.approx(expected.apparent * 1e6, abs=1)
