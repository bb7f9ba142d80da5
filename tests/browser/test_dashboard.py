"""Every view of the dashboard, with a wallet that has been in use and with an empty one."""

import re

import pytest

from louver.api.client import Client
from tests.browser.harness.page import until
from tests.support.histories import chromium_history

VIEWS = [
    *("Home", "Inbox", "Profile", "Import", "Prices", "Privacy", "Ledger", "Money", "Rules"),
    *("Wallet", "Sites and clients"),
]
MARKUP = "<img src=x onerror=window.ran=1><b>Bank</b>"
SITES = {
    "github.com": 412, "youtube.com": 305, "theguardian.com": 188, "stackoverflow.com": 164,
    "reddit.com": 151, "bbc.com": 97, "wikipedia.org": 92, "booking.com": 61, "amazon.com": 58,
    "allrecipes.com": 44, "espn.com": 37, "goodreads.com": 31, "webmd.com": 23, "ikea.com": 19,
    "steampowered.com": 17, "indeed.com": 12, "paypal.com": 9, "qzxv.org": 73,
}  # fmt: skip


def go(page, view):
    page.click(view)
    page.see(view, "h1").wait("return document.querySelector('main').ariaBusy === 'false'")


def put_to_use(wallet):
    research, travel = wallet.market(), wallet.market("https://panel.travel.example", "Travel")
    wallet.ask("DELETE", "/v1/profiles/sample")
    research.import_visits({f"https://{site}/": visits for site, visits in SITES.items()})
    wallet.ask("PUT", "/v1/profiles/browsing/groups", {"groups": {"play": ["games", "sports"]}})
    for market, amount in (research, 120), (travel, 250), (research, 400):
        market.buy(amount)
    travel.offer(300, purpose="Audience statistics for a travel magazine")
    research.decide(research.offer(180), "accept")
    research.relay("card", origin="https://surveys.example")
    wallet.ask("PUT", "/v1/sites", {"origin": "https://ads.example", "access": "blocked"})
    accept = {"action": "accept", "origin": "broker.example", "least": 100, "most": 200}
    for rule in {"action": "decline", "below": 50}, accept | {"per_month": 2}:
        wallet.ask("POST", "/v1/rules", rule | {"profile": "browsing"})
    wallet.ask(
        "PUT", "/v1/profiles/browsing/corrections", {"name": "reddit.com", "category": "tech"}
    )


@pytest.fixture
def inspect(browser):
    """Axe is slow, so Chromium takes light and dark, and Firefox takes a narrow window."""
    page = browser.page("dashboard")
    size = page.run("return [innerWidth, innerHeight]")
    if narrow := browser.kind == "firefox":
        page.resize(500, 800)
        page.wait("return innerWidth <= 500")

    def check(name):
        if narrow:
            assert page.violations() == [], name
        else:
            page.inspect(f"dashboard-{name.split()[0].lower()}")
        assert page.run("return document.documentElement.scrollWidth <= innerWidth"), name
        assert not re.search("[\u0370-\u03ff]", page.text()), name

    yield page, check
    page.resize(*size)


def test_every_view_is_accessible(inspect, wallet):
    page, check = inspect
    put_to_use(wallet)
    page.see("3 waiting", "nav").see("1 offer to answer, 1 sale under way and 1 site that asks")
    page.reload()
    page.see("paid you $7.70 in all").see("2 buyers").see("broker.example knows")
    for view in VIEWS:
        go(page, view)
        assert page.focused() == view
        if view == "Privacy":
            page.see("Offer of", ".plot")
        if view == "Ledger":
            page.click("All buyers together")
            page.click("panel.travel.example browsing ·")
            page.see("Released, per million")
        check(view)

    page.click("Block: broker.example")
    page.see("Block broker.example?", "dialog")
    check("question")
    stored = "return [localStorage.length, sessionStorage.length, location.hash]"
    assert page.run(stored) == [0, 0, "#access"]


