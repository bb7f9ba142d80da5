"""Ecash from a real mint: once for each participant, within the budget, and none lost."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import msgspec
import pytest
from msgspec.structs import replace

from louver.wallet.selling import cards
from louver_cashu import tokens
from louver_cashu.models import total
from louver_protocol import CashuTerms, ProtocolError
from louver_protocol.wallet_side import sign_acceptance
from louver_study.purse import Purse
from louver_study.store import payments
from louver_study.store.folder import Study
from tests.support.mints import cut, open_gate
from tests.support.studies import PRICE, Operator, Refused, call, exchange, free_port

FUNDS = 1024


@pytest.fixture
def funded(tmp_path, mint):
    operator = Operator(tmp_path, mint=mint.url)
    operator.run("fund", input=mint.token(FUNDS))
    yield operator
    operator.kill()


def upkeep(operator):
    with Study(operator.folder) as study:
        Purse(study).upkeep()


def close_and_check(operator, mint, funds=FUNDS):
    """Close, and have Nutshell's wallet redeem all that the books say is not spent."""
    closed = operator.json("close")
    assert closed["unsettled"] == 0
    assert operator.json("close") == closed
    found = operator.json("results")
    assert sum(mint.nutshell.redeem(one["token"]) for one in closed["refunds"]) == (
        funds - found["spent"]
    )
    return found


def kill_at_swap(operator, mint, side):
    """The next swap is never seen by the mint ("before"), or is done and not answered ("after")."""
    getattr(mint, side)["/v1/swap"] = lambda _: cut(operator.kill())


def test_funding_takes_only_good_money_of_its_own_mint(tmp_path, mint):
    operator = Operator(tmp_path, mint=mint.url)
    spent = mint.token(8)
    mint.nutshell.redeem(spent)
    with open_gate(mint.nutshell) as other:
        for token, words in [
            (other.token(8), "wrong_mint"),
            (mint.token(8, "sat"), "another currency"),
            (mint.token(1), "fee would use it up"),
            (spent, "token_spent"),
            ("hello", "cashuA or cashuB"),
        ]:
            assert words in operator.run("fund", input=token, status=1).stderr
        assert other.seen == []
    (file := tmp_path / "token.txt").write_text(token := mint.token(512), encoding="utf-16")
    for given in (file, token):
        assert operator.json("fund", given) == {"currency": "USD", "funded": 512, "balance": 511}
    assert close_and_check(operator, mint, 512)["spent"] == 1
    assert "still yours" in operator.run("fund", mint.token(8), status=1).stderr
    operator.configure(mint="http://127.0.0.1:1")
    assert "mint cannot change" in operator.run("close", status=1).stderr


def test_races_between_two_servers_pay_once_and_stay_within_the_budget(funded, mint, person):
    # Three prices would fit, but not with their fees.
    funded.configure(budget=3.03)
    ports = [funded.port, free_port()]

    def claim(one, port):
        with suppress(Refused):
            return call(port, "accept", ticket=one.ticket, status=one.status)["token"]

    with funded.serve(), funded.serve(ports[1]), ThreadPoolExecutor(20) as pool:
        people = [person(funded, mint=mint).get_offer().accept() for _ in range(5)]
        claims = [[pool.submit(claim, one, port) for port in 2 * ports] for one in people]
        given = [{each.result() for each in own} for own in claims]
        assert [len(own) for own in given] == [1] * 5
        for one, (token,) in zip(people, given, strict=True):
            if token:
                one.receive(token).deliver()
    assert sorted(one.balance() for one in people) == [0, 0, 0, PRICE, PRICE]
    assert 2 * PRICE < close_and_check(funded, mint)["spent"] <= 303


@pytest.mark.parametrize("side", ["before", "after"])
def test_a_kill_on_either_side_of_each_swap_loses_nothing(side, tmp_path, mint, person):
    operator = Operator(tmp_path, mint=mint.url)
    try:
        kill_at_swap(operator, mint, side)
        assert (
            operator.spawn(
                "fund",
                funds := mint.token(FUNDS, sizes=[2] * 2 + [4] * 3 + [16, 32, 64, 128, 256, 512]),
            ).wait()
            < 0
        )
        assert operator.json("fund", funds)["funded"] == FUNDS

        operator.start()
        one, absent = (person(operator, mint=mint).get_offer().accept() for _ in range(2))
        kill_at_swap(operator, mint, side)
        with pytest.raises(ConnectionError):
            one.claim()
        operator.start()
        token = one.claim()
        absent.claim()
        operator.kill()
        one.receive(token)
        operator.start()
        assert one.claim() == token
        one.deliver()
        operator.kill()

        kill_at_swap(operator, mint, side)
        assert operator.spawn("close").wait() < 0
    finally:
        operator.kill()
    found = close_and_check(operator, mint)
    assert (found["participants"], found["unclaimed"], found["undelivered"]) == (1, 1, 0)
    assert one.balance() == PRICE
    assert found["spent"] - PRICE < 10  # The fees.


