import pytest

from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.pricing import quotes
from louver.wallet.profiles import groups, rates
from louver.wallet.profiles.rates import RateChange
from louver.wallet.selling import cards, inbox, overview, sites
from louver_protocol import ProtocolError
from tests.support.profiles import ON_SALE
from tests.support.wallets import Buyer


def refusal(action):
    with pytest.raises(ProtocolError) as caught:
        action()
    return caught.value


@pytest.mark.parametrize(
    ("only", "categories", "price"),
    [
        (["food", "travel", "food"], ["food", "travel", "others"], 100),
        (ON_SALE[:16], [*ON_SALE[:16], "others"], 800),
        (ON_SALE[:17], [*ON_SALE[:17], "others"], 900),
        (ON_SALE, ON_SALE, 900),
    ],
)
def test_the_rest_is_free_unless_it_is_one_category(vault, browsing, only, categories, price):
    buyer = Buyer(vault, only=only)
    assert (buyer.card().categories, buyer.card().full_price) == (categories, price)
    assert buyer.buy(price).apparent == quotes.quote(vault, browsing, price, only=only).released


def test_a_category_that_is_called_others_can_be_named(vault, paper):
    bought = Buyer(vault, profile=paper, only=["others"]).buy(50)
    assert bought.shares() == {"others": 0.27, "others 2": 0.73}


def test_a_name_that_is_not_on_sale_is_refused_by_name(vault, browsing):
    for name, code in (("health", "not_for_sale"), ("<b>cats", "unknown_category")):
        error = refusal(Buyer(vault, only=["travel", name]).card)
        assert (error.code, name in error.message) == (code, True)


@pytest.mark.parametrize(
    "change",
    [
        RateChange(named_sales=False),
        RateChange(rates={"travel": "never"}),
        RateChange(rates={"news": "never"}),
    ],
)
def test_a_named_card_goes_stale_with_its_terms(vault, browsing, change):
    buyer = Buyer(vault, only=["travel"])
    waiting, late = buyer.offer(50), buyer.broker.offer(buyer.card(), amount=50)
    assert not buyer.status(waiting).stale
    rates.change(vault, browsing, change)
    assert buyer.status(waiting).stale
    assert [offer.stale for offer in inbox.inbox(vault).offers] == [True]
    desk = VaultDesk(vault)
    assert refusal(lambda: door.receive_offer(desk, buyer.origin, late)).code == "stale_card"


def test_the_owner_can_turn_named_sales_off(vault, browsing):
    rates.change(vault, browsing, RateChange(named_sales=False))
    assert refusal(Buyer(vault, only=["travel"]).card).code == "named_sales_off"
    assert Buyer(vault).card().full_price == 900


def test_only_the_latest_named_cards_are_remembered(vault, browsing, monkeypatch):
    monkeypatch.setattr(cards, "MAX_NAMED_CARDS", 2)
    given = [Buyer(vault, only=[name]).card() for name in ON_SALE[:3]]
    with vault.read() as db:
        assert [cards.names_on(db, card.id) for card in given] == [None, ON_SALE[1:2], ON_SALE[2:3]]


def test_a_withheld_member_leaves_its_group(vault, browsing):
    groups.set_groups(vault, browsing, {"fun": ["sports", "gambling", "games"]})
    buyer, view = Buyer(vault), overview.show(vault, browsing)
    assert "gambling" in buyer.card().stand_ins
    assert view.rates[view.categories.index("gambling")] is None
    quoted = quotes.quote(vault, browsing, 900)
    assert ("gambling" in quoted.withheld, quoted.groups) == (True, {"fun": ["games", "sports"]})
    assert buyer.buy(900).shares()["fun"] == pytest.approx(0.05, abs=1e-5)
    assert refusal(Buyer(vault, only=["gambling"]).card).code == "not_for_sale"


def test_a_card_with_nothing_for_sale_takes_no_money(vault, paper):
    rates.change(vault, paper, RateChange(rates={"health": "never", "religion": "never"}))
    assert refusal(Buyer(vault).offer).code == "nothing_for_sale"  # One share is always 100%.
    never = dict.fromkeys(("health", "others", "religion"), "never")
    rates.change(vault, paper, RateChange(rates=never))
    assert refusal(Buyer(vault).offer).code == "nothing_for_sale"
    assert quotes.quote(vault, paper, 5).summary == "They learn nothing."


def test_a_refused_offer_pins_no_key(vault, buyer):
    assert refusal(lambda: buyer.offer(currency="EUR")).code == "wrong_currency"
    assert [site.key for site in sites.show_all(vault)] == [None]
    buyer.broker = buyer.broker.with_new_keys()
    buyer.offer()
    assert [site.key for site in sites.show_all(vault)] == [buyer.broker.kit.key]


def test_a_release_marks_stand_ins_and_states_its_terms(vault, buyer):
    card, bought = buyer.card(), buyer.buy(900)
    assert (card.source, card.precision) == ("imported", 10_000)
    assert bought.stand_ins == card.stand_ins == card.categories[18:]
    assert list(bought.shares()) == ON_SALE
    assert bought.shares()["travel"] == pytest.approx(0.19, abs=1e-5)
    [offer] = inbox.recent(vault, 1)
    assert (bought.amount, bought.currency) == (900, "USD")
    assert bought.accepted_at == offer.deadline - cards.PAYMENT_SECONDS


def test_a_card_that_is_asked_for_again_is_forgotten_last(vault, browsing, monkeypatch):
    monkeypatch.setattr(cards, "MAX_NAMED_CARDS", 2)
    ids = [Buyer(vault, only=[name]).card().id for name in ("food", "news", "food", "pets")]
    with vault.read() as db:
        assert [cards.names_on(db, id_) for id_ in ids[1:]] == [None, ["food"], ["pets"]]
