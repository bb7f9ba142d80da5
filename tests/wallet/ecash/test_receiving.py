import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from msgspec.structs import replace

from louver.wallet.ecash import mints, token_withdrawals
from louver.wallet.ecash.recovery import Recovery, recover
from louver.wallet.profiles import by_hand, rates
from louver.wallet.selling import cards, decisions, ledger
from louver_cashu import tokens
from louver_cashu.limits import IN_FLIGHT_SECONDS
from louver_protocol import CashuTerms
from tests.support.mints import cut, open_gate, refusal
from tests.support.wallets import PAPER, Buyer, new_vault

pytestmark = pytest.mark.ecash
SWAP = "/v1/swap"


def rewritten(token, unit=None, **first_proof):
    read = tokens.decode(token)
    proofs = [replace(read.proofs[0], **first_proof), *read.proofs[1:]]
    return tokens.encode(read.mint, unit or read.unit, proofs)


def together(*calls):
    with ThreadPoolExecutor(len(calls)) as threads:
        return list(threads.map(lambda call: call(), calls))


def test_cards_and_acceptances_name_the_mint_without_contacting_it(till, mint, paper):
    mint.seen.clear()
    assert till.buyer.card().payment == ["manual", "cashu"]
    terms = till.buyer.status(till.accepted()).acceptance.cashu
    assert terms == CashuTerms(unit="usd", mints=[mint.url])
    rates.change(till.vault, paper, rates.RateChange(currency="EUR"))
    assert till.buyer.card().payment == ["manual"]
    assert till.pay(till.accepted(), mint.token(301)) == "not_awaiting_payment"
    assert mint.seen == []


@pytest.mark.parametrize("legacy", [False, True], ids=["V4", "V3"])
@pytest.mark.parametrize("dleq", [False, True], ids=["bare", "with DLEQ"])
def test_a_token_buys_the_release_and_becomes_good_money(till, mint, nutshell, legacy, dleq):
    offer, token = till.accepted(300), mint.token(301, legacy=legacy, dleq=dleq)
    assert till.pay(offer, token) == "paid"
    assert sum(till.buyer.collect(offer).apparent) == 1_000_000
    assert till.pay(offer, token) == "released"
    (entry,) = ledger.entries(till.vault)
    assert (entry.method, entry.received, till.balance()) == ("cashu", 300, 300)
    (sent,) = [body for path, body in mint.seen if path == SWAP]
    assert all(proof.keys() == {"amount", "id", "secret", "C"} for proof in sent["inputs"])
    assert nutshell.redeem(token_withdrawals.as_token(till.vault, till.purse).token) == 300


def test_the_fee_grows_with_the_proofs_and_any_excess_is_kept(till, mint):
    offer = till.accepted(10)
    assert till.pay(offer, mint.token(11, sizes=[1] * 11)) == "payment_short"
    assert till.pay(offer, mint.token(64)) == "paid"
    assert ledger.entries(till.vault)[0].received == till.balance() == 63


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"amount": 300}, "payment_short"),
        ({"amount": 301, "unit": "sat"}, "wrong_unit"),
        ({"amount": 301, "unit": "sat", "legacy": True}, "wrong_unit"),
        ({"amount": 301, "locked": True}, "bad_token"),
    ],
)
def test_a_refused_token_is_still_its_senders(till, mint, nutshell, options, code):
    offer, token = till.accepted(300), mint.token(**options)
    assert till.pay(offer, token) == code
    assert (till.state(offer), till.balance(), mint.count(SWAP)) == ("accepted", 0, 0)
    assert nutshell.redeem(token, options.get("unit", "usd")) == options["amount"]


def test_altered_tokens_are_refused_and_leave_the_offer_open(till, mint):
    offer, bare, proven = till.accepted(300), mint.token(301), mint.token(301, dleq=True)
    assert till.pay(offer, rewritten(mint.token(301, "sat"), unit="usd")) == "wrong_unit"
    assert till.pay(offer, rewritten(proven, amount=1024)) == "bad_token"
    assert till.pay(offer, rewritten(bare, amount=1000)) == "bad_token"
    assert till.pay(offer, rewritten(bare, keyset="00" * 8)) == "bad_token"
    assert till.pay(offer, rewritten(bare, signature="02" + "00" * 32)) == "bad_token"
    assert till.pay(offer, bare[:-9]) == "bad_token"
    assert mint.count(SWAP) == 0
    assert till.pay(offer, rewritten(bare, amount=1024)) == "bad_token"  # Only the mint can tell.
    assert till.pay(offer, bare) == "paid"


