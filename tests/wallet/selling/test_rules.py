import pytest

from louver.errors import LouverError
from louver.wallet import clock
from louver.wallet.profiles import rates
from louver.wallet.selling import outside_payment, rules, sites
from louver.wallet.selling.rules import AcceptWithin, DeclineBelow
from tests.support.brokers import DAY
from tests.support.wallets import Buyer, import_visits, new_vault

pytestmark = pytest.mark.usefixtures("payable")


def answer(buyer, amount, **terms):
    return buyer.status(buyer.offer(amount, **terms)).state


def notices(vault):
    return " ".join(map(str, rules.show_all(vault)[0].notices))


def test_without_rules_the_owner_is_asked(vault, buyer):
    assert rules.show_all(vault) == []
    assert answer(buyer, 1) == "offered"


def test_declining_wins_over_accepting(vault, browsing, buyer):
    rules.add(vault, AcceptWithin(browsing, "broker.example", 1, 300, per_month=9))
    rules.add(vault, DeclineBelow(browsing, 100))
    states = [answer(buyer, amount) for amount in (99, 100, 300, 301)]
    assert states == ["declined", "accepted", "accepted", "offered"]


def test_an_accepting_rule_keeps_to_its_site_profile_purpose_and_currency(
    vault, browsing, paper, buyer
):
    rules.add(vault, AcceptWithin(browsing, buyer.origin, 1, 300, 9, purpose="Research"))
    assert answer(buyer, 100, purpose="Research") == "accepted"
    assert answer(buyer, 100, purpose="Advertising") == "offered"
    assert answer(Buyer(vault, "https://other.example"), 100, purpose="Research") == "offered"
    buyer.profile = paper
    assert answer(buyer, 100, purpose="Research") == "offered"
    buyer.profile = browsing
    rates.change(vault, browsing, rates.RateChange(currency="EUR"))
    assert answer(buyer, 100, purpose="Research") == "offered"


def test_an_accepting_rule_counts_the_last_thirty_days(vault, browsing, buyer, monkeypatch):
    rules.add(vault, AcceptWithin(browsing, buyer.origin, 1, 300, per_month=2))
    assert [answer(buyer, 100) for _ in range(3)] == ["accepted", "accepted", "offered"]
    later = clock.now() + 31 * DAY
    monkeypatch.setattr(clock, "now", lambda: later)
    assert answer(buyer, 100, expires=later + DAY) == "accepted"


def test_an_offer_that_a_rule_cannot_accept_stays_in_the_inbox(vault, browsing, buyer):
    rules.add(vault, AcceptWithin(browsing, buyer.origin, 1, 300, per_month=1))
    outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(enabled=False))
    status = buyer.status(buyer.offer())
    assert (status.state, status.acceptance) == ("offered", None)


def test_rules_can_be_removed_and_must_make_sense(vault, browsing, buyer):
    rules.remove(vault, rules.add(vault, DeclineBelow(browsing, 100)).id)
    assert answer(buyer, 1) == "offered"
    with pytest.raises(LouverError, match="no rule 1"):
        rules.remove(vault, 1)
    with pytest.raises(LouverError, match="lowest price is above"):
        rules.add(vault, AcceptWithin(browsing, buyer.origin, 2, 1, per_month=1))


def test_an_offer_that_cannot_be_paid_waits_and_uses_no_turn(vault, browsing, buyer):
    rules.add(vault, AcceptWithin(browsing, buyer.origin, 1, 300, per_month=1))
    assert (
        answer(buyer, 100, pays={"manual": False, "mints": ["https://mint.example"]}) == "offered"
    )
    assert "its buyer has no way to pay you" in notices(vault)
    assert answer(buyer, 100) == "accepted"
    assert "as many offers as it may" in notices(vault)


def test_a_rule_says_why_it_accepts_nothing(vault, browsing, buyer):
    rule = rules.add(vault, AcceptWithin(browsing, buyer.origin, 1, 300, per_month=9))
    assert (rule.notices, answer(buyer, 100)) == ([], "accepted")

    outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(True, " "))
    assert (answer(buyer, 100), "no way to be paid" in notices(vault)) == ("offered", True)
    outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(True, "A voucher"))

    rates.change(vault, browsing, rates.RateChange(rates={"tech": "never"}))
    [notice] = rules.resume(vault, rule.id).notices
    assert "might give away what is not for sale: tech." in notice.message
    assert answer(buyer, 100) == "offered"

    sites.set_access(vault, buyer.origin, "blocked")
    assert notices(vault) == "It accepts nothing until you allow its site."


def test_the_owner_is_warned_of_an_empty_profile_and_the_rule_stays_blind(tmp_path):
    with new_vault(tmp_path / "home") as vault:
        name = import_visits(vault, tmp_path / "History", {"https://www.webmd.com/": 9}).profile
        outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(True, "A voucher"))
        buyer = Buyer(vault)
        rule = rules.add(vault, AcceptWithin(name, buyer.origin, 1, 300, per_month=9))
        assert "Nothing that is for sale was counted" in rule.notices[0].message
        assert rules.resume(vault, rule.id).notices == rule.notices
        assert answer(buyer, 100) == "accepted"
