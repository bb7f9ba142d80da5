"""Keysets that rotate and expire, and secrets from a seed. These tests have a mint of their own."""

import asyncio
import re
import shutil

import pytest

from louver.api.daemon.session import Session
from louver.errors import Unavailable
from louver.vault import Vault
from louver.wallet import clock
from louver.wallet.ecash import balances, token_withdrawals
from louver.wallet.ecash.recovery import Recovery, recover
from louver_cashu import limits, tokens
from louver_cashu.limits import DAY
from tests.support.daemons import wait_for
from tests.support.mints import cut, refusal, start_nutshell
from tests.support.wallets import Buyer

pytestmark = pytest.mark.ecash
SWAP = "/v1/swap"


@pytest.fixture(scope="module")
def nutshell(tmp_path_factory):
    return start_nutshell(tmp_path_factory)


def balance(till):
    (usd,) = [one for one in balances.stored(till.vault) if one.currency == "USD"]
    return usd


def withdraw(till, amount=None):
    return token_withdrawals.as_token(till.vault, till.purse, amount)


def keysets_in(token):
    return {proof.keyset for proof in tokens.decode(token).proofs}


@pytest.fixture
def go_back(till, tmp_path):
    """Takes a backup now. Calling it makes that backup the till's wallet."""
    shutil.copytree(tmp_path / "wallet", tmp_path / "backup")
    with Vault.open(tmp_path / "backup", "a test passphrase") as old:

        def restore():
            till.vault, till.buyer = old, Buyer(old)

        yield restore


@pytest.mark.parametrize("version", ["00", "01"])
def test_an_old_backup_finds_what_was_received_since(till, nutshell, go_back, version):
    assert nutshell.rotate(short_id=version == "00").startswith(version)
    till.earn(300).earn(77)
    nutshell.redeem(withdraw(till, 123).token)
    left = till.balance()
    go_back()
    assert [one.amount for one in recover(till.vault, check=True).found] == [left]
    assert nutshell.redeem(withdraw(till.earn(50)).token) == left + 50


def test_a_search_waits_out_a_rate_limit(till, limit, go_back, monkeypatch):
    monkeypatch.setattr(limits, "SEARCH_BATCH", 1)
    monkeypatch.setattr(limits, "SEARCH_GAP", 3)
    till.earn(255)
    go_back()
    limit.use_up("/v1/restore", left=5)
    told = []
    assert (recover(till.vault, check=True, tell=told.append).problems, till.balance()) == ([], 255)
    assert (limit.refused, limit.slept) == (1, 61)
    assert ["gives it 61 seconds" in notice for notice in told] == [True]


def test_what_format_1_stored_is_finished_and_renewed(till, mint, nutshell):
    mint.after[SWAP] = cut
    assert till.pay(till.accepted(), mint.token(301)) == "mint_unavailable"
    with till.vault.transaction() as db:  # Format 1 had no counters, and kept no keysets.
        (stored,) = db.execute("SELECT exchange FROM swaps").fetchone()
        old, removed = re.subn(r',\s*"counter":\s*\d+', "", stored)
        db.execute("UPDATE swaps SET exchange = ?", (old,))
        db.execute("DELETE FROM keysets")
    nutshell.rotate()
    report = recover(till.vault)
    assert (removed, report.finished, [one.amount for one in report.renewed]) == (4, 1, [299])


def test_an_old_backup_never_takes_its_earlier_coins_for_a_payment(till, mint, nutshell, go_back):
    token = mint.token(301)
    assert till.pay(till.accepted(), token) == "paid"
    go_back()
    offer = till.accepted()
    assert till.pay(offer, token) == "token_spent"  # With the same counters, it would look paid.
    assert till.pay(offer, mint.token(301)) == "paid"
    assert nutshell.redeem(withdraw(till).token) == 600


def test_bad_tokens_leave_no_gap_that_ends_a_search(till, mint):
    offer, token, mint.always[SWAP] = till.accepted(), mint.token(1024), refusal(10001)
    assert [till.pay(offer, token) for _ in range(3)] == ["bad_token"] * 3
    mint.always.clear()
    assert till.pay(offer, token) == "paid"
    assert len({str(body["outputs"]) for path, body in mint.seen if path == SWAP}) == 1


