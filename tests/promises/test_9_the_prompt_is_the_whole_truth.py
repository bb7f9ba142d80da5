"""Random runs of sales. Each prompt is compared with the ledger, and with a buyer's algebra."""

import os
import random

import numpy as np
import pytest
from scipy.optimize import linprog

from louver.errors import Conflict
from louver.vault import Vault
from louver.wallet import acceptances
from louver.wallet.profiles import by_hand, groups, precision, privacy_functions, profiles, rates
from louver.wallet.selling import decisions, inbox, knowledge, outside_payment, overview, rules
from tests.support.daemons import Owner
from tests.support.terminals import on_terminal
from tests.support.wallets import Buyer, new_vault

NAMES = ["travel", "food", "tech", "news", "pets", "games", "health"]
WEIGHTS = dict(zip(NAMES, [22, 15, 21, 17, 4, 9, 12], strict=True))
SEEDS = int(os.environ.get("LOUVER_FUZZ_ROUNDS", "16"))


class Seller:
    def __init__(self, vault):
        self.vault, self.buyer = vault, Buyer(vault, profile="me")
        outside_payment.set_manual_payment(vault, outside_payment.ManualPayment(True, "A voucher"))
        self.enter(WEIGHTS)

    def enter(self, weights):
        by_hand.set_by_hand(self.vault, "me", by_hand.ByHand(weights, dict.fromkeys(NAMES, 1)))

    def price(self, **prices):
        rates.change(self.vault, "me", rates.RateChange(rates=prices))

    def offer(self, only, part=1.0):
        self.buyer.only = only
        return self.buyer.offer(max(round(self.buyer.card().full_price * part), 1))

    def prompt(self, offer):
        return inbox.show(self.vault, offer).quote

    def sell(self, only, **allowance):
        offer = self.offer(only)
        quote = self.prompt(offer)
        decisions.accept(self.vault, offer, **allowance)
        decisions.confirm_payment(self.vault, offer)
        return quote

    def ledger(self):
        listed = knowledge.show(self.vault, self.buyer.origin)
        return (listed[0].known, listed[0].hints) if listed else ({}, {})


class Algebra:
    """A buyer who has only its releases at the full price, and knows what was on sale in each."""

    def __init__(self):
        self.rows, self.bases = [], {}

    def add(self, shares, parts, step):
        """`parts` has the categories behind each share. Each may be off by `step`."""
        on_sale = np.isin(NAMES, [name for part in parts.values() for name in part])
        for name, part in parts.items():
            inside, slack = np.isin(NAMES, part), len(part) * step
            self.rows += [inside - (shares[name] + slack) * on_sale]
            self.rows += [(shares[name] - slack) * on_sale - inside]
            self.bases |= dict.fromkeys(part, on_sale)

    def bounds(self, name):
        """The least and the most that its share was, when it was last on sale."""
        if name not in self.bases:
            return 0.0, 1.0
        own, zeros = np.isin(NAMES, [name]).astype(float), np.zeros(len(self.rows))
        ends = (
            linprog(s * own, self.rows, zeros, [self.bases[name]], [1]).fun * s for s in (1, -1)
        )
        return tuple(ends)


@pytest.fixture
def seller(tmp_path):
    with new_vault(tmp_path) as vault:
        yield Seller(vault)


def change_something(seller, chance):
    """True if the shares have changed, so that a buyer's algebra starts again."""
    on_sale = [name for name in NAMES if name not in withheld(seller)]
    match chance.choice(["withhold", "withhold", "price", "price", "group", "risk", "edition"]):
        case "withhold" if len(on_sale) > 4:
            seller.price(**dict.fromkeys(chance.sample(on_sale, chance.choice([1, 1, 2])), "never"))
        case "price":
            seller.price(**{chance.choice(NAMES): chance.randint(5, 200)})
        case "group":
            groups.set_groups(
                seller.vault, "me", {"set": chance.sample(NAMES, chance.randint(2, 3))}
            )
        case "risk":
            privacy_functions.set_risk(seller.vault, "me", chance.choice(["tv", "tv", "sed"]), None)
        case "edition":
            seller.enter({name: chance.randint(0, 40) + (name == "news") for name in NAMES})
            return True
    return False


def withheld(seller):
    with seller.vault.read() as db:
        return {one.name for one in profiles.load(db, "me").categories if one.withheld}


def named_in(quote):
    """The categories that a prompt gives as known, and as known or hinted, with what is new."""
    new = [row for row in quote.rows if row.new]
    return {row.category for row in new if row.verdict == "known"}, {row.category for row in new}


def choose_offer(seller, chance):
    view = overview.show(seller.vault, "me")
    parts = [name for name, rate in zip(view.categories, view.rates, strict=True) if rate]
    only = (
        chance.sample(parts, chance.randint(1, min(3, len(parts))))
        if chance.random() < 0.85
        else None
    )
    return seller.offer(only, chance.choice([1, 1, 1, 0.5, 0.02]))


