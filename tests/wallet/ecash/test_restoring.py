"""Money is neither made up by a restore, nor lost without a word by an erase."""

import threading

import pytest

from louver.errors import LouverError
from louver.vault import CHEAP_COST, Vault, slots
from louver.wallet.admin import custody, stakes
from louver.wallet.ecash import balances, mints, recovery, settling, token_withdrawals, withdrawals
from louver_cashu import pacing
from tests.support.mints import cut, open_gate, refusal
from tests.vault.helpers import refused

pytestmark = pytest.mark.ecash
SECRET = "a test passphrase"


@pytest.fixture
def home(till, tmp_path):
    offer = till.accepted(300)
    assert till.pay(offer, till.gate.token(301)) == "paid"
    till.buyer.collect(offer)
    return tmp_path / "wallet"


@pytest.fixture
def back_up(till, home, tmp_path):
    """Makes a backup, and returns the function that restores it."""

    def go_back():
        till.vault.close()
        custody.restore(home, tmp_path / "backup", SECRET, "passphrase", replace=True)
        till.vault = till.buyer.vault = Vault.open(home, SECRET)

    def write():
        custody.back_up(home, SECRET, tmp_path / "backup")
        return go_back

    yield write
    till.vault.close()


@pytest.fixture
def restore(till, back_up):
    """Go back to a backup of 300 cents, of which 256 have been spent since."""

    go_back = back_up()
    till.gate.nutshell.redeem(withdraw(till, 256).token)
    return go_back


def withdraw(till, amount=None, **options):
    held = settling.purse_to_withdraw(till.vault, print, till.gate.url, "USD", **options)
    return token_withdrawals.as_token(till.vault, held, amount)


def shown(till, url=None):
    told = []
    settling.settle(till.vault, told.append)
    wanted = (url or till.gate.url, till.purse.currency)
    (one,) = (one for one in balances.stored(till.vault) if (one.mint, one.currency) == wanted)
    return one.amount, one.unchecked, told


def at_stake(home):
    with pytest.raises(LouverError) as caught:
        stakes.require_none(home, SECRET)
    assert caught.value.code == "wallet_not_empty"
    return caught.value.message.removeprefix("Erasing would lose ")


def test_the_first_token_has_later_earnings_and_no_spent_coin(till, mint, nutshell, home, restore):
    slots.change_passphrase(home, SECRET, "a new one does not shut the old backup out")
    till.earn(50)
    restore()
    assert nutshell.redeem(withdraw(till).token) == 44 + 50
    mint.seen.clear()
    assert (shown(till), mint.seen) == ((0, False, []), [])


def test_the_balance_is_checked_before_it_is_shown(till, mint, restore):
    restore()
    assert shown(till) == (44, False, [f"Dropped 2.56 USD spent at {mint.url}."])


def test_a_token_from_after_the_backup_may_be_redeemed_after_the_check(till, nutshell, restore):
    given_away = withdraw(till, 32)
    restore()
    assert shown(till)[:2] == (44, False)
    nutshell.redeem(given_away.token)
    assert nutshell.redeem(withdraw(till).token) == 12


def pending(reply):
    reply["states"][0]["state"] = "PENDING"


@pytest.mark.parametrize("fault", ["silent", "fails later", "pending", "removed"])
def test_coins_stay_unchecked_until_the_mint_has_answered_in_full(till, mint, restore, fault):
    restore()
    if fault == "removed":
        mints.remove(till.vault, mint.url)
    elif fault == "fails later":
        mint.always["/v1/restore"] = refusal(0, 500)
    elif fault == "pending":
        mint.after["/v1/checkstate"] = pending
    else:
        mint.always["/v1/checkstate"] = cut
    amount, unchecked, (*_, problem) = shown(till)
    assert amount == (44 if fault == "fails later" else 300)
    assert (unchecked, mint.url in problem) == (True, True)
    mint.always.clear()
    mints.add(till.vault, mint.url)
    assert shown(till)[:2] == (44, False)


def test_a_dead_mint_locks_nobody_out_and_a_spoilt_token_loses_nothing(till, mint, restore):
    restore()
    mint.down = True
    with refused("ecash_unchecked"):
        withdraw(till)
    made = withdraw(till, unchecked=True)
    mint.down = False
    assert (made.amount, shown(till)[:2]) == (300, (44, False))
    assert withdrawals.show(till.vault, made.id).state == "failed"
    assert mint.nutshell.redeem(withdraw(till).token) == 44


def test_a_dead_mint_does_not_hold_up_another(till, mint, nutshell, home, tmp_path):
    with open_gate(nutshell) as dead:
        mints.add(till.vault, dead.url)
        dead.down = True
        custody.back_up(home, SECRET, tmp_path / "backup")
        custody.restore(tmp_path / "new", tmp_path / "backup", SECRET, "passphrase", replace=False)
        with Vault.open(tmp_path / "new", SECRET) as till.vault:
            assert nutshell.redeem(withdraw(till).token) == 300
            mint.seen.clear()
            settling.settle(till.vault, print)
            assert mint.seen == []


def test_erasing_stops_for_a_token_until_it_is_redeemed(till, mint, nutshell, home):
    first, second = withdraw(till, 256), withdraw(till)
    nutshell.redeem(first.token)
    assert at_stake(home) == "0.44 USD in withdrawn tokens that nobody has redeemed."
    nutshell.redeem(second.token)
    mint.down = True
    assert "0.44 USD in withdrawn tokens that could not be checked" in at_stake(home)
    mint.down = False
    stakes.require_none(home, SECRET)