def test_outputs_that_the_mint_holds_are_not_tried_again(till, mint):
    offer, token, mint.before[SWAP] = till.accepted(), mint.token(301), refusal(11004)
    assert [till.pay(offer, token) for _ in range(2)] == ["mint_unavailable", "paid"]
    first, second = ({o["B_"] for o in body["outputs"]} for p, body in mint.seen if p == SWAP)
    assert not first & second


def test_a_token_is_not_swapped_for_coins_that_are_about_to_expire(till, mint, nutshell):
    nutshell.rotate(expires=clock.now() + 10)
    offer, token = till.accepted(), mint.token(301)
    assert (till.pay(offer, token), mint.count(SWAP)) == ("mint_unavailable", 0)
    nutshell.rotate(expires=2**62)
    assert till.pay(offer, token) == "paid"
    assert balance(till).expires is None


def test_an_expired_token_is_refused(till, mint, nutshell):
    nutshell.rotate(expires=clock.now() - 1)
    token = mint.token(301)
    nutshell.rotate()
    assert (till.pay(till.accepted(), token), mint.count(SWAP)) == ("bad_token", 0)


def test_coins_are_renewed_as_soon_as_the_mint_has_longer_lasting_ones(till, mint, nutshell, later):
    end = clock.now() + 40 * DAY
    nutshell.rotate(expires=end)
    assert (balance(till.earn(300)).expires, balance(till).expiring) == (end, 0)
    later(35 * DAY)
    assert recover(till.vault) == Recovery()
    assert balance(till).expiring == 300
    nutshell.rotate(expires=end - DAY)
    with pytest.raises(Unavailable, match="about to expire"):
        withdraw(till, 123)
    assert recover(till.vault) == Recovery()  # The new coins would expire sooner.

    newest = nutshell.rotate()
    mint.seen.clear()
    assert (recover(till.vault), mint.seen) == (Recovery(), [])  # It asks once a day.
    later(DAY)
    assert [(one.amount, one.fee) for one in recover(till.vault).renewed] == [(299, 1)]
    assert (balance(till).expires, keysets_in(withdraw(till).token)) == (None, {newest})


@pytest.fixture
def mixed(till, nutshell):
    """300 cents that expire in ten days, at `till.end`, and 50 that never do."""
    till.end = clock.now() + 10 * DAY
    nutshell.rotate(expires=till.end)
    till.earn(300)
    nutshell.rotate()
    return till.earn(50)


def test_expiring_coins_get_a_token_of_their_own(mixed, later):
    later(9 * DAY)
    made = [withdraw(mixed), withdraw(mixed)]
    assert [(one.amount, one.expires) for one in made] == [(50, None), (300, mixed.end)]


def test_expired_coins_are_kept_apart_until_the_mint_takes_them(
    mixed, mint, nutshell, later, monkeypatch
):
    monkeypatch.setattr(limits, "SEARCH_GAP", 0)  # This mint has many keysets by now.
    later(11 * DAY)
    assert (balance(mixed).amount, balance(mixed).expired) == (50, 300)
    assert nutshell.redeem(withdraw(mixed).token) == 50
    mint.before[SWAP] = refusal(12003)
    assert (recover(mixed.vault, check=True), balance(mixed).expired) == (Recovery(), 300)
    assert [one.amount for one in recover(mixed.vault, check=True).renewed] == [299]
    assert (balance(mixed).amount, balance(mixed).expired) == (299, 0)


def test_coins_stay_expired_when_the_mint_forgets_their_keyset(mixed, mint, later):
    def forget(reply):
        reply["keysets"] = [one for one in reply["keysets"] if one["active"]]

    later(11 * DAY)
    mint.after["/v1/keysets"] = forget
    assert (recover(mixed.vault), mint.after) == (Recovery(), {})
    assert (balance(mixed).amount, balance(mixed).expired) == (50, 300)


def test_a_daemon_that_stays_unlocked_renews_coins(
    till, mint, nutshell, later, monkeypatch, tmp_path
):
    monkeypatch.setattr("louver.api.limits.UPKEEP_SECONDS", 0.05)
    nutshell.rotate()
    till.earn(300)

    async def stay_unlocked():
        keeper = Session(tmp_path, 0)
        mint.seen.clear()
        keeper.hold(till.vault)
        nutshell.rotate()
        await asyncio.sleep(0.2)
        assert mint.seen == []
        later(DAY)
        await asyncio.to_thread(wait_for, lambda: till.balance() == 299)

    asyncio.run(stay_unlocked())
