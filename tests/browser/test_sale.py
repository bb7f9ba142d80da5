"""A sale from the broker's page to the release, and each other answer that the owner can give."""

import pytest

from tests.browser.harness.page import until
from tests.browser.harness.site import Visit, self_signed, web_site
from tests.browser.selling import audit, payable  # noqa: F401


def test_a_whole_sale_on_an_https_site(browser, wallet, tmp_path):
    with web_site(self_signed(tmp_path)) as address:
        site = Visit(browser, address.replace("127.0.0.1", "broker.test"))
    site.post(call="card")
    until(lambda: browser.badge() == "1", "the site on the badge")
    popup = browser.page("popup").see("asks to make offers")
    popup.click("Allow")
    popup.see("Nothing is waiting").close()

    site.page.front()
    offer = site.offer(300)
    site.follow(offer)
    prompt = browser.prompt().see(f"{site.origin.removeprefix('https://')} offers $3.00")
    assert browser.window_count() == 2
    assert "Accept" not in prompt.see("No way set up yet").text()
    prompt.click("Choose how to be paid")
    prompt.click("Save")
    prompt.see("The instructions are empty").fill("How to pay you", "A voucher")
    prompt.click("Save")
    prompt.click("Accept $3.00")
    audit(browser, prompt.see("Waiting for $3.00"), "prompt-payment", in_firefox=True)
    assert prompt.text("button.primary") == "Close"
    assert site.call("status", offer)["acceptance"]["manual"]["instructions"] == "A voucher"
    assert site.call("release", offer) == "not_paid"
    prompt.fill("Amount received", "30")
    prompt.click("I have been paid")
    prompt.see("Sold for $30.00").click("Correct the amount")
    prompt.fill("Amount received", "3")
    audit(browser, prompt, "prompt-sold")
    prompt.click("Save")
    prompt.see("Sold for $3.00")
    assert [sale["received"] for sale in wallet.ask("GET", "/v1/ledger")] == [300]

    assert site.open(site.outcome()["release"]).apparent == wallet.quote(300)["released"]
    assert wallet.offer(offer)["state"] == "released"
    until(lambda: browser.badge() == "", "an empty badge")

    # The window of a finished sale does not hold back the next offer, which tells of this one.
    site.page.front()
    second = browser.find(site.offer(100))
    second.click("Details")
    second.see("From 1 sale of sample", ".history")


@pytest.mark.ecash
def test_a_brokers_mint_is_contacted_only_once_it_is_trusted(site, browser, wallet, mint):
    offer = site.offer(300, pays={"manual": True, "mints": [mint.url]})
    prompt = browser.prompt()
    prompt.click("Choose how to be paid")
    prompt.see(mint.url).see("A mint is a custodian").see("How to pay you")
    audit(browser, prompt, "prompt-ways")
    prompt.click("Back")
    prompt.click("Choose how to be paid")
    prompt.see(mint.url)
    assert (mint.seen, wallet.ask("GET", "/v1/ecash/mints")) == ([], [])

    prompt.click("Trust this mint")
    prompt.see("Paid In advance, in ecash")
    assert mint.seen
    assert wallet.offer(offer)["state"] == "offered"
    prompt.click("Accept")
    prompt.see("checks the payment by itself")
    assert site.call("pay", offer, mint.token(301))["state"] == "paid"
    assert site.open(site.call("release", offer)).apparent == wallet.quote(300)["released"]
    assert "Correct the amount" not in prompt.see("Sold").text()


@pytest.mark.usefixtures("payable")
def test_a_named_sale_through_the_page(site, browser, wallet):
    def refusal(only):
        name = f"{only!r:.40}"
        site.post(id=name, call="card", only=only)
        return site.page.wait("return window.heard.find((r) => r.id === args[0])", name)["error"]

    refused = refusal(["travel", "health"])
    assert refused["code"] == "not_for_sale"
    assert "'health'" in refused["message"]
    for only in "travel", {"0": "travel"}, [], [7], [["travel"]], [""], ["x" * 999], ["a"] * 1001:
        assert refusal(only)["code"] == "malformed", only

    card = site.call("rateCard", {"only": ["travel", "food"]})
    signed = site.broker.offer(card, amount=card["full_price"])
    site.follow(site.call("offer", signed)["offer"])
    prompt = browser.prompt().see("They learn: travel")
    prompt.click("Accept")
    prompt.click("I have been paid")
    got = site.broker.open_release(site.outcome()["release"], card=card, offer=signed).shares()
    profile = wallet.ask("GET", "/v1/profiles/sample")
    yours = dict(zip(profile["categories"], profile["yours"], strict=True))
    named = {name: yours[name] for name in ("travel", "food")}
    assert got == pytest.approx(named | {"others": 1 - sum(named.values())}, abs=2e-6)


