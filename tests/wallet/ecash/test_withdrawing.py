import re
import secrets
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from msgspec.structs import replace

from louver.errors import LouverError
from louver.vault import Vault
from louver.wallet.admin import export
from louver.wallet.ecash import (
    balances,
    lightning,
    mints,
    splitting,
    token_withdrawals,
    withdrawals,
)
from louver.wallet.ecash.purse import Purse
from louver.wallet.ecash.recovery import Recovery, recover
from louver.wallet.selling import trusted_mints
from louver_cashu import tokens
from louver_cashu.limits import IN_FLIGHT_SECONDS
from tests.support.mints import cut, refusal

pytestmark = pytest.mark.ecash
SWAP, MELT = "/v1/swap", "/v1/melt/bolt11"


@pytest.fixture
def till(till):
    return till.earn(300)


@pytest.fixture
def quote(till, nutshell):
    return lightning.quote_invoice(till.vault, till.purse, nutshell.invoice(1000))


def code_of(function, *arguments):
    with pytest.raises(LouverError) as caught:
        function(*arguments)
    return caught.value.code


def spend_all(till):
    """The balance, as Nutshell's wallet finds it."""
    return till.gate.nutshell.redeem(token_withdrawals.as_token(till.vault, till.purse).token)


def test_a_token_from_coins_at_hand_needs_no_mint_and_no_fee(till, mint, nutshell):
    mint.down = True
    made = token_withdrawals.as_token(till.vault, till.purse, 256 + 8)
    assert (made.fee, till.balance(), withdrawals.show_all(till.vault)) == (0, 36, [made])
    mint.down = False
    recover(till.vault, check=True)
    assert withdrawals.show(till.vault, made.id).state == "issued"
    assert nutshell.redeem(made.token) == 264
    recover(till.vault, check=True)
    assert withdrawals.show(till.vault, made.id).state == "redeemed"


def test_another_amount_is_changed_at_the_mint(till, nutshell):
    made = token_withdrawals.as_token(till.vault, till.purse, 123)
    assert (nutshell.redeem(made.token), made.fee, spend_all(till)) == (123, 1, 176)


def test_too_much_is_refused_and_costs_nothing(till, nutshell):
    assert code_of(token_withdrawals.as_token, till.vault, till.purse, 301) == "balance_too_low"
    dear = lightning.quote_invoice(till.vault, till.purse, nutshell.invoice(10**6))
    assert code_of(lightning.pay_invoice, till.vault, dear) == "balance_too_low"
    assert (till.balance(), withdrawals.show_all(till.vault)) == (300, [])


def test_more_coins_than_a_token_holds_are_merged_first(till, nutshell, monkeypatch):
    till.earn(300).earn(300)
    for module in (splitting, token_withdrawals):
        monkeypatch.setattr(module, "MAX_PROOFS", 10)
    made = token_withdrawals.as_token(till.vault, till.purse)
    assert len(tokens.decode(made.token).proofs) <= 10
    assert (nutshell.redeem(made.token), made.fee, till.balance()) == (899, 1, 0)


@pytest.mark.parametrize("side", ["before", "after"])
def test_interrupted_change_comes_back(till, mint, side):
    getattr(mint, side)[SWAP] = cut
    assert code_of(token_withdrawals.as_token, till.vault, till.purse, 123) == "mint_unavailable"
    assert (till.balance(), till.pending()) == (44, 256)
    assert recover(till.vault) == Recovery(finished=1)
    assert (till.pending(), spend_all(till)) == (0, 299)


def test_withdrawals_at_the_same_time_never_share_a_coin(till, nutshell):
    def withdraw(amount):
        try:
            return token_withdrawals.as_token(till.vault, till.purse, amount)
        except LouverError as error:
            return error.code

    with ThreadPoolExecutor(4) as threads:
        results = list(threads.map(withdraw, [101, 102, 32, 32]))
    made = withdrawals.show_all(till.vault)
    assert {one for one in results if one not in made} <= {"balance_changed", "balance_too_low"}
    assert all(nutshell.redeem(one.token) == one.amount for one in made)
    swaps = till.gate.count(SWAP) - 1
    assert sum(one.amount for one in made) + swaps + spend_all(till) == 300


