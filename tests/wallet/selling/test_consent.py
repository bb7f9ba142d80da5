"""Consent does not outlive its terms."""

import pytest

from louver.errors import LouverError
from louver.wallet import acceptances
from louver.wallet.broker import door
from louver.wallet.imports import corrections, editions
from louver.wallet.pricing import quotes, solutions
from louver.wallet.profiles import groups, privacy_functions, rates, stand_ins
from louver.wallet.profiles.precision import set_precision
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import decisions, inbox, ledger, outside_payment, overview, rules, sites
from louver.wallet.selling.outside_payment import ManualPayment
from louver.wallet.selling.rules import AcceptWithin
from louver_protocol import ProtocolError
from tests.support.tills import Till
from tests.support.wallets import Buyer, import_visits

pytestmark = pytest.mark.usefixtures("payable")

NAME = "browsing"


def change_key(vault, buyer):
    buyer.broker = buyer.broker.with_new_keys()
    with pytest.raises(ProtocolError):
        buyer.offer()
    sites.trust_key(vault, buyer.origin, buyer.broker.kit.key)


CHANGES = {
    "the prices": lambda v, _: rates.change(v, NAME, RateChange(total=200)),
    "what is not for sale": lambda v, _: rates.change(v, NAME, RateChange(rates={"adult": 50})),
    "the groups": lambda v, _: groups.set_groups(v, NAME, {"fun": ["games", "sports"]}),
    "the privacy function": lambda v, _: privacy_functions.set_risk(v, NAME, "sed"),
    "the stand-in": lambda v, _: stand_ins.set_initial(v, NAME, "uniform"),
    "the precision": lambda v, _: set_precision(v, NAME, 0.1),
    "the buyer's key": change_key,
}


def answer(buyer, amount=100):
    return buyer.status(buyer.offer(amount)).state


@pytest.mark.parametrize("term", CHANGES)
def test_an_accept_rule_pauses_and_says_why(vault, buyer, term):
    rule = rules.add(vault, AcceptWithin(NAME, buyer.origin, 1, 200, 9))
    assert answer(buyer) == "accepted"
    CHANGES[term](vault, buyer)
    assert answer(buyer) == "offered"
    assert rules.show_all(vault)[0].paused == f"Changed since you agreed to it: {term}."
    named = (
        f"rule to accept offers for {NAME} from {buyer.origin} of 0.01 USD to 2.00 USD is paused"
    )
    assert any(named in line for line in overview.show(vault, NAME).warnings)
    assert rules.resume(vault, rule.id).paused is None
    assert answer(buyer) == "accepted"


def test_a_rule_stores_the_key_under_the_name_that_older_rules_have(vault, buyer):
    buyer.offer()
    rules.add(vault, AcceptWithin(NAME, buyer.origin, 1, 200, 9))
    with vault.read() as db:
        assert '"the broker\'s key":' in db.execute("SELECT consent FROM rules").fetchone()[0]


def test_a_rule_of_vault_format_1_is_paused(vault, buyer):
    rules.add(vault, AcceptWithin(NAME, buyer.origin, 1, 200, 9))
    with vault.transaction() as db:
        db.execute("UPDATE rules SET consent = NULL")
    assert answer(buyer) == "offered"


def test_a_rule_accepts_a_named_sale_only_if_it_lists_the_names(vault, buyer):
    rules.add(vault, AcceptWithin(NAME, buyer.origin, 1, 200, 9))
    buyer.only = ["travel"]
    assert answer(buyer) == "offered"
    rules.add(vault, AcceptWithin(NAME, buyer.origin, 1, 500, 9, only=["travel", "food"]))
    assert answer(buyer) == "accepted"
    buyer.only = ["travel", "news"]
    assert answer(buyer) == "offered"
    buyer.only = None
    assert answer(buyer, 400) == "offered"


def test_withholding_warns_of_an_accepted_offer_until_it_is_withdrawn(vault, buyer):
    offer_id = decisions.accept(vault, buyer.offer()).id
    rates.change(vault, NAME, RateChange(rates={"travel": "never"}))
    view = overview.show(vault, NAME)
    assert view.undelivered == [offer_id]
    assert "while travel was for sale" in view.warnings[-1]

    for _ in range(2):
        assert acceptances.withdraw(vault, offer_id).state == "declined"
    assert overview.show(vault, NAME).undelivered == []
    status = buyer.status(offer_id)
    assert (status.state, status.acceptance, status.signed_acceptance) == ("declined", None, None)
    with pytest.raises(ProtocolError, match="not been paid"):
        buyer.collect(offer_id)
    with pytest.raises(LouverError, match="cannot be accepted"):
        decisions.accept(vault, offer_id)


def test_money_that_was_already_sent_can_complete_a_withdrawn_sale(vault, buyer):
    offer_id = decisions.accept(vault, buyer.offer()).id
    acceptances.withdraw(vault, offer_id)
    decisions.confirm_payment(vault, offer_id, 9000)
    assert buyer.collect(offer_id).amount == 100
    decisions.confirm_payment(vault, offer_id, 90)
    assert [entry.received for entry in ledger.entries(vault)] == [90]
    with pytest.raises(LouverError, match="cannot be withdrawn"):
        acceptances.withdraw(vault, offer_id)