def test_only_a_mint_that_is_both_listed_and_still_trusted_is_contacted(till, mint, nutshell):
    offer = till.accepted()
    with open_gate(nutshell) as other:
        token = other.token(301)
        assert till.pay(offer, token) == "unknown_mint"
        assert other.seen == []
        mints.add(till.vault, other.url)
        assert till.pay(offer, token) == "unknown_mint"
    mints.remove(till.vault, mint.url)
    mint.seen.clear()
    assert till.pay(offer, mint.token(301)) == "unknown_mint"
    assert mint.seen == []


def test_an_offer_that_is_not_awaiting_payment_takes_nothing(till, mint, later):
    token = mint.token(301)
    offered, declined = till.buyer.offer(300), till.buyer.offer(300)
    confirmed, expired = till.accepted(), till.accepted()
    decisions.decline(till.vault, declined)
    decisions.confirm_payment(till.vault, confirmed)
    mint.seen.clear()
    for offer in (offered, declined, confirmed):
        assert till.pay(offer, token) == "not_awaiting_payment"
    later(cards.PAYMENT_SECONDS + 1)
    assert till.pay(expired, token) == "not_awaiting_payment"
    assert till.pay("0" * 32, token) == "unknown_offer"
    assert mint.seen == []


def test_a_double_spend_pays_once(till, mint):
    first, second, token = till.accepted(), till.accepted(), mint.token(301, dleq=True)
    assert till.pay(first, token) == "paid"
    assert till.pay(second, token) == "token_spent"
    assert (till.state(second), till.balance()) == ("accepted", 300)
    assert till.pay(second, mint.token(301)) == "paid"


def test_of_two_wallets_racing_for_one_token_one_is_paid(till, mint, tmp_path):
    with new_vault(tmp_path / "rival") as vault:
        by_hand.set_by_hand(vault, "paper", by_hand.ByHand(**PAPER))
        rival = type(till)(vault, mint)
        token, ours, theirs = mint.token(301), till.accepted(), rival.accepted()
        both_there = threading.Barrier(2, timeout=30)

        def meet(_):
            if not both_there.n_waiting:
                mint.before[SWAP] = meet
                first_there.set()
            both_there.wait()

        first_there, mint.before[SWAP] = threading.Event(), meet
        answers = together(
            lambda: till.pay(ours, token),
            lambda: first_there.wait(30) and rival.pay(theirs, token),
        )
        assert sorted(answers) == ["paid", "token_spent"]
        assert [till.balance(), rival.balance()] == [300 * (one == "paid") for one in answers]


@pytest.mark.parametrize("moment", ["/v1/keysets", SWAP])
def test_of_two_tokens_racing_for_one_offer_one_is_taken(till, mint, nutshell, moment):
    offer, both, answers = till.accepted(), [mint.token(301), mint.token(301)], {}
    mint.before[moment] = lambda _: answers.update({both[1]: till.pay(offer, both[1])})
    answers[both[0]] = till.pay(offer, both[0])
    assert sorted(answers.values()) == ["not_awaiting_payment", "paid"]
    assert till.balance() == 300
    assert nutshell.redeem(min(both, key=answers.get)) == 301


def test_one_token_sent_many_times_at_once_pays_once(till, mint):
    offer, token = till.accepted(), mint.token(301)
    answers = together(*[lambda: till.pay(offer, token)] * 4, lambda: recover(till.vault))
    assert {"paid"} <= set(answers[:4]) <= {"paid", "payment_pending"}
    assert (till.balance(), len(ledger.entries(till.vault))) == (300, 1)
    assert recover(till.vault) == Recovery()


def test_a_mint_that_is_down_leaves_the_offer_resumable(till, mint):
    offer, token, mint.down = till.accepted(), mint.token(301), True
    assert till.pay(offer, token) == "mint_unavailable"
    mint.down = False
    assert till.pay(offer, token) == "paid"