def test_an_invoice_is_paid_once_and_the_unused_reserve_comes_back(till, mint, quote):
    made = lightning.pay_invoice(till.vault, quote)
    assert lightning.pay_invoice(till.vault, quote) == made
    # One cent each for the change, the melt and Lightning, out of a reserve of two.
    assert (made.state, made.amount, made.fee, quote.fee_reserve) == ("paid", quote.amount, 3, 2)
    assert mint.count(MELT) == 1
    assert spend_all(till) == 300 - made.amount - made.fee


def test_only_the_price_that_the_owner_saw_is_paid(till, quote):
    assert code_of(lightning.pay_invoice, till.vault, replace(quote, amount=1)) == "quote_changed"
    assert till.balance() == 300


def test_a_failed_payment_returns_the_coins(till, nutshell, quote):
    with nutshell.lightning("FAILED"):
        assert code_of(lightning.pay_invoice, till.vault, quote) == "payment_failed"
    (made,) = withdrawals.show_all(till.vault)
    assert (made.state, spend_all(till)) == ("failed", 300 - made.fee)


@pytest.mark.parametrize(("end", "state"), [("SETTLED", "paid"), ("FAILED", "failed")])
def test_a_slow_payment_is_pending_until_the_mint_knows(till, nutshell, quote, later, end, state):
    with nutshell.lightning("PENDING"):
        assert lightning.pay_invoice(till.vault, quote).state == "pending"
        later(IN_FLIGHT_SECONDS + 1)
        assert recover(till.vault, check=True) == Recovery(waiting=1)
        assert till.pending() > quote.amount
    with nutshell.lightning(end):
        assert recover(till.vault) == Recovery(finished=1)
    (made,) = withdrawals.show_all(till.vault)
    assert made.state == state
    assert spend_all(till) == 300 - made.fee - made.amount * (state == "paid")


def test_a_payment_whose_answer_was_lost_is_found_with_its_change(till, mint, quote):
    mint.after[MELT] = cut
    assert lightning.pay_invoice(till.vault, quote).state == "pending"
    mint.after[f"/v1/melt/quote/bolt11/{quote.quote}"] = lambda reply: reply.pop("change")
    assert recover(till.vault) == Recovery(finished=1)
    assert spend_all(till) == 300 - quote.amount - 3


def test_a_payment_that_never_arrived_is_undone_once_it_no_longer_can(till, mint, quote, later):
    mint.before[MELT] = cut
    assert lightning.pay_invoice(till.vault, quote).state == "pending"
    assert recover(till.vault) == Recovery(waiting=1)
    later(IN_FLIGHT_SECONDS + 1)
    assert recover(till.vault) == Recovery(finished=1)
    assert (mint.count(MELT), spend_all(till)) == (1, 299)


@pytest.mark.parametrize(("code", "status"), [(0, 429), (31001, 400)])
def test_a_payment_that_the_mint_did_not_run_is_undone_at_once(
    till, mint, quote, later, code, status
):
    mint.before[MELT] = refusal(code, status)
    assert code_of(lightning.pay_invoice, till.vault, quote) == "mint_unavailable"
    assert [one.state for one in withdrawals.show_all(till.vault)] == ["failed"]
    assert (till.pending(), till.balance()) == (0, 299)
    later(61)
    assert lightning.pay_invoice(till.vault, quote).state == "paid"


@pytest.fixture
def paid_without_change(till, mint, quote):
    """As at CDK's mint, which reports a payment before it signs the change."""

    def hide_change(reply):
        reply.pop("change")
        mint.always["/v1/restore"] = lambda _: (200, {"outputs": [], "signatures": []})

    mint.after[MELT] = hide_change
    made = lightning.pay_invoice(till.vault, quote)
    assert (made.state, made.fee, till.pending()) == ("paid", 4, 0)
    return made


def test_change_that_is_signed_after_the_payment_is_collected(till, mint, paid_without_change):
    assert recover(till.vault) == Recovery()
    mint.always.clear()
    assert recover(till.vault) == Recovery()
    assert withdrawals.show(till.vault, paid_without_change.id).fee == 3
    assert spend_all(till) == 300 - paid_without_change.amount - 3


def test_an_export_cannot_collect_the_change(till, paid_without_change, tmp_path):
    with till.vault.read() as db:
        [(stored,)] = db.execute("SELECT exchange FROM late_change")
    hidden = re.findall(r'"secret":"(\w+)"', stored)
    export.export(till.vault, tmp_path / "export")
    exported = (tmp_path / "export/wallet.json").read_text()
    assert hidden
    assert [secret for secret in hidden if secret in exported] == []