def accept(seller, offer):
    """Accept it, with the allowance exactly if the prompt asks for one."""
    quote = seller.prompt(offer)
    if quote.gives_away:
        with pytest.raises(Conflict, match=quote.gives_away[0]):
            decisions.accept(seller.vault, offer)
        assert knowledge.may_give_away(seller.vault, seller.buyer.origin, "me")
    allowed = bool(quote.gives_away)
    decisions.accept(seller.vault, offer, quote.released, quote.summary, include_withheld=allowed)
    return quote


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_prompt_names_all_that_the_ledger_or_the_algebra_finds(seller, seed):
    chance, algebra, step = random.Random(seed), Algebra(), 0.01 if seed % 2 else 2e-6
    precision.set_precision(seller.vault, "me", 1 if seed % 2 else None)
    for _ in range(6):
        if chance.random() < 0.7 and change_something(seller, chance):
            algebra = Algebra()
        offer, hidden = choose_offer(seller, chance), withheld(seller)
        known_before, hints_before = seller.ledger()
        bounds_before = {name: algebra.bounds(name) for name in hidden - known_before.keys()}
        quote = accept(seller, offer)
        decisions.confirm_payment(seller.vault, offer)

        (known, hints), (named_known, named) = seller.ledger(), named_in(quote)
        assert {name for name in known if known[name] != known_before.get(name)} <= named_known
        assert {name for name in hints if hints[name] != hints_before.get(name)} <= named
        assert named & hidden == set(quote.gives_away)

        if quote.amount == quote.full_price:
            shares = seller.buyer.collect(offer).shares()
            parts = {name: quote.groups.get(name, [name]) for name in shares if name != "others"}
            if rest := set(NAMES) - hidden - {name for part in parts.values() for name in part}:
                parts["others"] = sorted(rest)
            algebra.add(shares, parts, step)
        for name in set(NAMES) - known.keys():
            least, most = algebra.bounds(name)
            assert most - least > 0.001, name
            assert name in hints or (least < 0.001 and most > 0.499), name
            if name in hidden and not np.allclose((least, most), bounds_before[name], atol=1e-4):
                assert name in quote.gives_away


