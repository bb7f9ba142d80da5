"""Money is neither made up by a restore, nor lost without a word by an erase."""

import pytest

from louver.errors import LouverError
from louver.vault import CHEAP_COST, Vault, slots
from louver.wallet.admin import custody, stakes
from louver.wallet.ecash import balances, mints, settling, token_withdrawals, withdrawals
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
def restore(till, home, tmp_path):
    """Go back to a backup of 300 cents, of which 256 have been spent since."""

    def go_back():
        till.vault.close()
        custody.restore(home, tmp_path / "backup", SECRET, "passphrase", replace=True)
        till.vault = Vault.open(home, SECRET)

    custody.back_up(home, SECRET, tmp_path / "backup")
    till.gate.nutshell.redeem(withdraw(till, 256).token)
    yield go_back
    till.vault.close()


def withdraw(till, amount=None, **options):
    held = settling.purse_to_withdraw(till.vault, print, till.gate.url, "USD", **options)
    return token_withdrawals.as_token(till.vault, held, amount)


def shown(till):
    told = []
    settling.settle(till.vault, told.append)
    (one,) = (one for one in balances.stored(till.vault) if till.purse.currency == one.currency)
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
    elif fault == "pending":
        mint.after["/v1/checkstate"] = pending
    else:
        mint.always["/v1/checkstate"] = cut if fault == "silent" else refusal(0, 500)
        if fault == "fails later":
            mint.before["/v1/checkstate"] = lambda _: None
    amount, unchecked, (problem,) = shown(till)
    assert (amount, unchecked, mint.url in problem) == (300, True, True)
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
    report = settling.recover(till.vault, check=True)
    assert [notice.step.action.name for notice in report.notices] == ["trust_mint"]
    assert list(map(str, report.notices)) == report.problems
