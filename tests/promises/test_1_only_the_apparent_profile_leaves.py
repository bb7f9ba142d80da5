import json
import re

import msgspec
import numpy as np

from louver.wallet.pricing import solutions
from tests.support.brokers import FAULTS
from tests.support.profiles import imported, someone


def leaves(value):
    if isinstance(value, dict | list | tuple):
        for part in value.values() if isinstance(value, dict) else value:
            yield from leaves(part)
    else:
        yield value


def test_the_broker_opens_parts_per_million_and_nothing_else(market):
    bought = msgspec.to_builtins(market.buy(700))
    quote = market.quote(700)
    terms = {"version", "offer", "origin", "profile", "amount", "currency", "accepted_at"}
    assert bought.keys() == terms | {"categories", "stand_ins", "apparent"}
    assert bought["apparent"] == quote["released"]
    assert sum(bought["apparent"]) == 1_000_000
    assert all(type(share) is int for share in bought["apparent"])
    for ppm, share in zip(bought["apparent"], quote["apparent"], strict=True):
        assert abs(ppm - share * 1e6) < 1


def test_the_last_digit_of_a_share_does_not_decide_which_is_rounded_up():
    """That digit depends on the categories that stay closed."""
    for nudged in np.eye(3, dtype=bool):
        shares = np.where(nudged, np.nextafter(1 / 3, 1), 1 / 3).tolist()
        assert list(solutions.in_parts(shares)) == [333_334, 333_333, 333_333]


def count_found(profile, amount):
    """A buyer's search for the number of visits: the least that makes the open shares whole."""
    sale = solutions.prepare(profile, amount)
    shares = np.array(sale.released[:18]) / sum(sale.released[:18])
    scaled = np.arange(1, 2001)[:, None] * shares[np.array(sale.disclosure[:18]) > 1 - 1e-9]
    fits = (np.abs(scaled - scaled.round()) < 0.008).all(axis=1)
    return int(fits.argmax()) + 1


def test_no_search_for_a_denominator_finds_a_count():
    random = np.random.default_rng(1)
    people = [someone(random, random.integers(1200, 2000)) for _ in range(30)]
    for amount in (600, 900):
        exact = [count_found(imported(one, steps=None), amount) == one[:18].sum() for one in people]
        assert sum(exact) >= 25  # The search works, on a profile that is not rounded.
        assert all(100 % count_found(imported(one), amount) == 0 for one in people)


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
    assert numbers == {1, card["full_price"], card["precision"], 700, pay_by}
    errors = json.dumps([body for body in bodies if "error" in body])
    assert not re.search(r"\d\.\d|github|webmd", errors)


def test_a_relay_token_reads_nothing_of_the_owners(market):
    offer = market.buy().offer
    for path in (
        "/v1/profiles",
        f"/v1/offers/{offer}",
        "/v1/ledger",
        "/v1/exposure",
        "/v1/knowledge",
        "/v1/inbox",
    ):
        assert market.ask("GET", path)
        status, body = market.daemon.request("GET", path, token=market.relay_token)
        assert (status, list(body)) == (403, ["error"])
