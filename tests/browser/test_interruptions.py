"""The state of a sale is in the daemon, so it outlives every other part."""

import pytest

from tests.browser.harness.page import until
from tests.browser.selling import audit, payable  # noqa: F401

pytestmark = pytest.mark.usefixtures("payable")


def test_the_background_is_killed_with_the_prompt_open(site, browser, wallet):
    offer = site.offer()
    prompt = browser.prompt().see("offers $3.00")
    browser.stop_background()
    prompt.click("Accept")
    prompt.see("Waiting for")
    site.follow(offer)
    site.page.wait("return window.heard.some(({ result }) => result?.state === 'accepted')")
    browser.stop_background()
    prompt.click("I have been paid")
    assert site.open(site.outcome()["release"]).apparent == wallet.quote(300)["released"]


def test_the_tab_is_reloaded_after_payment(site, wallet):
    offer = site.offer()
    for step in ("accept", "confirm"):
        wallet.ask("POST", f"/v1/offers/{offer}/{step}", {})
    releases = []
    for _ in range(2):
        site.reload()
        site.follow(offer)
        releases.append(site.outcome()["release"])
    assert releases[0] == releases[1]
    assert site.open(releases[0]).apparent == wallet.quote(300)["released"]


def test_the_daemon_is_killed_and_restarted(site, browser, wallet):
    offer = site.offer()
    site.follow(offer)
    prompt = browser.prompt()
    prompt.click("Accept")
    prompt.see("Waiting for")
    wallet.kill()
    prompt.see("Your wallet is not running")
    wallet.start("--locked")
    prompt.fill("Passphrase", wallet.owner.passphrase)
    prompt.press("Enter")
    prompt.click("I have been paid")
    assert site.open(site.outcome()["release"]).apparent == wallet.quote(300)["released"]


def test_the_owner_is_told_that_a_broker_waits_for_a_locked_wallet(browser, wallet):
    def locked_badge():
        wallet.ask("POST", "/v1/lock")
        browser.backstage.run("await window.backstage.refreshBadge()")
        return browser.badge()

    def unlock():
        wallet.ask("POST", "/v1/unlock", {"passphrase": wallet.owner.passphrase})

    market = wallet.market()
    offer = market.offer()
    assert locked_badge() == ""
    for step, told in ("accept", "may be waiting to pay you"), ("confirm", "A buyer has paid"):
        unlock()
        market.decide(offer, step)
        assert locked_badge() == "!"
        assert told in browser.backstage.run("return window.backstage.chrome.action.getTitle({})")
        popup = browser.page("popup").see(told)
    audit(browser, popup, "popup-locked")
    unlock()
    until(lambda: browser.badge() == "", "an empty badge")


def test_an_offer_that_is_sent_twice_is_one_offer(site, wallet):
    signed = site.broker.offer(site.call("rateCard"))
    assert site.call("offer", signed) == site.call("offer", signed)
    assert len(wallet.inbox()["offers"]) == 1