@pytest.mark.parametrize("side", ["before", "after"])
def test_a_lost_request_or_answer_is_made_good_by_a_retry(till, mint, side):
    offer, token, other = till.accepted(), mint.token(301), mint.token(301)
    getattr(mint, side)[SWAP] = cut
    assert till.pay(offer, token) == "mint_unavailable"
    mint.down = True
    assert till.pay(offer, other) == "payment_pending"
    assert recover(till.vault).waiting == 1
    assert till.state(offer) == "accepted"
    mint.down = False
    assert till.pay(offer, token) == "paid"
    assert till.balance() == 300


@pytest.mark.parametrize(
    ("code", "status"), [(0, 400), (11000, 400), (50000, 400), (31001, 400), (0, 429)]
)
def test_a_temporary_error_does_not_forget_a_copy_that_is_on_its_way(
    till, mint, later, code, status
):
    offer, token, mint.before[SWAP] = till.accepted(), mint.token(301), cut
    assert till.pay(offer, token) == "mint_unavailable"
    delayed = mint.seen[-1]
    mint.before[SWAP] = refusal(code, status)
    assert till.pay(offer, token) == "payment_pending"
    assert mint.forward(*delayed)[0] == 200
    later(61)
    assert recover(till.vault).finished == 1
    assert (till.state(offer), till.balance()) == ("paid", 300)


def test_a_swap_that_keeps_failing_is_given_up_when_no_copy_can_arrive(till, mint, nutshell, later):
    offer, token, mint.always[SWAP] = till.accepted(), mint.token(301), refusal(50000)
    assert till.pay(offer, token) == "payment_pending"
    later(IN_FLIGHT_SECONDS - 60)
    assert recover(till.vault).waiting == 1
    later(120)
    assert recover(till.vault) == Recovery(finished=1)
    assert (till.state(offer), nutshell.redeem(token)) == ("accepted", 301)


def test_a_refused_attempt_does_not_give_up_a_later_one_that_is_on_its_way(till, mint, later):
    offer, token, delayed = till.accepted(), mint.token(301), []

    def refuse_after_another_attempt(body):
        mint.before[SWAP] = lambda second: cut(delayed.append(second))
        recover(till.vault)
        return refusal(0, 429)(body)

    mint.before[SWAP] = refuse_after_another_attempt
    assert till.pay(offer, token) == "payment_pending"
    assert mint.forward(SWAP, *delayed)[0] == 200
    later(61)
    assert recover(till.vault) == Recovery(finished=1)
    assert (till.state(offer), till.balance()) == ("paid", 300)


def test_an_error_about_a_swap_that_the_mint_did_make_is_a_payment(till, mint):
    def swap_and_fail(body):
        mint.forward(SWAP, body)
        return refusal(50000)(body)

    mint.before[SWAP] = swap_and_fail
    assert (till.pay(till.accepted(), mint.token(301)), till.balance()) == ("paid", 300)


@pytest.mark.parametrize("guarded", [[SWAP], [SWAP, "/v1/restore", "/v1/checkstate"]])
@pytest.mark.parametrize(("code", "status"), [(30001, 400), (31001, 400), (0, 401)])
def test_a_mint_that_starts_to_need_a_login_blocks_no_offer(till, mint, guarded, code, status):
    offer = till.accepted()
    mint.always = dict.fromkeys(guarded, refusal(code, status))
    assert till.pay(offer, mint.token(301)) == "mint_unavailable"
    assert recover(till.vault) == Recovery()


def test_a_lost_swap_is_given_up_although_restoring_now_needs_a_login(till, mint, later):
    offer, mint.before[SWAP] = till.accepted(), cut
    assert till.pay(offer, mint.token(301)) == "mint_unavailable"
    mint.always = dict.fromkeys([SWAP, "/v1/restore"], refusal(31001))
    assert recover(till.vault).waiting == 1
    later(IN_FLIGHT_SECONDS + 1)
    assert recover(till.vault) == Recovery(finished=1)


