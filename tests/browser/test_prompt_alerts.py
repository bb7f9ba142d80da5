"""The sales that need a second look: repeat ones, underpaid ones and empty ones."""

import pytest

from tests.browser.harness.browser import chromium_only
from tests.browser.harness.page import until
from tests.browser.selling import payable, verdicts  # noqa: F401
from tests.browser.test_prompt import MOST_WORDS, PURPOSE, words

pytestmark = [chromium_only, pytest.mark.usefixtures("payable")]

SHARES = {"travel": 22, "food": 15, "tech": 21, "news": 17, "pets": 4, "games": 9, "books": 12}


@pytest.fixture
def market(wallet):
    profile = {"actual": SHARES, "initial": dict.fromkeys(SHARES, 1)}
    wallet.ask("PUT", "/v1/profiles/browsing", profile)
    set_prices(wallet, **dict.fromkeys(SHARES, 100))
    return wallet.market()


def set_prices(wallet, **prices):
    wallet.ask("PATCH", "/v1/profiles/browsing/rates", {"rates": prices})


def test_giving_away_what_is_not_for_sale_takes_a_separate_act(browser, wallet, market):
    market.buy(200, ["travel", "food"])
    set_prices(wallet, tech="never")
    offer = market.offer(200, ["travel", "food"], purpose=PURPOSE)
    prompt = browser.review(offer).see("Accept")
    assert prompt.text(".learns").startswith("This gives away what is not for sale: tech. They")
    assert "tech 21%" in prompt.text(".summary")
    assert words(prompt) <= MOST_WORDS
    assert prompt.run(
        """dispatchEvent(new Event("focus"));
        return document.querySelector(".allowance input").disabled;"""
    )
    prompt.inspect("prompt-withheld")
    prompt.click("Accept")
    prompt.see("The box is not ticked").click("Details")
    prompt.see("Not for sale · Known tech 21%", ".learnt")
    assert wallet.offer(offer)["state"] == "offered"

    prompt.click("Give away tech")
    prompt.click("Name a price")
    prompt.see("At $2.00 This gives away what is not for sale: tech.", ".learns").click("Back")
    assert not prompt.run("return document.querySelector('.allowance input').checked")
    prompt.click("Give away tech")
    prompt.click("Accept")
    prompt.see("Waiting for $2.00").see("tech 21%", ".leaving").inspect("prompt-waiting-withheld")
    prompt.click("I have been paid")
    prompt.see("What they know from 2 sales").see("tech 21%").inspect("prompt-sold-twice")


def test_a_late_payment_names_what_was_withheld_meanwhile(browser, wallet, market):
    offer = market.offer(200, ["travel", "food"])
    market.decide(offer, "accept", "withdraw")
    prompt = browser.page("prompt", f"?offer={offer}")
    prompt.click("The money came after all")
    prompt.see("They learn: travel 22%, food 15%", ".leaving")
    set_prices(wallet, food="never")
    prompt.click("I have been paid")
    prompt.see("has changed since it was shown").see("what is not for sale: food", ".leaving")
    prompt.click("Each category")
    assert verdicts(prompt).keys() == {"travel", "food", "others"}
    prompt.inspect("prompt-late")
    prompt.click("I have been paid")
    prompt.see("The box is not ticked")
    assert wallet.offer(offer)["state"] == "declined"
    prompt.click("Give away food")
    prompt.click("I have been paid")
    prompt.see("Sold for $2.00").click("Correct the amount")
    prompt.fill("Amount received", "0")
    prompt.click("Save")
    prompt.see("The payment bounced").see("can still collect")


def test_a_sale_made_meanwhile_shows_the_offer_again_with_what_is_new(browser, wallet, market):
    offer = market.offer(300, ["travel", "food", "tech"], purpose=PURPOSE)
    prompt = browser.review(offer).see("They learn: travel 22%, food 15%, tech 21%")
    assert prompt.text(".learns .chips").split() == ["news", "pets", "games", "books"]
    market.buy(100, ["travel"])
    unpaid = market.offer(100, ["travel"])
    market.decide(unpaid, "accept")
    prompt.click("Accept")
    prompt.see("has changed since it was shown").see("They learn: food 15%, tech 21%.")
    prompt.click("Details")
    told = {name: verdict for name, (verdict, *_) in verdicts(prompt).items()}
    assert (told["travel"], told["food"]) == ("Known", "New · Known")
    prompt.inspect("prompt-repeat")

    prompt.click("Block site")
    prompt.see("also withdraws your acceptance of 1 offer").inspect("prompt-block")
    assert wallet.offer(unpaid)["state"] == "accepted"
    prompt.click("Block and withdraw")
    until(lambda: wallet.offer(offer)["state"] == "declined", "the block")
    assert wallet.offer(unpaid)["state"] == "declined"


def test_a_cent_that_buys_it_all_leads_to_the_full_price(browser, wallet, market):
    offer = market.offer(1, ["travel"], purpose=PURPOSE)
    prompt = browser.review(offer).see("Accept $0.01")
    assert prompt.text(".learns").startswith("This shows as much as the full price of 1.00 USD")
    assert prompt.text("button.primary") == "Ask for $1.00 instead"
    assert words(prompt) <= MOST_WORDS
    prompt.inspect("prompt-underpaid")
    prompt.click("Name a price")
    prompt.see("A higher price shows no more").click("Back")
    prompt.click("Ask for $1.00")
    until(lambda: wallet.offer(offer)["counter"] == 100, "the counter-offer")


def test_the_stand_in_is_never_called_yours(browser, wallet):
    market = wallet.market()
    market.import_visits({"https://www.webmd.com/": 200})
    prompt = browser.review(market.offer(100, ["travel", "food"], purpose=PURPOSE)).see("Accept")
    assert prompt.text(".learns").startswith("These are not your numbers")
    assert words(prompt) <= MOST_WORDS
    prompt.click("Details")
    assert "Yours" not in prompt.see("None of these numbers is yours").text()
    prompt.inspect("prompt-empty")

    practice = browser.page("prompt", "?practice=browsing")
    practice.click("Accept")
    practice.click("Pretend that it pays")
    practice.see("The stand-in, marked as not yours")
