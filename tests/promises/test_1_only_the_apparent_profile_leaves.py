import json
import re

import msgspec

from tests.support.brokers import FAULTS


def leaves(value):
    if isinstance(value, dict | list | tuple):
        for part in value.values() if isinstance(value, dict) else value:
            yield from leaves(part)
    else:
        yield value


def test_the_broker_opens_parts_per_million_and_nothing_else(market):
    bought = msgspec.to_builtins(market.buy(700))
    quote = market.quote(700)
    assert bought.keys() == {"version", "offer", "origin", "profile", "categories", "apparent"}
    assert bought["apparent"] == quote["released"]
    assert sum(bought["apparent"]) == 1_000_000
    assert all(type(share) is int for share in bought["apparent"])
    for ppm, share in zip(bought["apparent"], quote["apparent"], strict=True):
        assert abs(ppm - share * 1e6) < 1


def test_no_reply_or_error_holds_a_number_beyond_the_public_terms(market):
    card = market.relay("card")
    for fault in FAULTS:
        market.relay("offer", offer=market.broker.forge(fault, card))
    offer = market.offer(700)
    for step in ("accept", "confirm"):
        market.relay("release", offer=offer)
        market.decide(offer, step)
        pay_by = market.relay("status", offer=offer)["acceptance"]["pay_by"]
    market.collect(offer)

    bodies = [body for _, body in market.heard]
    numbers = {leaf for leaf in leaves(bodies) if not isinstance(leaf, str)}
    assert numbers == {1, card["full_price"], 700, pay_by}
    errors = json.dumps([body for body in bodies if "error" in body])
    assert not re.search(r"\d\.\d|github|webmd", errors)


def test_a_relay_token_reads_nothing_of_the_owners(market):
    offer = market.buy().offer
    for path in ("/v1/profiles", f"/v1/offers/{offer}", "/v1/ledger", "/v1/exposure", "/v1/inbox"):
        assert market.ask("GET", path)
        status, body = market.daemon.request("GET", path, token=market.relay_token)
        assert (status, list(body)) == (403, ["error"])
