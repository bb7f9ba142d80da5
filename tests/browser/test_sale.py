"""A sale from the broker's page to the release, and each other answer that the owner can give."""

import pytest

from tests.browser.harness.page import until
from tests.browser.harness.site import Visit, self_signed, web_site
from tests.support.mints import mint, nutshell  # noqa: F401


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
    prompt.click("Accept $3.00")
    prompt.see("Waiting for $3.00").audit("prompt-payment")
    assert site.call("release", offer) == "not_paid"
    prompt.click("I have been paid")
    prompt.see("Sold").click("What it gets")
    prompt.audit("prompt-sold")

    assert site.open(site.outcome()["release"]).apparent == wallet.quote(300)["released"]
    assert wallet.offer(offer)["state"] == "released"
    until(lambda: browser.badge() == "", "an empty badge")

    # The window of a finished sale does not hold back the next offer, which tells of this one.
    site.page.front()
    second = browser.find(site.offer(100))
    second.see("1 sale of this profile opened", ".history")


@pytest.mark.ecash
def test_a_sale_paid_in_ecash_needs_no_confirming(site, browser, wallet, mint):  # noqa: F811
    wallet.ask("POST", "/v1/ecash/mints", {"url": mint.url})
    offer = site.offer(300)
    prompt = browser.prompt()
    prompt.click("Accept")
    prompt.see("ecash")
    assert site.call("pay", offer, mint.token(301))["state"] == "paid"
    assert site.open(site.call("release", offer)).apparent == wallet.quote(300)["released"]
    prompt.see("Sold")


def test_decline(site, browser):
    offer = site.offer()
    site.follow(offer)
    prompt = browser.prompt()
    prompt.click("Decline")
    until(lambda: prompt.closed, "the prompt to close")
    assert site.outcome() == {"status": {"version": 1, "offer": offer, "state": "declined"}}
    assert site.call("release", offer) == "not_paid"


def test_a_counter_offer_picked_on_the_curve(site, browser, wallet):
    offer = site.offer(100)
    prompt = browser.prompt().see("This offer $1.00")
    # Halfway along the curve's baseline is half the full price.
    prompt.click_at(
        *prompt.run(
            """const box = document.querySelector(".curve .area").getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2];"""
        )
    )
    picked = float(prompt.wait("return document.querySelector('[name=price]')?.value"))
    assert picked == pytest.approx(4.50, abs=0.05)
    prompt.see(f"What ${picked:.2f} gives away")
    assert "Accept" not in prompt.text()

    prompt.fill("Your price in USD", "5,5")
    prompt.see("That is not an amount")
    prompt.fill("Your price in USD", "5.5")
    prompt.see("What $5.50 gives away").see(f"{wallet.quote(550)['face_value']:.0%}", ".verdict")
    prompt.audit("prompt-counter")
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
    browser.prompt().see("gives away")


def test_an_offer_that_a_rule_decides_opens_no_window(site, browser, wallet):
    wallet.ask("POST", "/v1/rules", {"action": "decline", "profile": "sample", "below": 200})
    assert wallet.offer(site.offer(100))["state"] == "declined"
    site.offer(300)
    browser.prompt().see("offers $3.00")
    assert browser.window_count() == 2
