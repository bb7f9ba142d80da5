"""How offers end, and what the owner's record keeps of that."""

from functools import partial

import pytest

from louver.errors import LouverError
from louver.wallet import acceptances, clock
from louver.wallet.broker import door
from louver.wallet.ecash import swaps
from louver.wallet.selling import decisions, inbox, ledger, rules
from louver.wallet.selling.rules import AcceptWithin, DeclineBelow
from louver_protocol import ProtocolError
from tests.support.brokers import DAY
from tests.support.tills import Till
from tests.support.wallets import Buyer

pytestmark = pytest.mark.usefixtures("payable")

block = partial(acceptances.set_site_access, access="blocked")


@pytest.fixture
def skip_days(monkeypatch):
    def skip(days):
        later = clock.now() + days * DAY
        monkeypatch.setattr(clock, "now", lambda: later)

    return skip


def ids(listed):
    return [offer.id for offer in listed]


def test_every_offer_has_its_outcome(vault, browsing, buyer, skip_days):
    low = rules.add(vault, DeclineBelow(browsing, 2)).id
    fair = rules.add(vault, AcceptWithin(browsing, "other.example", 10, 10, per_month=9)).id
    other = Buyer(vault, "https://other.example")
    buyer.offer(2), other.offer(3)
    decisions.accept(vault, buyer.offer(4))
    skip_days(15)
    soon = {"expires": clock.now() + DAY}
    buyer.offer(1, **soon)
    decisions.decline(vault, buyer.offer(5, **soon))
    decisions.decline(vault, buyer.offer(6, **soon), counter=500)
    acceptances.withdraw(vault, decisions.accept(vault, buyer.offer(7, **soon)).id)
    decisions.confirm_payment(vault, decisions.accept(vault, buyer.offer(8, **soon)).id)
    other.offer(9, **soon), other.offer(10, **soon)
    block(vault, other.origin)
    decisions.accept(vault, buyer.offer(11, **soon))
    buyer.offer(12, **soon)

    assert {o.amount: (o.outcome, o.rule, o.counter) for o in inbox.recent(vault, 99)} == {
        1: ("declined", low, None),
        2: ("expired", None, None),
        3: ("expired", None, None),
        4: ("unpaid", None, None),
        5: ("declined", None, None),
        6: ("countered", None, 500),
        7: ("withdrawn", None, None),
        8: ("sold", None, None),
        9: ("blocked", None, None),
        10: ("blocked", fair, None),
        11: ("accepted", None, None),
        12: ("undecided", None, None),
    }
    assert [offer.amount for offer in inbox.recent(vault, 99, unpaid=True)] == [10, 7, 4]
    assert [offer.amount for offer in inbox.recent(vault, 99, origin=other.origin)] == [10, 9, 3]


def test_an_unpaid_sale_is_not_lost_behind_newer_offers(vault, browsing, buyer):
    unpaid = acceptances.withdraw(vault, decisions.accept(vault, buyer.offer()).id).id
    rules.add(vault, DeclineBelow(browsing, 2))
    newer = [buyer.offer(1) for _ in range(51)]
    assert ids(inbox.recent(vault, 50, unpaid=True)) == [unpaid]
    first = ids(inbox.recent(vault, 50))
    assert first + ids(inbox.recent(vault, 50, before=first[-1][:8])) == [*newer[::-1], unpaid]
    with pytest.raises(LouverError, match="There is no offer"):
        inbox.recent(vault, 50, before="nonsense")


def test_each_new_offer_pushes_out_one_and_the_owners_own_answers_go_last(
    vault, browsing, buyer, monkeypatch, skip_days
):
    monkeypatch.setattr(door, "MAX_UNSOLD_OFFERS", 3)
    rules.add(vault, DeclineBelow(browsing, 2))
    unpaid = decisions.accept(vault, buyer.offer()).id
    countered = decisions.decline(vault, buyer.offer(), counter=500).id
    flood = [buyer.offer(1), buyer.offer(2)]
    for _ in range(3):
        skip_days(15)
        flood.append(buyer.offer(1, expires=clock.now() + DAY))
        assert ids(inbox.recent(vault, 99)) == [flood[-1], flood[-2], countered, unpaid]


@pytest.mark.parametrize("stop", [block, acceptances.forget_site])
def test_blocking_stops_what_is_unpaid_and_still_delivers_what_was_paid(vault, buyer, stop):
    other = Buyer(vault, "https://other.example")
    waiting, accepted, paid, others = buyer.offer(), buyer.offer(), buyer.offer(), other.offer()
    for offer_id in (accepted, paid, others):
        decisions.accept(vault, offer_id)
    decisions.confirm_payment(vault, paid)
    stop(vault, buyer.origin)

    assert ids(inbox.inbox(vault).offers) == [others]
    status = buyer.status(accepted)
    assert (status.state, status.acceptance, status.counter) == ("declined", None, None)
    assert buyer.collect(paid).offer == paid
    with pytest.raises(ProtocolError, match="not been paid"):
        buyer.collect(accepted)
    with pytest.raises(ProtocolError) as refused:
        buyer.status(waiting)
    assert refused.value.code == "site_not_allowed"


def test_blocking_gives_a_rule_no_new_turn(vault, browsing, buyer):
    rules.add(vault, AcceptWithin(browsing, buyer.origin, 1, 300, per_month=1))
    buyer.offer()
    block(vault, buyer.origin)
    acceptances.set_site_access(vault, buyer.origin, "allowed")
    assert buyer.status(buyer.offer()).state == "offered"


@pytest.mark.ecash
@pytest.mark.parametrize("is_spent", [False, True])
def test_ecash_at_the_mint_finishes_but_a_blocked_site_gets_no_second_try(
    vault, paper, mint, nutshell, monkeypatch, is_spent
):
    till, token, spare = Till(vault, mint), mint.token(301), mint.token(301)
    stopped, at_mint, settle = till.accepted(), till.accepted(), swaps.settle

    def block_meanwhile(*arguments):
        block(vault, till.buyer.origin)
        assert till.state(at_mint) == "accepted"
        if is_spent:
            nutshell.redeem(token)
        return settle(*arguments)

    monkeypatch.setattr(swaps, "settle", block_meanwhile)
    assert till.pay(at_mint, token) == ("token_spent" if is_spent else "paid")
    assert [till.pay(one, spare) for one in (stopped, at_mint)] == ["not_awaiting_payment"] * 2
    assert inbox.find(vault, at_mint).outcome == ("blocked" if is_spent else "sold")
    assert till.balance() == (0 if is_spent else 300)


def test_a_bounced_payment_earns_nothing_and_its_release_is_not_taken_back(vault, buyer):
    offer_id = decisions.accept(vault, buyer.offer()).id
    decisions.confirm_payment(vault, offer_id)
    decisions.confirm_payment(vault, offer_id, 0)
    assert [earned.received for earned in ledger.add_up(vault, "all")] == [0]
    assert buyer.collect(offer_id).offer == offer_id