def test_a_token_taken_back_while_its_swap_was_interrupted_frees_the_offer(till, mint, nutshell):
    offer, token, mint.before[SWAP] = till.accepted(), mint.token(301), cut
    assert till.pay(offer, token) == "mint_unavailable"
    nutshell.redeem(token)
    assert till.pay(offer, token) == "token_spent"
    assert till.pay(offer, mint.token(301)) == "paid"


def test_a_swap_that_ends_after_the_offer_expired_still_delivers(till, mint, later):
    offer, token, mint.after[SWAP] = till.accepted(), mint.token(301), cut
    assert till.pay(offer, token) == "mint_unavailable"
    later(cards.PAYMENT_SECONDS + 1)
    assert till.state(offer) == "expired"
    assert till.pay(offer, token) == "paid"
    assert till.buyer.collect(offer).offer == offer


def test_a_swap_that_ends_after_a_confirmation_by_hand_keeps_the_coins(till, mint):
    offer = till.accepted()
    mint.after[SWAP] = lambda _: decisions.confirm_payment(till.vault, offer)
    assert till.pay(offer, mint.token(301)) == "paid"
    assert (till.balance(), len(ledger.entries(till.vault))) == (300, 1)


def test_an_offer_confirmed_by_hand_does_not_go_on_to_take_its_token(till, mint, nutshell, later):
    offer, token, mint.before[SWAP] = till.accepted(), mint.token(301), cut
    assert till.pay(offer, token) == "mint_unavailable"
    decisions.confirm_payment(till.vault, offer)
    assert recover(till.vault).waiting == 1
    later(IN_FLIGHT_SECONDS + 1)
    assert recover(till.vault) == Recovery(finished=1)
    assert nutshell.redeem(token) == 301


def test_a_removed_mint_is_not_contacted_even_to_recover(till, mint):
    offer, mint.after[SWAP] = till.accepted(), cut
    assert till.pay(offer, mint.token(301)) == "mint_unavailable"
    mints.remove(till.vault, mint.url)
    mint.seen.clear()
    assert (recover(till.vault).waiting, mint.seen) == (1, [])
    mints.add(till.vault, mint.url)
    recover(till.vault)
    assert till.state(offer) == "paid"


@pytest.mark.parametrize(
    "spoil",
    [
        lambda signatures: signatures.pop(),
        lambda signatures: signatures[0].update(C_=signatures[1]["C_"]),
        lambda signatures: signatures[0].update(id="00" * 8),
    ],
    ids=["one missing", "fails DLEQ", "other keyset"],
)
def test_bad_signatures_are_no_payment_and_good_ones_can_be_fetched_later(till, mint, spoil):
    offer, token = till.accepted(), mint.token(301)
    mint.after[SWAP] = lambda reply: spoil(reply["signatures"])
    assert till.pay(offer, token) == "mint_unavailable"
    assert (till.state(offer), till.balance()) == ("accepted", 0)
    assert till.pay(offer, token) == "paid"


def test_keys_that_do_not_match_their_id_are_not_used(till, mint):
    offer, token = till.accepted(), mint.token(301)
    listed = mint.forward("/v1/keysets", None)[1]["keysets"]
    (active,) = [one["id"] for one in listed if one["active"] and one["unit"] == "usd"]
    mint.after[f"/v1/keys/{active}"] = lambda reply: reply["keysets"][0]["keys"].pop("1024")
    assert (till.pay(offer, token), mint.count(SWAP)) == ("mint_unavailable", 0)


def test_keysets_may_rotate_before_or_during_a_payment(till, mint, nutshell):
    first, second, old = till.accepted(), till.accepted(), [mint.token(301), mint.token(301)]
    assert till.pay(first, old[0]) == "paid"
    mint.before[SWAP] = cut
    assert till.pay(second, old[1]) == "mint_unavailable"
    newest = nutshell.rotate()
    assert till.pay(second, old[1]) == "paid"
    token = token_withdrawals.as_token(till.vault, till.purse).token
    keysets = {proof.keyset for proof in tokens.decode(token).proofs}
    assert (len(keysets), newest in keysets, nutshell.redeem(token)) == (2, True, 600)


def test_a_broker_cannot_pay_for_another(till, mint):
    offer = till.accepted()
    till.buyer = Buyer(till.vault, "https://other.example")
    assert till.pay(offer, mint.token(301)) == "unknown_offer"
