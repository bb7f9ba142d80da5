"""Several processes and requests at one wallet, in the same moment."""

import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from louver.api import run_file
from louver.api.client import running_daemon
from louver.errors import Conflict, Locked
from tests.support.daemons import PASSPHRASE, PATIENCE, wait_for

pytestmark = pytest.mark.faults


def at_once(calls):
    """Each call's result, or the error that a race may rightly give."""
    line = threading.Barrier(len(calls))

    def run(call):
        line.wait(PATIENCE)
        try:
            return call()
        except (Conflict, Locked) as error:
            return error

    with ThreadPoolExecutor(len(calls)) as threads:
        return list(threads.map(run, calls))


def test_of_two_daemons_started_together_one_serves(owner):
    daemons = [owner.start("serve", "--port", 0) for _ in range(2)]
    try:
        [loser] = wait_for(lambda: [daemon for daemon in daemons if daemon.ended()])
        assert "already serves this wallet" in loser.result().stderr
        daemons.remove(loser)
        wait_for(lambda: run_file.read(owner.home))
        assert running_daemon(owner.home).call("GET", "/v1/status")["locked"] is False
    finally:
        for daemon in daemons:
            daemon.process.kill()
            daemon.result()


def test_commands_beside_the_daemon_lose_none_of_its_sales_or_their_own_changes(market, history):
    blocked = {f"https://{number}.example" for number in range(4)}
    commands = [market.owner.start("import", history)]
    commands += [market.owner.start("sites", "block", origin) for origin in blocked]
    amounts = []
    while not all(command.ended() for command in commands):
        amounts.append(100 + len(amounts) % 2)
        market.buy(amounts[-1])
    assert amounts
    assert [command.result().returncode for command in commands] == [0] * len(commands)
    assert [row[7] for row in market.owner.tables()["ledger"]] == amounts
    sites = market.ask("GET", "/v1/sites")
    assert {site["origin"] for site in sites if site["access"] == "blocked"} == blocked
    assert len(market.ask("GET", "/v1/sources")) == 2


def test_fifty_accepts_make_one_sale(market):
    offer = market.offer(300)
    commands = [market.owner.start("offers", "accept", offer) for _ in range(4)]
    accepted = at_once([partial(market.ask, "POST", f"/v1/offers/{offer}/accept", {})] * 50)
    assert [command.result().returncode for command in commands] == [0] * 4
    assert accepted[0]["state"] == "accepted"
    assert accepted == accepted[:1] * 50

    release = partial(market.relay, "release", offer=offer)
    replies = at_once([partial(market.decide, offer, "confirm"), release] * 25)[1::2]
    outcomes = {reply.get("sealed") or reply["error"]["code"] for reply in replies}
    assert outcomes <= {"not_paid", release()["sealed"]}
    assert len(market.ask("GET", "/v1/ledger")) == 1
    assert [shown["sales"] for shown in market.ask("GET", "/v1/exposure")] == [1, 1]


def test_of_accepts_and_declines_together_one_side_wins_whole(market):
    offer = market.offer()
    steps = ["accept", "decline"] * 25
    replies = at_once([partial(market.decide, offer, step) for step in steps])
    won = Counter(step for step, error in zip(steps, replies, strict=True) if error is None)
    state = market.relay("status", offer=offer)["state"]
    assert won == {{"accepted": "accept", "declined": "decline"}[state]: 25}


def test_a_sale_goes_on_after_the_wallet_locks_at_any_step(market):
    expected, offer = market.quote(300)["released"], market.offer(300)
    lock = partial(market.ask, "POST", "/v1/lock")
    for step in ("accept", "confirm"):
        at_once([lock, partial(market.decide, offer, step)])
        assert market.relay("release", offer=offer)["error"]["code"] == "locked"
        market.ask("POST", "/v1/unlock", {"passphrase": PASSPHRASE})
        if step == "accept":
            assert market.relay("release", offer=offer)["error"]["code"] == "not_paid"
        market.decide(offer, step)
    assert list(market.collect(offer).apparent) == expected
    assert len(market.ask("GET", "/v1/ledger")) == 1