@pytest.mark.parametrize("seed", range(SEEDS // 2))
def test_offers_that_are_accepted_together_may_be_paid_in_any_order_or_never(seller, seed):
    chance, unpaid, named_known, named = random.Random(seed), [], set(), set()
    for _ in range(4):
        change_something(seller, chance)
        unpaid.append(choose_offer(seller, chance))
        more_known, more = named_in(accept(seller, unpaid[-1]))
        named_known, named = named_known | more_known, named | more
    for offer in chance.sample(unpaid, 3):
        decisions.confirm_payment(seller.vault, offer)
        known, hints = seller.ledger()
        assert known.keys() <= named_known
        assert hints.keys() <= named


def test_taking_a_category_off_sale_between_two_sales_needs_an_allowance(seller):
    assert (
        seller.sell(["travel", "food"]).summary == "They learn: travel 22%, food 15%. Nothing else."
    )
    assert seller.sell(["travel", "food"]).summary == "They learn nothing new."
    seller.price(tech="never")
    with pytest.raises(Conflict, match="not for sale: tech"):
        seller.sell(["travel", "food"])
    assert "tech" not in seller.ledger()[0]
    quote = seller.sell(["travel", "food"], include_withheld=True)
    assert quote.alerts == ["This gives away what is not for sale: tech."]
    assert quote.summary.startswith("They learn: travel 27.8%, food 19%, tech 21%.")
    assert seller.sell(["news"]).gives_away == []


def test_the_last_category_follows_from_the_others_and_is_named_first(seller):
    seller.sell(["travel"])
    quote = seller.sell(["food", "tech", "news", "games", "health"])
    assert (
        quote.summary == "They learn: pets 4%, tech 21%, news 17% and 3 more. Nothing else is new."
    )


def test_the_commands_say_what_leaves_and_ask_for_the_allowance_apart(tmp_path):
    owner = Owner(tmp_path).init()
    with Vault.open(owner.home, owner.passphrase) as vault:
        seller = Seller(vault)
        seller.sell(["travel"])
        seller.price(tech="never")
        offer = seller.offer(["travel"])
    assert "--include-withheld" in owner.run("offers", "accept", offer, "--yes", check=False).stderr
    with on_terminal(owner, "offers", "accept", offer) as terminal:
        terminal.answer("It gives away tech, which is not for sale. Allow that this once?", "y")
        terminal.answer("Accept?", "y")
        terminal.finish()
    with on_terminal(owner, "offers", "confirm", offer) as terminal:
        terminal.answer("Complete the sale?", "n")
        assert terminal.finish() == 1
        assert "This gives away what is not for sale: tech." in terminal.text
    owner.run("offers", "withdraw", offer)
    assert "--include-withheld" in owner.run("offers", "confirm", offer, check=False).stderr
    assert "tech 21%" in owner.run("offers", "confirm", offer, "--include-withheld").stderr
    owner.run("offers", "confirm", offer, "--received", "0")
    assert [sale["received"] for sale in owner.json("ledger")["sales"]] == [0, 50]


def test_a_rule_asks_first_unless_the_buyer_bought_the_withheld_category(seller):
    def is_accepted_by_a_rule():
        rule = rules.add(
            seller.vault, rules.AcceptWithin("me", seller.buyer.origin, 1, 999, 9, only=NAMES[:2])
        )
        state = seller.buyer.status(seller.offer(["travel"])).state
        rules.remove(seller.vault, rule.id)
        return state == "accepted"

    seller.sell(["travel", "pets"])
    seller.price(pets="never")
    assert is_accepted_by_a_rule()
    seller.price(tech="never")
    assert not is_accepted_by_a_rule()


def test_a_share_that_was_bought_in_an_earlier_edition_is_not_known_of_this_one(seller):
    seller.sell(["tech"])
    seller.enter(WEIGHTS | {"tech": 79})
    seller.sell(["travel"])
    seller.price(tech="never")
    assert knowledge.may_give_away(seller.vault, seller.buyer.origin, "me") == ["tech"]
    quote = seller.sell(["travel"], include_withheld=True)
    assert (quote.gives_away, seller.ledger()[0]["tech"]) == (["tech"], pytest.approx(0.5))
    assert "tech 50%" in quote.summary


def test_a_groups_new_share_is_new_and_outdates_the_ledgers_bounds(seller):
    for travel, summary in ((22, "They learn: set 26%"), (50, "They learn: set 42.2%")):
        seller.enter(WEIGHTS | {"travel": travel})
        groups.set_groups(seller.vault, "me", {"set": ["travel", "pets"]})
        assert seller.sell(["set"]).summary.startswith(summary)
    assert "at most 42.2%" in seller.ledger()[1]["travel"]
    assert seller.sell(["set"]).summary == "They learn nothing new."


@pytest.mark.parametrize("prices", [(50, "never"), ("never", 50)])
def test_a_release_that_is_empty_without_one_category_tells_of_it(seller, prices):
    seller.enter(dict.fromkeys(NAMES, 0) | {"health": 9})
    for price in prices:
        seller.price(health=price)
        quote = seller.sell(["travel"], include_withheld=True)
    assert "health" in named_in(quote)[0]
    assert quote.gives_away == (["health"] if price == "never" else [])
    assert seller.ledger()[0]["health"] == 1


def test_an_unpaid_sale_of_a_category_is_no_allowance_for_another_sale(seller):
    for only in (["tech"], ["travel"]):
        decisions.accept(seller.vault, seller.offer(only))
    seller.price(tech="never")
    assert seller.prompt(seller.offer(["travel"])).gives_away == ["tech"]


def test_late_money_for_a_withdrawn_acceptance_needs_an_allowance(seller):
    offer = decisions.accept(seller.vault, seller.offer(["travel", "food"])).id
    acceptances.withdraw(seller.vault, offer)
    seller.price(food="never")
    assert seller.prompt(offer).gives_away == ["food"]
    with pytest.raises(Conflict, match="not for sale: food"):
        decisions.confirm_payment(seller.vault, offer)
    assert seller.buyer.status(offer).state == "declined"
    assert decisions.confirm_payment(seller.vault, offer, include_withheld=True).state == "paid"


def test_a_prompt_that_another_acceptance_has_outdated_is_refused(seller):
    first, second = seller.offer(NAMES[:3]), seller.offer(NAMES[3:6])
    shown = seller.prompt(second)
    decisions.accept(seller.vault, first)
    with pytest.raises(Conflict, match="has changed"):
        decisions.accept(seller.vault, second, shown.released, shown.summary)
    assert "health" in named_in(seller.prompt(second))[0] - named_in(shown)[0]


def test_a_low_offer_that_shows_as_much_as_the_full_price_says_so_first(seller):
    low, full = (seller.prompt(seller.offer(["travel"], part)) for part in (0.01, 1))
    assert low.alerts[0].startswith("This shows as much as the full price of")
    assert (low.as_full_price, full.as_full_price) == (True, False)
    assert named_in(low) == named_in(full)
    assert not seller.prompt(seller.offer(None, 0.01)).as_full_price


def test_a_wallet_in_which_nothing_counts_tells_the_owner_and_the_buyer(seller):
    seller.enter(dict.fromkeys(NAMES, 0) | {"health": 1})
    seller.price(health="never")
    quote = seller.sell(["travel"])
    assert quote.alerts == ["These are not your numbers: nothing that is for sale was counted."]
    assert "%" not in quote.summary
    assert seller.ledger() == ({}, dict.fromkeys(NAMES[:-1], "nothing counted, in one sale"))
    assert named_in(quote)[1] == set(NAMES[:-1])
    [offer] = seller.buyer.sent
    assert (seller.buyer.collect(offer).empty, seller.buyer.collect(offer).shares()) == (True, {})
