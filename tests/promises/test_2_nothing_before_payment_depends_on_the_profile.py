import pytest

from tests.support.brokers import FAULTS
from tests.support.wallets import VISITS

# The wallets are twins, so even their keys and the ids of their cards must be equal.
OFFER_IDS_AND_TIMES = {"offer", "reference", "pay_by", "signed_acceptance"}


def masked(value):
    if isinstance(value, dict):
        return {k: len(str(v)) if k in OFFER_IDS_AND_TIMES else masked(v) for k, v in value.items()}
    return [masked(part) for part in value] if isinstance(value, list | tuple) else value


def haggle(open_twin, folder, visits):
    """All that a broker hears without paying, and what it gets once it does."""
    with open_twin(folder) as market:
        market.import_visits(visits)
        market.ask("PATCH", "/v1/profiles/browsing/rates", {"publish": True})
        card = market.relay("card")
        market.relay("card", profile="spending")
        for only in (["travel", "shopping"], ["health"], ["cats"]):
            market.relay("card", only=only)
        market.decide(market.offer(60, ["travel", "shopping"]), "accept")
        for fault in FAULTS:
            market.relay("offer", offer=market.broker.forge(fault, card))
        for amount, step in [(1, "accept"), (450, "decline"), (900, "accept"), (10**9, "accept")]:
            offer = market.offer(amount)
            market.decide(offer, step)
            market.relay("status", offer=offer)
            market.relay("release", offer=offer)
        market.ask("PUT", "/v1/payment", {"instructions": "A voucher"})
        rule = {"profile": "browsing", "origin": market.broker.origin, "per_month": 1}
        market.ask("POST", "/v1/rules", {"action": "accept", "least": 5, "most": 9, **rule})
        states = [market.relay("status", offer=market.offer(7))["state"] for _ in range(2)]
        assert states == ["accepted", "offered"]
        return masked(market.heard), market.buy(800).apparent


@pytest.fixture(scope="module")
def usual(open_twin, tmp_path_factory):
    return haggle(open_twin, tmp_path_factory.mktemp("usual"), VISITS)


@pytest.mark.parametrize(
    "visits",
    [
        pytest.param({"https://www.amazon.com/": 900, "https://tinder.com/": 1}, id="other counts"),
        pytest.param({"https://www.webmd.com/": 3}, id="only withheld counts"),
        pytest.param({"https://qzxv.com/": 3}, id="no counts in any category"),
    ],
)
def test_wallets_that_differ_in_their_counts_answer_alike(usual, open_twin, tmp_path, visits):
    heard, bought = haggle(open_twin, tmp_path, visits)
    assert heard == usual[0]
    assert bought != usual[1]