def test_an_empty_wallet_is_led_to_its_first_import(browser, wallet, tmp_path):
    wallet.ask("DELETE", "/v1/profiles/sample")
    page = browser.page("dashboard", "#no-such-view").see("Home", "h1")
    advice = {"Ledger": "once it is paid", "Money": "add a mint", VIEWS[-1]: "No site has asked"}
    advice |= {"Import": "Drop a file here", "Wallet": "Make a key"}
    for view in VIEWS:
        go(page, view)
        assert "louver " not in page.see(advice.get(view, "no profile yet"), "main").text()
    go(page, "Profile")
    assert page.violations() == []

    page.click("Import…")
    page.click("A folder or a very large file")
    page.fill("Full path", "History")
    page.press("Enter")
    page.see("Give the whole path.", "main > [role=alert]")
    page.fill("Full path", str(chromium_history(tmp_path / "History", {"https://bbc.com/": 3})))
    page.press("Enter")
    page.see("Added 3 entries to browsing").see("categorise items in the review")
    go(page, "Profile")
    page.see("too little data to sell").see("news · 3 visits")
    assert [source["events"] for source in wallet.ask("GET", "/v1/sources")] == [3]


def test_markup_from_a_broker_or_a_bank_stays_text(browser, wallet, tmp_path):
    market = wallet.market(name=MARKUP)
    market.decide(market.offer(purpose=f"Study {MARKUP}"), "accept", "confirm")
    market.offer(purpose=f"Again {MARKUP}")
    statement = tmp_path / "<b>bank.qif"
    statement.write_text("!Type:Bank\nD2026-01-15\nT-12.50\nP<b>Corner</b> <img src=x> Cafe\n^\n")
    wallet.ask("POST", "/v1/imports", {"path": str(statement)})
    [merchant] = wallet.ask("GET", "/v1/profiles/spending/items")["items"]
    assert "<" in merchant["name"]
    elements = "return document.querySelectorAll('main :is(b, img)').length + (window.ran ?? 0)"

    page = browser.page("dashboard", "#inbox").see(f"Again {MARKUP}")
    assert page.run(elements) == 0
    go(page, "Ledger")
    page.click("broker.example not collected yet")
    page.see(f"It called itself {MARKUP}").see(f"Study {MARKUP}")
    assert page.run(elements) == 0
    go(page, "Profile")
    page.click("spending")
    page.see(merchant["name"], ".items").see("<b>bank.qif").see("too little data")
    page.click("Move")
    page.see(f"Move {merchant['name']}", "dialog")
    assert page.run(elements) == 0
    page.click("Cancel")
    page.drop_file(statement.name, statement.read_text())
    page.see("Import <b>bank.qif", "dialog").see("<img src=x> Cafe", "dialog")
    assert page.run(elements) == 0


def test_sites_clients_and_locking(browser, wallet):
    market = wallet.market()
    market.offer()
    market.broker = market.broker.with_new_keys()
    market.relay("offer", offer=market.broker.offer(market.relay("card")))

    def sites():
        return {site["origin"]: site for site in wallet.ask("GET", "/v1/sites")}

    page = browser.page("dashboard", "#access")
    page.click("Review key")
    page.see(market.broker.key, "dialog").click("Trust the new key")
    page.see("can make offers again")
    assert sites()["https://broker.example"]["key"] == market.broker.key

    page.click("Block: broker.example")
    assert page.see("Block broker.example?").focused() == "Cancel"
    page.press("Escape")
    until(lambda: page.focused() == "Block: broker.example")
    assert sites()["https://broker.example"]["access"] == "allowed"
    page.press("Enter", "Tab", "Enter")
    assert page.see("is blocked").focused() == "Sites"
    assert sites()["https://broker.example"]["access"] == "blocked"
    page.click("Forget: broker.example")
    page.click("Forget")
    page.see("No site has asked")

    page.click("Allow a site")
    page.fill("Its address", "http://plain.example")
    page.press("Enter")
    page.see("Give an https address", "dialog [role=alert]")
    page.fill("Its address", "Other.example/buy")
    page.press("Enter")
    assert page.see("other.example can make offers").focused() == "Allow a site…"
    assert list(sites()) == ["https://other.example"]

    page.click("Revoke: test relay")
    page.click("Revoke")
    page.see("The client is revoked")
    assert market.relay("card")["error"]["code"] == "not_paired"

    page.click("Pair another browser")
    code = page.see("Your pairing code").text("dialog code")
    Client.pair(code, "second browser")
    page.click("Done")
    page.see("second browser")

    page.choose("Lock when unused", "1 hour")
    page.click("Save")
    page.see("locks after 1 hour")
    assert wallet.ask("GET", "/v1/idle-time") == {"seconds": 3600}
    page.click("Lock now")
    assert "other.example" not in page.see("Your wallet is locked").text()
    assert wallet.ask("GET", "/v1/status")["locked"]