def test_erasing_does_not_count_the_copy_that_a_restore_moved_aside(till, home, restore):
    restore()
    till.gate.nutshell.redeem(withdraw(till).token)
    stakes.require_none(home, SECRET)


@pytest.mark.parametrize(
    ("secret", "words"), [(SECRET, "3.00 USD in ecash, in the wallet"), ("other", "not be opened")]
)
def test_erasing_stops_for_another_wallet_that_was_moved_aside(home, tmp_path, secret, words):
    Vault.create(tmp_path / "empty", secret, cost=CHEAP_COST).close()
    custody.back_up(tmp_path / "empty", secret, tmp_path / "backup")
    aside = custody.restore(home, tmp_path / "backup", secret, "passphrase", replace=True)
    with pytest.raises(LouverError, match=words) as caught:
        stakes.require_none(home, secret)
    assert str(aside) in caught.value.message


def test_a_problem_has_its_step_as_data(till, mint, home):
    mints.remove(till.vault, mint.url)
    report = recovery.recover(till.vault, check=True)
    assert [notice.step.action.name for notice in report.notices] == ["trust_mint"]
    assert list(map(str, report.notices)) == report.problems


def test_a_token_that_an_older_one_spoils_later_is_taken_back(till, nutshell, restore):
    given_away = withdraw(till, 32)
    restore()
    spoilt = withdraw(till)
    nutshell.redeem(given_away.token)
    assert [one.amount for one in recovery.recover(till.vault, check=True).found] == [12]
    assert withdrawals.show(till.vault, spoilt.id).state == "failed"
    assert nutshell.redeem(withdraw(till).token) == 12


def test_a_token_that_its_holder_spends_bit_by_bit_is_not_taken_back(till, mint, home):
    given_away = withdraw(till)
    mint.after["/v1/checkstate"] = lambda reply: reply["states"][0].update(state="SPENT")
    assert recovery.recover(till.vault, check=True).found == []
    assert withdrawals.show(till.vault, given_away.id).state == "issued"


def test_no_token_is_made_of_coins_that_could_not_be_checked_again(till, mint, restore):
    restore()
    assert shown(till)[:2] == (44, False)
    mint.before["/v1/checkstate"] = refusal(0, 429)
    with refused("ecash_unchecked"):
        withdraw(till)
    assert withdraw(till, unchecked=True).amount == 44


def test_a_mint_that_is_added_after_a_restore_is_searched(till, mint, nutshell, home, back_up):
    nutshell.redeem(withdraw(till).token)
    recovery.recover(till.vault, check=True)
    mints.remove(till.vault, mint.url)
    go_back = back_up()
    mints.add(till.vault, mint.url)
    till.earn(50)
    go_back()
    mints.add(till.vault, mint.url)
    assert f"any ecash at {mint.url}, which has not been checked" in at_stake(home)
    assert shown(till)[:2] == (50, False)


def test_erasing_stops_for_a_paid_sale_that_the_backup_lacks(till, nutshell, home, back_up):
    known = till.accepted(400)
    till.pay(known, till.gate.token(401))
    go_back = back_up()
    till.pay(till.accepted(500), till.gate.token(501))
    go_back()
    till.buyer.collect(known)
    nutshell.redeem(withdraw(till).token)
    assert at_stake(home).startswith("paid releases that have not been collected (1), in the")


def test_an_offer_expires_in_a_replaced_wallet_too(till, nutshell, home, restore, later):
    till.accepted(400)
    restore()
    nutshell.redeem(withdraw(till).token)
    assert at_stake(home).startswith("accepted offers that a buyer may be paying (1), in the")
    later(30 * 86400)
    stakes.require_none(home, SECRET)


def test_a_busy_mint_holds_up_no_withdrawal(till, nutshell, back_up, limit, monkeypatch):
    resting, go_on = threading.Event(), threading.Event()

    def sleep(seconds):
        resting.set()
        assert threading.current_thread() is asked
        assert go_on.wait(20)
        limit.sleep(seconds)

    monkeypatch.setattr(pacing, "sleep", sleep)
    with open_gate(nutshell) as busy:
        mints.add(till.vault, busy.url)
        back_up()()
        busy.always["/v1/info"] = busy.always["/v1/keysets"] = refusal(0, 429)
        asked = threading.Thread(target=lambda: recovery.recover(till.vault, check=True))
        busy.seen.clear()
        assert (withdraw(till, 256).amount, busy.seen) == (256, [])
        assert "too many requests" in shown(till)[2][0]
        asked.start()
        try:
            assert resting.wait(20)
            assert settling.purse_to_withdraw(till.vault, print, None, None) == till.purse
        finally:
            go_on.set()
            asked.join()


def test_a_failure_counts_only_for_its_own_mint(till, mint, back_up):
    paths = ("/v1/info", "/v1/keysets")
    for path in paths:
        mint.always["/b" + path] = lambda _, path=path: mint.forward(path, None)
    mints.add(till.vault, mint.url + "/b")
    back_up()()
    mint.always.update({"/b" + path: cut for path in paths})
    assert (shown(till)[1], shown(till, mint.url + "/b")[1]) == (False, True)
