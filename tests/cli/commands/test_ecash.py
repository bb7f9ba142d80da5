"""Ecash at the command line and through a running daemon, against a real mint."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from louver.api import limits
from louver.vault import Vault
from louver.wallet.ecash import mints
from louver.wallet.profiles import by_hand
from louver.wallet.selling import decisions
from louver_cashu.limits import DAY
from louver_common.terminal import when
from tests.support.daemons import PASSPHRASE, PATIENCE, Owner, wait_for
from tests.support.markets import Market
from tests.support.mints import Cut, cut, open_gate
from tests.support.wallets import PAPER, Buyer

pytestmark = pytest.mark.ecash
SWAP = "/v1/swap"


@pytest.fixture
def owner(tmp_path, mint):
    """An owner who trusts the mint, and has accepted `owner.offer` of 3.00 from `owner.buyer`."""
    owner = Owner(tmp_path).init()
    with Vault.open(owner.home, PASSPHRASE) as vault:
        by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
        mints.add(vault, mint.url)
        owner.buyer = Buyer(vault)
        owner.offer = owner.buyer.offer(300)
        decisions.accept(vault, owner.offer)
    return owner


def market_of(owner, daemon):
    market = Market(owner, daemon, owner.buyer.broker)
    market.sent = owner.buyer.sent
    return market


def held(market):
    return sum(one["amount"] for one in market.ask("GET", "/v1/ecash/balance"))


def await_paid(market, offer):
    wait_for(lambda: market.relay("status", offer=offer)["state"] == "paid")
    assert market.collect(offer).offer == offer


def test_from_a_brokers_file_to_another_wallet(owner, mint, nutshell):
    file = owner.folder / "token.txt"
    file.write_text(mint.token(300))
    short = owner.run("exchange", "pay", owner.offer[:8], file, check=False)
    assert (short.returncode, "It holds 300, and the fee is 1." in short.stderr) == (1, True)
    file.write_text(mint.token(301) + "\r\n", encoding="utf-16")
    mint.after[SWAP] = cut
    assert "Nothing is lost" in owner.run("exchange", "pay", owner.offer, file, check=False).stderr
    assert "3.00 USD" in owner.run("ecash", "balance").stdout

    token = owner.run("ecash", "withdraw", "1.23").stdout
    assert owner.run("ecash", "withdrawals", 1).stdout == token
    assert nutshell.redeem(token.strip()) == 123
    invoice = nutshell.invoice(1000)
    assert "--yes" in owner.run("ecash", "withdraw", invoice, check=False).stderr
    assert (
        owner.json("ecash", "withdraw", f"LIGHTNING:{invoice.upper()}", "--yes")["state"] == "paid"
    )
    assert owner.json("ecash", "recover", "--check")["dropped"] == []
    assert [one["state"] for one in owner.json("ecash", "withdrawals")] == ["paid", "redeemed"]


def test_without_the_extra_the_rest_works_and_ecash_says_what_to_install(owner, mint):
    hiding = "import sys\nsys.modules['coincurve'] = sys.modules['cbor2'] = None\n"
    (owner.folder / "sitecustomize.py").write_text(hiding)
    owner.env["PYTHONPATH"] = str(owner.folder)
    refused = owner.run("ecash", "mints", "add", mint.url, check=False)
    assert (refused.returncode, "[ecash]" in refused.stderr) == (1, True)
    with owner.serve() as daemon:
        market = market_of(owner, daemon)
        assert market.relay("card")["payment"] == ["manual"]
        reply = market.relay("pay", offer=owner.offer, token=mint.token(301))
        assert reply["error"]["code"] == "unavailable"
        assert sum(market.buy().apparent) == 1_000_000


@pytest.mark.faults
@pytest.mark.parametrize("side", ["before", "after"])
def test_a_daemon_killed_on_either_side_of_the_swap_recovers_alone(owner, mint, nutshell, side):
    with owner.serve() as daemon:

        def kill(_):
            daemon.kill()
            raise Cut

        getattr(mint, side)[SWAP] = kill
        with pytest.raises(ConnectionError):
            market_of(owner, daemon).relay("pay", offer=owner.offer, token=mint.token(301))
    with owner.serve() as daemon:
        market = market_of(owner, daemon)
        await_paid(market, owner.offer)
        made = market.ask("POST", "/v1/ecash/withdrawals/token", {"amount": None})
        assert nutshell.redeem(made["token"]) == 300


def test_a_wallet_locked_during_the_swap_delivers_once_unlocked(owner, mint, nutshell):
    with owner.serve() as daemon:
        market = market_of(owner, daemon)
        mint.after[SWAP] = lambda _: market.ask("POST", "/v1/lock")
        reply = market.relay("pay", offer=owner.offer, token=mint.token(301))
        assert reply["error"]["code"] == "locked"
        market.ask("POST", "/v1/unlock", {"passphrase": PASSPHRASE})
        await_paid(market, owner.offer)
        quote = market.ask("POST", "/v1/ecash/quotes", {"invoice": nutshell.invoice(1000)})
        made = market.ask("POST", "/v1/ecash/withdrawals/lightning", quote)
        assert market.ask("GET", "/v1/ecash/withdrawals") == [made]
        assert (made["state"], held(market)) == ("paid", 300 - made["amount"] - made["fee"])


def test_a_slow_mint_holds_up_only_those_who_pay_through_it(owner, mint, nutshell):
    room = limits.MINT_RUNNING + limits.MINT_WAITING
    with owner.serve() as daemon, open_gate(nutshell) as quick, ThreadPoolExecutor(20) as threads:
        market, token = market_of(owner, daemon), mint.token(301)
        market.ask("POST", "/v1/ecash/mints", {"url": quick.url})
        other = market.offer(300)
        market.decide(other, "accept")
        mint.awake.clear()
        try:
            stuck = [
                threads.submit(market.relay, "pay", offer=owner.offer, token=token)
                for _ in range(room + 1)
            ]
            (refused,) = wait_for(lambda: [one for one in stuck if one.done()])
            assert refused.result()["error"]["code"] == "busy"
            assert market.relay("pay", offer=other, token=quick.token(301))["state"] == "paid"
            assert market.relay("status", offer=owner.offer)["state"] == "accepted"
            assert sum(one.done() for one in stuck) == 1
        finally:
            mint.awake.set()
        assert "paid" in [one.result(PATIENCE).get("state") for one in stuck]
        assert held(market) == 600


def test_a_silent_mint_does_not_hold_up_the_balance(owner, mint):
    with owner.serve() as daemon:
        market, mint.after[SWAP] = market_of(owner, daemon), cut
        market.relay("pay", offer=owner.offer, token=mint.token(301))
        mint.awake.clear()
        try:
            assert [held(market) for _ in range(3)] == [0] * 3
            assert mint.count(SWAP) == 2  # All three came back during one request to the mint.
        finally:
            mint.awake.set()
        wait_for(lambda: held(market) == 300)


def test_the_owner_is_told_when_coins_expire(owner, mint, nutshell):
    end = int(time.time()) + 10 * DAY
    nutshell.rotate(expires=end)
    try:
        (owner.folder / "token.txt").write_text(mint.token(301))
        owner.run("exchange", "pay", owner.offer, owner.folder / "token.txt")
        warning = (
            f"3.00 USD at {mint.url} could not be renewed, and starts to expire on {when(end)}"
        )
        assert warning in " ".join(owner.run("ecash", "balance").stderr.split())
        assert f"before it expires on {when(end)}" in owner.run("ecash", "withdraw", "0.04").stderr
    finally:
        nutshell.rotate()
    owner.run("ecash", "withdraw", "0.01")  # This swap shows the wallet the new keyset.
    assert "Swapped old coins for 2.87 USD" in owner.run("ecash", "balance").stderr
    assert {one["expires"] for one in owner.json("ecash", "balance")} == {None}