def test_an_offer_that_was_never_accepted_cannot_be_paid_or_withdrawn(vault, buyer):
    offer_id = decisions.decline(vault, buyer.offer()).id
    for action in (decisions.confirm_payment, acceptances.withdraw):
        with pytest.raises(LouverError, match="is declined"):
            action(vault, offer_id)


@pytest.mark.ecash
def test_withdrawing_loses_no_ecash(vault, paper, mint, monkeypatch):
    till, token = Till(vault, mint), mint.token(301)
    withdrawn, kept = till.accepted(), till.accepted()
    acceptances.withdraw(vault, withdrawn)
    assert till.pay(withdrawn, token) == "not_awaiting_payment"

    settle = acceptances.swaps.settle

    def withdraw_meanwhile(*arguments):
        with pytest.raises(LouverError, match="already at the mint"):
            acceptances.withdraw(vault, kept)
        return settle(*arguments)

    monkeypatch.setattr(acceptances.swaps, "settle", withdraw_meanwhile)
    assert (till.pay(kept, token), till.balance()) == ("paid", 300)


def test_a_quote_warns_of_a_correction_that_is_not_in_the_edition(vault, browsing, tmp_path):
    corrections.correct(vault, NAME, "espn.com", "games")
    assert not quotes.quote(vault, NAME, 1).needs_refresh
    corrections.correct(vault, NAME, "espn.com", "gambling")
    quoted = quotes.quote(vault, NAME, 1)
    assert quoted.needs_refresh
    assert "espn.com" in quoted.warnings[0]
    editions.refresh(vault, NAME)
    import_visits(vault, tmp_path / "more", {"https://www.espn.com/nba": 3})
    assert not quotes.quote(vault, NAME, 1).needs_refresh


def test_the_owners_own_shares_stay_after_acceptance(vault, buyer):
    offer_id = buyer.offer()
    before = inbox.show(vault, offer_id).quote
    decisions.accept(vault, offer_id)
    after = inbox.show(vault, offer_id).quote
    assert (after.actual, after.rows) == (before.actual, before.rows)
    assert after.actual[after.categories.index("adult")] == 0


@pytest.mark.parametrize("by_rule", [False, True])
def test_solving_holds_no_transaction_and_a_change_meanwhile_stops_the_sale(
    vault, buyer, monkeypatch, by_rule
):
    prepare = solutions.prepare

    def refresh_meanwhile(*arguments):
        assert (vault._writer.held, vault._reader.held) == (False, False)
        corrections.correct(vault, NAME, "espn.com", "games")
        editions.refresh(vault, NAME)
        return prepare(*arguments)

    monkeypatch.setattr(solutions, "prepare", refresh_meanwhile)
    if by_rule:
        rules.add(vault, AcceptWithin(NAME, buyer.origin, 1, 200, 9))
    offer_id = buyer.offer()
    if not by_rule:
        with pytest.raises(LouverError, match="has changed since"):
            decisions.accept(vault, offer_id)
    assert (buyer.status(offer_id).state, overview.show(vault, NAME).edition) == ("offered", 2)


def test_an_offer_says_whether_it_can_be_paid(vault, browsing):
    outside_payment.set_manual_payment(vault, ManualPayment())
    buyer = Buyer(vault)
    plain, ecash = buyer.offer(), buyer.offer(pays={"mints": ["https://mint.example"]})
    assert [inbox.find(vault, one).ways_to_pay for one in (plain, ecash)] == [[], []]
    outside_payment.set_manual_payment(vault, ManualPayment(instructions="Send a voucher."))
    assert decisions.accept(vault, plain).warnings == []
    accepted = decisions.accept(vault, ecash)
    assert (accepted.ways_to_pay, accepted.untrusted_mints) == ([], ["https://mint.example"])
    assert "may never pay" in accepted.warnings[0]
    told = [buyer.status(one).acceptance.manual.instructions for one in (plain, ecash)]
    assert told == ["Send a voucher.", ""]


def test_withholding_warns_of_a_named_sale_that_has_the_category_in_its_rest(vault, browsing):
    decisions.accept(vault, Buyer(vault, only=["news"]).offer())
    rates.change(vault, NAME, RateChange(rates={"travel": "never"}))
    assert "while travel was for sale" in overview.show(vault, NAME).warnings[-1]


def test_a_stored_offer_on_a_card_with_nothing_for_sale_cannot_be_accepted(
    vault, paper, monkeypatch
):
    nothing = dict.fromkeys(["health", "others", "religion"], "never")
    rates.change(vault, paper, RateChange(rates=nothing))
    monkeypatch.setattr(door, "check_against_card", lambda *_: None)  # As in vault format 1.
    with pytest.raises(LouverError, match="terms have changed"):
        decisions.accept(vault, Buyer(vault).offer())


def test_a_brokers_mints_are_listed_in_normal_form_and_only_if_usable(vault, buyer):
    mints = [
        "https://Mint.example:443/",
        "https://mint.example",
        "http://a.example",
        "https://u@b.example",
    ]
    offer = inbox.find(vault, buyer.offer(pays={"mints": mints}))
    assert offer.untrusted_mints == ["https://mint.example"]
