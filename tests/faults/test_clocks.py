"""A daemon whose wall clock jumps in mid-sale."""

import pytest

from louver.errors import Conflict
from tests.faults import altered
from tests.support.brokers import DAY, RogueBroker
from tests.support.daemons import PASSPHRASE
from tests.support.markets import Market

pytestmark = pytest.mark.faults

YEAR = 365 * DAY


@pytest.fixture
def market(owner):
    """`market.jump(seconds)` sets the daemon's clock that far from the true time."""
    (offset := owner.folder / "offset").write_text("0")

    def jump(seconds):
        (draft := owner.folder / "draft").write_text(str(seconds))
        draft.replace(offset)
        was_locked = market.ask("GET", "/v1/status")["locked"]
        market.ask("POST", "/v1/unlock", {"passphrase": PASSPHRASE})
        return was_locked

    owner.alterations.append(altered.shifted_clock)
    with owner.serve() as daemon:
        market = Market(owner, daemon, RogueBroker())
        market.jump = jump
        yield market


def test_a_jump_forward_locks_the_wallet_and_what_it_expired_stays_expired(market):
    offer = market.offer()
    assert market.jump(YEAR)
    assert market.relay("status", offer=offer)["state"] == "expired"
    market.jump(0)
    with pytest.raises(Conflict, match="expired"):
        market.decide(offer, "accept")
    assert market.relay("offer", offer=market.sent[offer]["offer"])["error"]["code"] == "replayed"


@pytest.mark.parametrize("seconds", [YEAR, -YEAR])
def test_a_paid_offer_is_delivered_whatever_the_clock_says_and_an_unpaid_one_is_not(
    market, seconds
):
    expected, paid, late = market.quote(300)["released"], market.offer(300), market.offer(300)
    market.decide(paid, "accept", "confirm")
    market.decide(late, "accept")
    market.jump(seconds)
    assert list(market.collect(paid).apparent) == expected
    assert market.relay("release", offer=late)["error"]["code"] == "not_paid"
    market.decide(late, "confirm")
    assert list(market.collect(late).apparent) == expected
    assert [entry["offer"] for entry in market.ask("GET", "/v1/ledger")] == [late, paid]


def test_a_jump_back_does_not_renew_a_rules_allowance(market):
    market.ask("PUT", "/v1/payment", {"enabled": True, "instructions": "A voucher"})
    rule = {"profile": "browsing", "origin": market.broker.origin, "least": 1, "most": 900}
    market.ask("POST", "/v1/rules", rule | {"action": "accept", "per_month": 1})
    first = market.offer()
    market.jump(-YEAR)
    second = market.offer(expires=market.broker.now() - YEAR + DAY)
    states = [market.relay("status", offer=offer)["state"] for offer in (first, second)]
    assert states == ["accepted", "offered"]
