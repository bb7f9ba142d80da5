import pytest

from tests.support.brokers import FAULTS, terms_of
from tests.support.markets import open_market


@pytest.fixture(scope="module")
def market(tmp_path_factory):
    with open_market(tmp_path_factory.mktemp("relay")) as opened:
        opened.offer()  # Pins the broker's key.
        yield opened


def refusal(market, signed, **fields):
    waiting = market.ask("GET", "/v1/inbox")["offers"]
    code = market.relay("offer", offer=signed, **fields)["error"]["code"]
    assert market.ask("GET", "/v1/inbox")["offers"] == waiting
    return code


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_offer_is_refused_by_name(market, fault):
    assert refusal(market, market.broker.forge(fault, market.relay("card"))) == FAULTS[fault].code


def test_a_replayed_offer_or_nonce_is_refused(market):
    first = market.sent[market.offer()]
    assert refusal(market, first["offer"]) == "replayed"
    nonce = terms_of(first["offer"])["nonce"]
    assert refusal(market, market.broker.offer(first["card"], nonce=nonce)) == "replayed"


def test_an_offer_on_a_card_from_before_a_price_change_is_stale(market):
    card = market.relay("card")
    market.ask("PATCH", "/v1/profiles/browsing/rates", {"rates": {"news": 51}})
    assert refusal(market, market.broker.offer(card)) == "stale_card"


def test_another_allowed_site_cannot_pass_an_offer_on(market):
    market.ask("PUT", "/v1/sites", {"origin": "https://other.example", "access": "allowed"})
    signed = market.broker.offer(market.relay("card"))
    assert refusal(market, signed, origin="https://other.example") == "wrong_origin"


def test_an_unknown_profile_is_refused_without_naming_the_others(market):
    error = market.relay("card", profile="spending")["error"]
    assert error["code"] == "unknown_profile"
    assert "browsing" not in str(error)