def test_unclaimed_tokens_come_back_and_thieves_are_counted(funded, mint, person, days_later):
    with funded.serve():
        absent, thief, nibbler = (person(funded, mint=mint).get_offer().accept() for _ in range(3))
        unclaimed = absent.claim()
        mint.nutshell.redeem(thief.claim())
        coins = tokens.decode(nibbler.claim()).proofs
        mint.nutshell.redeem(tokens.encode(mint.url, "usd", coins[:1]))
        upkeep(funded)
        before = funded.json("results")
        assert (before["undelivered"], before["waiting"], before["unclaimed"]) == (1, 2, 0)

        days_later(2.1)
        upkeep(funded)
        found = funded.json("results")
        assert (found["undelivered"], found["waiting"], found["unclaimed"]) == (2, 0, 1)
        assert before["spent"] - found["spent"] == PRICE + total(coins[1:]) - 1
        assert (absent.claim(), absent.call("look")["step"]) == (None, "lapsed")
        with pytest.raises(ProtocolError, match="already been spent"):
            absent.receive(unclaimed)
    close_and_check(funded, mint)


def test_a_wallet_that_claims_during_the_reclaim_is_paid_and_delivers(funded, mint, person):
    with funded.serve():
        one = person(funded, mint=mint).get_offer().accept()
        token = one.claim()
        mint.before["/v1/swap"] = lambda _: one.receive(token) and None
        funded.run("close")
        one.deliver()
    found = close_and_check(funded, mint)
    assert (found["participants"], found["unclaimed"], one.balance()) == (1, 0, PRICE)


def test_a_mint_that_is_down_or_has_new_keys_only_delays(funded, mint, person):
    with funded.serve():
        one, other = (person(funded, mint=mint).get_offer().accept() for _ in range(2))
        mint.down = True
        with pytest.raises(Refused, match="busy"):
            one.claim()
        mint.down = False
        one.receive(one.claim()).deliver()
        mint.nutshell.rotate()
        with suppress(Refused):  # It may try the old keys first.
            other.claim()
        other.receive(other.claim()).deliver()
        mint.down = True
        assert funded.json("close")["unsettled"] == 2
        mint.down = False
    assert close_and_check(funded, mint)["participants"] == 2


def issue_tokens(operator, amounts):
    """For people who come one by one, which leaves the study the least time to prepare."""
    with Study(operator.folder) as study:
        purse = Purse(study)
        for amount in amounts:
            with study.transaction() as db:
                number = payments.add(db, amount, None)
            purse.issue(number)
        with study.transaction() as db:
            return [purse.encode(one.proofs) for one in payments.in_state(db, "issued")]


def test_many_tokens_take_few_swaps_and_closing_waits_for_the_mint(funded, mint, limit):
    amounts = [4, 8, 4] * 8
    made = issue_tokens(funded, amounts)
    assert [total(tokens.decode(one).proofs) - 1 for one in made] == amounts
    assert (mint.count("/v1/swap") <= 7, limit.refused) == (True, 0)
    mint.nutshell.redeem(made[0])
    assert "gives it 61 seconds" in funded.run("close").stderr
    assert (close_and_check(funded, mint)["unclaimed"], limit.refused) == (23, 1)


def test_a_busy_mint_gets_silence_and_all_are_told_how_long(funded, mint, limit, person, caplog):
    mint.nutshell.redeem(*issue_tokens(funded, [PRICE]))  # The next token needs a swap.
    with funded.serve():
        one = person(funded, mint=mint).get_offer().accept()
        body = msgspec.json.encode({"ticket": one.ticket, "status": one.status})
        limit.use_up("/v1/swap")
        for left in (61, 31):
            response, _ = exchange(funded.port, "POST", "/api/accept", body)
            assert (response.status, response.headers["Retry-After"]) == (503, str(left))
            assert f"waits for {left} seconds" in caplog.text
            assert f"in {left} seconds" in funded.run("fund", mint.token(8), status=1).stderr
            limit.sleep(30)
        limit.sleep(1)
        one.receive(one.claim()).deliver()
    assert (one.balance(), limit.refused) == (PRICE, 1)
    assert close_and_check(funded, mint)["spent"] == 2 * PRICE + 4  # Two tokens, and two swaps.


def test_coins_of_old_keys_are_renewed_once(funded, mint):
    mint.nutshell.rotate()
    for _ in range(2):
        upkeep(funded)
    assert mint.count("/v1/swap") == 2  # The first was the funding.
    assert close_and_check(funded, mint)["spent"] == 2


def test_no_mint_that_a_wallet_names_is_contacted(funded, mint, person):
    with funded.serve(), open_gate(mint.nutshell) as other:
        one = person(funded, mint=mint).get_offer().accept()
        seed = cards.signing_seed(one.vault, one.origin)

        def claim_with(*mints, unit="usd"):
            terms = CashuTerms(unit=unit, mints=list(mints))
            due = replace(one.status.acceptance, cashu=terms, pay_by=int(time.time()) + 60)
            signed = sign_acceptance(due, offer=one.offer, origin=one.origin, seed=seed)
            one.status = replace(one.status, signed_acceptance=signed)
            return one.claim()

        with pytest.raises(Refused, match="cannot_pay"):
            claim_with(other.url, "not an address")
        with pytest.raises(Refused, match="cannot_pay"):
            claim_with(mint.url, unit="sat")
        assert tokens.decode(claim_with(other.url, f"{mint.url}/")).mint == mint.url
        assert other.seen == []


def test_without_ecash_it_makes_no_offer_unless_it_can_pay_outside(tmp_path, mint, person):
    operator = Operator(tmp_path, mint=mint.url)
    one = person(operator, mint=mint)
    with operator.serve(), pytest.raises(Refused, match="full"):
        one.get_offer()
    operator.configure(pay_outside=True)
    with operator.serve():
        one.take_part()
    assert operator.json("results")["owed"] == PRICE
