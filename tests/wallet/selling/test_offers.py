import pytest

from louver.errors import LouverError
from louver.wallet import clock
from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.profiles import profiles, rates
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import decisions, inbox, ledger, outside_payment, sites
from louver.wallet.selling.cards import PAYMENT_SECONDS
from louver.wallet.selling.ledger import add_up
from louver_protocol import ProtocolError
from tests.support.brokers import DAY
from tests.support.wallets import Buyer, import_visits


def refusal(function, *arguments):
    with pytest.raises((LouverError, ProtocolError)) as raised:
        function(*arguments)
    return raised.value.code


@pytest.fixture
def skip_ahead(monkeypatch):
    start = clock.now()
    return lambda seconds: monkeypatch.setattr(clock, "now", lambda: start + seconds)


def test_a_declined_offer_can_name_a_price_and_stays_declined(vault, buyer):
    offer = buyer.offer()
    decisions.decline(vault, offer[:6], counter=400)
    assert (buyer.status(offer).state, buyer.status(offer).counter) == ("declined", 400)
    assert refusal(decisions.accept, vault, offer) == "wrong_state"
    assert refusal(decisions.confirm_payment, vault, offer) == "wrong_state"


def test_an_undecided_offer_expires_and_a_clock_going_back_does_not_revive_it(
    vault, buyer, skip_ahead
):
    offer = buyer.offer()
    skip_ahead(2 * DAY)
    assert refusal(decisions.accept, vault, offer) == "wrong_state"
    skip_ahead(0)
    assert buyer.status(offer).state == "expired"
    assert refusal(decisions.confirm_payment, vault, offer) == "wrong_state"


def test_money_that_arrives_late_still_buys_the_release(vault, buyer, skip_ahead):
    offer = buyer.offer()
    decisions.accept(vault, offer)
    skip_ahead(PAYMENT_SECONDS + DAY)
    assert buyer.status(offer).state == "expired"
    decisions.confirm_payment(vault, offer, received=95)
    assert sum(buyer.collect(offer).apparent) == 1_000_000
    assert [(entry.amount, entry.received) for entry in ledger.entries(vault)] == [(100, 95)]


def test_accepting_and_confirming_twice_count_once(vault, buyer):
    offer = buyer.offer()
    assert decisions.accept(vault, offer) == decisions.accept(vault, offer)
    assert decisions.confirm_payment(vault, offer) == decisions.confirm_payment(vault, offer)
    assert len(ledger.entries(vault)) == 1


def test_an_offer_on_old_rates_cannot_be_accepted(vault, browsing, buyer):
    offer = buyer.offer()
    rates.change(vault, browsing, RateChange(rates={"news": 40, "tech": 60}))
    assert inbox.show(vault, offer).stale
    assert refusal(decisions.accept, vault, offer) == "stale_card"


def test_the_owner_accepts_only_what_they_saw(vault, browsing, buyer, tmp_path):
    offer = buyer.offer(800)
    seen = inbox.show(vault, offer).quote.released
    import_visits(vault, tmp_path / "more", {"https://www.espn.com/nba": 90}, refresh=True)
    assert refusal(decisions.accept, vault, offer, seen) == "quote_changed"
    assert buyer.status(offer).state == "offered"


def test_no_acceptance_without_a_way_to_pay(vault, buyer):
    offer = buyer.offer()
    outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(enabled=False))
    assert refusal(decisions.accept, vault, offer) == "no_payment_method"


def test_rates_are_published_only_on_request(vault, browsing, buyer):
    assert buyer.card().rates is None
    rates.change(vault, browsing, RateChange(publish=True))
    assert sum(buyer.card().rates.values()) == buyer.card().full_price


def test_each_broker_sees_its_own_key_and_only_its_own_offers(vault, buyer):
    other = Buyer(vault, "https://other.example")
    assert buyer.card().wallet_key != other.card().wallet_key
    assert refusal(other.status, buyer.offer()) == "unknown_offer"