@pytest.mark.usefixtures("payable")
def test_a_withdrawn_acceptance_can_still_be_paid_late(browser, wallet):
    market = wallet.market()
    offer = market.offer(300)
    market.decide(offer, "accept")
    prompt = browser.review(offer)
    prompt.click("Withdraw acceptance")
    prompt.see("You withdrew your acceptance").close()
    assert market.relay("status", offer=offer)["state"] == "declined"

    browser.page("dashboard", "#ledger").see("$3.00 from broker.example withdrawn").click("Open")
    prompt = browser.prompt()
    prompt.click("The money came after all")
    audit(browser, prompt, "prompt-withdrawn")
    prompt.click("I have been paid")
    prompt.see("Sold for $3.00")
    assert market.collect(offer).apparent == wallet.quote(300)["released"]


def test_decline(site, browser):
    offer = site.offer()
    site.follow(offer)
    prompt = browser.prompt()
    prompt.click("Decline")
    until(lambda: prompt.closed, "the prompt to close")
    assert site.outcome() == {"status": {"version": 1, "offer": offer, "state": "declined"}}
    assert site.call("release", offer) == "not_paid"


@pytest.mark.usefixtures("payable")
def test_a_counter_offer_picked_on_the_curve(site, browser, wallet):
    offer = site.offer(100)
    prompt = browser.prompt()
    prompt.click("Details")
    prompt.see("This offer $1.00").run("document.querySelector('.curve').scrollIntoView()")
    # Halfway along the curve's baseline is half the full price.
    prompt.click_at(
        *prompt.run(
            """const box = document.querySelector(".curve .area").getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];"""
        )
    )
    picked = float(prompt.wait("return document.querySelector('[name=price]')?.value"))
    assert picked == pytest.approx(4.50, abs=0.05)
    prompt.see(f"At ${picked:.2f}").see("A higher price can show more")
    assert "Accept" not in prompt.text()

    prompt.fill("Your price in USD", "5,5")
    prompt.see("That is not an amount")
    prompt.fill("Your price in USD", "5.5")
    prompt.see(f"At $5.50 {wallet.quote(550)['summary']}", ".learns")
    assert site.call("status", offer) == {"version": 1, "offer": offer, "state": "offered"}
    prompt.click("Ask for $5.50")
    until(lambda: prompt.closed, "the prompt to close")
    told = site.call("status", offer)
    assert (told["state"], told["counter"]) == ("declined", 550)


def test_blocking_declines_the_offer_and_silences_the_site(site, browser, wallet):
    offer = site.offer()
    prompt = browser.prompt()
    prompt.click("Block site")
    until(lambda: prompt.closed, "the prompt to close")
    assert wallet.offer(offer)["state"] == "declined"
    assert site.call("rateCard", {"timeout": 500}) == "no_answer"
    assert wallet.inbox() == {"offers": [], "sites": []}


def test_closing_the_prompt_leaves_the_offer_in_the_inbox(site, browser, wallet):
    first = site.offer(300)
    prompt = browser.prompt().see("offers $3.00")
    site.page.front()
    site.offer(200)
    until(lambda: browser.badge() == "2", "both offers on the badge")
    assert browser.window_count() == 2  # The site has one prompt at a time.
    prompt.close()
    assert wallet.offer(first)["state"] == "offered"

    popup = browser.page("popup").see("$3.00").see("$2.00")
    popup.click("Review")
    browser.prompt().see("They learn")


def test_an_offer_that_a_rule_decides_opens_no_window(site, browser, wallet):
    wallet.ask("POST", "/v1/rules", {"action": "decline", "profile": "sample", "below": 200})
    assert wallet.offer(site.offer(100))["state"] == "declined"
    site.offer(300)
    browser.prompt().see("offers $3.00")
    assert browser.window_count() == 2