def test_the_wait_for_change_ends_and_a_check_still_finds_it(
    till, mint, paid_without_change, later
):
    later(2 * 60 * 60)
    recover(till.vault)
    mint.always.clear()
    mint.seen.clear()
    assert (recover(till.vault), mint.seen) == (Recovery(), [])
    assert [one.amount for one in recover(till.vault, check=True).found] == [1]


@pytest.mark.parametrize("genuine", [True, False])
def test_only_a_preimage_that_fits_the_invoice_is_kept(till, mint, nutshell, genuine):
    preimage = secrets.token_hex(32)
    quote = lightning.quote_invoice(till.vault, till.purse, nutshell.invoice(1000, preimage))
    given = preimage if genuine else "ab" * 32
    mint.after[MELT] = lambda reply: reply.update(payment_preimage=given)
    made = lightning.pay_invoice(till.vault, quote)
    assert (quote.satoshis, made.state) == (1000, "paid")
    assert made.preimage == (preimage if genuine else None)


def test_a_price_must_be_for_our_invoice_and_its_amount(till, mint, nutshell):
    asking = (lightning.quote_invoice, till.vault, Purse(mint.url, "SAT"), nutshell.invoice(1000))
    mint.after["/v1/melt/quote/bolt11"] = lambda reply: reply.update(amount=1001)
    assert code_of(*asking) == "quote_too_high"
    mint.after["/v1/melt/quote/bolt11"] = lambda reply: reply.update(request="lnbc1other")
    assert code_of(*asking) == "mint_unavailable"
    assert lightning.quote_invoice(*asking[1:]).amount == 1000


@pytest.mark.parametrize("text", ["", "lnbc1", "me@wallet.example", "lno1" + "q" * 80])
def test_what_is_no_invoice_never_reaches_the_mint(till, mint, text):
    mint.seen.clear()
    assert code_of(lightning.quote_invoice, till.vault, till.purse, text) == "bad_invoice"
    assert mint.seen == []


@pytest.fixture
def backup(till, nutshell, tmp_path):
    """A copy of the wallet from before 256 of its 300 cents were spent."""
    shutil.copytree(tmp_path / "wallet", tmp_path / "backup")
    nutshell.redeem(token_withdrawals.as_token(till.vault, till.purse, 256).token)
    with Vault.open(tmp_path / "backup", "a test passphrase") as till.vault:
        yield till


def test_a_check_drops_what_an_old_backup_has_since_spent(backup):
    assert backup.balance() == 300
    assert [one.amount for one in recover(backup.vault, check=True).dropped] == [256]
    assert spend_all(backup) == 44


def test_spent_coins_found_by_a_withdrawal_are_dropped_and_the_rest_kept(backup):
    assert code_of(token_withdrawals.as_token, backup.vault, backup.purse, 270) == "coins_spent"
    assert spend_all(backup) == 44


def test_a_check_drops_nothing_on_an_answer_about_other_coins(backup, mint):
    mint.after["/v1/checkstate"] = lambda reply: reply["states"].pop()
    assert len(recover(backup.vault, check=True).problems) == 1
    assert backup.balance() == 300


def test_removing_a_mint_keeps_its_coins(till, mint):
    mints.remove(till.vault, mint.url)
    assert [(one.amount, one.trusted) for one in balances.stored(till.vault)] == [(300, False)]
    assert code_of(token_withdrawals.as_token, till.vault, till.purse, 123) == "untrusted_mint"
    assert spend_all(till) == 300


def test_a_mint_that_could_not_recover_a_crash_is_not_added(vault, mint):
    mint.after["/v1/info"] = lambda reply: reply["nuts"].pop("9")
    assert code_of(mints.add, vault, mint.url) == "unsuitable_mint"
    assert trusted_mints.show_all(vault) == []


@pytest.mark.parametrize(
    ("nut", "path"), [("21", "/v1/swap"), ("22", "/v1/melt/*"), ("22", "^/v1/(swap|restore)$")]
)
def test_a_mint_that_needs_a_login_is_not_added(vault, mint, nut, path):
    def guard(path):
        settings = {"protected_endpoints": [{"method": "POST", "path": path}]}
        mint.after["/v1/info"] = lambda reply: reply["nuts"].update({nut: settings})

    guard(path)
    assert code_of(mints.add, vault, mint.url) == "unsuitable_mint"
    guard("/v1/mint/*")  # The wallet never mints.
    assert mints.add(vault, mint.url).url == mint.url
