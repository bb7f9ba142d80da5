"""The terms of a sale: the Prices and Privacy views, and groups."""

from louver.wallet.pricing.verdicts import PERSONA_CAUTION
from tests.browser.selling import audit, cells
from tests.support.wallets import VISITS


def test_prices_are_previewed_before_they_are_saved(browser, wallet):
    def saved():
        profile = wallet.ask("GET", "/v1/profiles/sample")
        return profile | {"rates": dict(zip(profile["categories"], profile["rates"], strict=True))}

    before = saved()
    page = browser.page("dashboard", "#prices")
    page.fill("Price of news", "1,15")
    page.see("news: That is not an amount in USD above zero. Write it like 12.50.", ".saving")
    page.fill("Price of news", "1.15")  # 114 cents, by way of a float
    page.click("Not for sale: travel")
    change = {"rates": {"news": 115, "travel": "never"}}
    amount = page.run("return document.forms[0].offer.valueAsNumber")
    quote = wallet.ask("POST", "/v1/profiles/sample/quote", {"amount": amount, "preview": change})
    assert quote["summary"] != wallet.quote(amount)["summary"]
    page.see(quote["summary"]).see("travel Nothing")
    told = {name: row[-1] for name, row in cells(page, ".rates").items()}
    assert all(told[row["category"]] == row["verdict"].capitalize() for row in quote["rows"])
    for way_out in "Home", "Lock":
        page.click(way_out)
        page.see("Discard your changes?", "dialog").click("Cancel")
    assert page.run("return location.hash") == "#prices"
    assert page.run("return !dispatchEvent(new Event('beforeunload', { cancelable: true }))")
    assert saved() == before
    page.click("Save prices")
    page.see("Your prices are saved")
    assert saved()["rates"] == before["rates"] | {"news": 115, "travel": None}

    page.fill("Full price", "0.05")
    page.press("Enter")
    page.see("would give a category away for nothing", "main > [role=alert]")
    page.fill("Full price", "20")
    page.click("Publish each price")
    page.click("Allow named sales")
    page.click("Not for sale: health")
    page.click("Save prices")
    page.see("Put health on sale?", "dialog")
    assert saved()["rates"]["health"] is None
    page.click("Put on sale")
    page.click("Change currency")
    after = saved()
    assert (after["full_price"], after["publish_rates"], after["named_sales"]) == (
        2000,
        True,
        False,
    )
    assert after["rates"]["health"] > 0

    page.fill("Currency code", "eur")
    page.press("Enter")
    page.see("Your full price is now €20.00")
    assert saved()["currency"] == "EUR"


def test_choosing_the_stand_in_the_privacy_function_and_the_precision(browser, wallet):
    def saved():
        return wallet.ask("GET", "/v1/profiles/sample")

    page = browser.page("dashboard", "#privacy").see("Offer of", ".plot")
    page.run("document.querySelector('[name=offer]').focus()")
    page.press("End")
    page.see(f"Offer of ${saved()['full_price'] / 100:.2f}", ".plot")
    page.see(wallet.quote(saved()["full_price"])["summary"])

    page.click("Everything alike")
    page.click("Use this stand-in")
    page.click("Change")
    page.see("Your stand-in is changed").see("Offer of", ".plot")
    assert saved()["initial_name"] == "uniform"

    page.click("Squared distance")
    page.click("Use this privacy function")
    page.see("Only Total variation (tv) resists this", "dialog")
    assert saved()["risk"] == "tv"
    page.click("Use sed")
    page.see("Sales now use sed").see("may work out most of your profile", ".notice.warning")
    assert saved()["risk"] == "sed"

    page.click("To 1%")
    page.click("Use this precision")
    page.see("Shares are now rounded to 1%").click("To 0.1%")
    page.click("Use this precision")
    page.see("Finer shares say more about you", "dialog")
    assert saved()["precision"] == 1
    page.click("Sell finer shares")
    page.see("Shares are now rounded to 0.1%")
    assert saved()["precision"] == 0.1


def test_a_persona_comes_with_a_caution(browser, wallet):
    wallet.market().import_visits(VISITS)
    page = browser.page("dashboard", "#privacy").see("Offer of", ".plot")
    assert "Exact" not in page.text()
    assert "does not fool" not in page.text()
    page.click("Persona")
    page.click("Use this stand-in")
    page.see(PERSONA_CAUTION, "dialog").click("Change")
    page.see("Your stand-in is changed").see(PERSONA_CAUTION).see("Offer of", ".plot")
    audit(browser, page, "privacy-persona")


def test_what_is_taken_off_sale_is_still_told_truly(browser, wallet):
    market = wallet.market()
    offer = market.offer(300)
    market.decide(offer, "accept")
    page = browser.page("dashboard", "#prices")
    page.click("Not for sale: travel")
    page.click("Save prices")
    page.see("1 accepted offer will still deliver", "dialog").see("The wallet asks you before")
    page.inspect("prices-off-sale")
    page.click("Take off sale")
    page.see(f"You accepted offer {offer[:8]} from https://broker.example while travel was for")
    audit(browser, page, "prices-undelivered")

    groups = {"body": ["sports", "health"], "dating": ["social", "dating"]}
    wallet.ask("PUT", "/v1/profiles/sample/groups", {"groups": groups})
    page.click("Not for sale: food")
    page.click("Profile")
    page.click("Discard")
    page.see("body sports Not for sale: health").see("dating social Not for sale: dating")
    page.click("New group")
    choices = page.see("Categories", "dialog").text("dialog fieldset").split()
    assert "religion" in choices
    assert not {"sports", "health", "dating"} & set(choices)