def test_a_new_site_is_refused_and_shows_in_the_inbox(vault, browsing):
    assert refusal(door.rate_card, VaultDesk(vault), "https://new.example") == "site_not_allowed"
    assert [site.origin for site in inbox.inbox(vault).sites] == ["https://new.example"]


def test_a_changed_key_needs_consent(vault, buyer):
    buyer.offer()
    buyer.broker = buyer.broker.with_new_keys()
    assert refusal(buyer.offer) == "key_changed"
    [site] = inbox.inbox(vault).sites
    assert refusal(sites.trust_key, vault, site.origin, site.key) == "unknown_key"
    sites.trust_key(vault, site.origin, buyer.broker.key)
    assert buyer.status(buyer.offer()).state == "offered"


def test_what_strangers_and_brokers_can_store_is_bounded(vault, buyer, monkeypatch, skip_ahead):
    monkeypatch.setattr(sites, "MAX_ASKING_SITES", 3)
    monkeypatch.setattr(door, "MAX_WAITING_OFFERS", 2)
    monkeypatch.setattr(door, "MAX_UNSOLD_OFFERS", 3)
    for i in range(6):
        refusal(door.rate_card, VaultDesk(vault), f"https://{i}.example")
    assert len(sites.show_all(vault)) == 4

    first, second = buyer.offer(), buyer.offer()
    assert refusal(buyer.offer) == "too_many_offers"
    decisions.decline(vault, first)
    decisions.decline(vault, second)
    buyer.offer()
    assert refusal(buyer.offer) == "too_many_offers"
    skip_ahead(2 * DAY)
    buyer.offer(expires=clock.now() + DAY)
    assert len(inbox.recent(vault, 100)) == 3


@pytest.mark.parametrize(
    ("typed", "origin"),
    [
        ("Broker.Example/buy?x=1", "https://broker.example"),
        ("https://broker.example:443/", "https://broker.example"),
        ("http://localhost:8000", "http://localhost:8000"),
        ("bücher.example", "https://xn--bcher-kva.example"),
    ],
)
def test_addresses_are_taken_as_people_type_them(typed, origin):
    assert sites.owners_origin(typed) == origin


@pytest.mark.parametrize("typed", ["", "http://broker.example", "file:///etc", "a b", "x:99999"])
def test_other_addresses_are_refused(typed):
    assert refusal(sites.owners_origin, typed) == "bad_origin"


def test_the_ledger_pages_and_filters(vault, buyer):
    other = Buyer(vault, "https://other.example")
    for amount, who in [(1, buyer), (2, other), (3, buyer)]:
        who.buy(amount)
    assert [entry.amount for entry in ledger.entries(vault)] == [3, 2, 1]
    assert [entry.amount for entry in ledger.entries(vault, before=3, limit=1)] == [2]
    assert [entry.amount for entry in ledger.entries(vault, origin=buyer.origin)] == [3, 1]


def test_the_ledger_outlives_the_profile(vault, browsing, buyer):
    bought = buyer.buy(500)
    profiles.delete(vault, browsing)
    assert ledger.entries(vault)[0].quote.released == bought.apparent


def test_earnings_add_up_by_period_broker_and_currency(vault, browsing, buyer, skip_ahead):
    buyer.buy(100)
    buyer.buy(20)
    rates.change(vault, browsing, RateChange(currency="EUR"))
    buyer.buy(3)
    late = buyer.offer(4)
    decisions.accept(vault, late)
    skip_ahead(40 * DAY)
    decisions.confirm_payment(vault, late)

    def totals(period):
        return [(row.currency, row.sales, row.received) for row in add_up(vault, period)]

    assert totals("all") == [("EUR", 2, 7), ("USD", 2, 120)]
    assert totals("month") == [("EUR", 1, 4), ("EUR", 1, 3), ("USD", 2, 120)]
