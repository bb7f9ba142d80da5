"""Thousands of sound offers from one allowed site, and hundreds of sites that ask."""

import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection

import psutil
import pytest

from louver.wallet.broker import door
from louver.wallet.selling import sites
from tests.faults.kills import THOROUGH
from tests.support.daemons import PATIENCE

pytestmark = pytest.mark.faults

OFFERS, CONNECTIONS = 10_000 if THOROUGH else 2_000, 8


def flood(market, message, bodies):
    """Send the bodies over several connections while the owner asks for quotes."""
    headers = {"Authorization": f"Bearer {market.relay_token}"}

    def send(share):
        outcomes = Counter()
        with closing(HTTPConnection("127.0.0.1", market.daemon.port, timeout=PATIENCE)) as call:
            for body in share:
                call.request("POST", f"/v1/relay/{message}", json.dumps(body), headers)
                reply = json.load(call.getresponse())
                outcomes[reply.get("state") or reply["error"]["code"]] += 1
        return outcomes

    with ThreadPoolExecutor(CONNECTIONS) as threads:
        senders = [threads.submit(send, bodies[n::CONNECTIONS]) for n in range(CONNECTIONS)]
        for _ in range(5):
            assert market.quote(300)["amount"] == 300
        assert not all(sender.done() for sender in senders), "the owner waited for the flood"
    return sum((sender.result() for sender in senders), Counter())


def test_offers_stay_bounded_in_memory_and_on_disk_and_the_owner_is_served(market):
    def used():
        on_disk = sum(path.stat().st_size for path in market.owner.home.rglob("*"))
        return psutil.Process(market.daemon.pid).memory_info().rss, on_disk, market.daemon.stderr

    card, origin = market.relay("card"), market.broker.origin
    offers = [
        {"origin": origin, "offer": market.broker.offer(card, purpose="x" * 500)}
        for _ in range(OFFERS)
    ]
    outcomes = flood(market, "offer", offers[:500])
    memory, *stored = used()
    outcomes += flood(market, "offer", offers[500:])
    memory_after, *stored_after = used()

    kept = door.MAX_WAITING_OFFERS
    assert outcomes == {"offered": kept, "too_many_offers": OFFERS - kept}
    assert stored_after == stored
    assert memory_after - memory < 4e6  # Keeping 10,000 offers would take over 12 MB.
    assert len(market.ask("GET", "/v1/inbox")["offers"]) == kept


def test_sites_that_ask_stay_bounded_and_push_out_no_allowed_site(market):
    asking = [{"origin": f"https://{number}.example"} for number in range(500)]
    assert flood(market, "card", asking) == {"site_not_allowed": 500}
    assert len(market.ask("GET", "/v1/inbox")["sites"]) == sites.MAX_ASKING_SITES
    assert market.buy().origin == market.broker.origin
