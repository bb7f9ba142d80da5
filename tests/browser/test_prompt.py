"""What the prompt tells the owner, and what keeps them from accepting by mistake."""

import re

from tests.browser.harness.page import until
from tests.support.wallets import VISITS

MARKUP = '<img src=x onerror="window.ran=1"><b>Bank</b>'


def cells(page, table):
    rows = page.run(
        """return [...document.querySelectorAll(`${args[0]} tbody tr`)]
            .map((row) => [...row.cells].map((cell) => cell.innerText))""",
        table,
    )
    return {name: rest for name, *rest in rows}


def test_it_shows_the_terms_and_what_they_give_away(browser, wallet):
    market = wallet.market()
    market.buy(100)
    offer = market.offer(300, purpose="Audience statistics for a travel magazine")
    quote = wallet.quote(300)
    prompt = browser.review(offer).see("This offer $3.00")

    assert prompt.text("h1") == "broker.example offers $3.00"
    prompt.see("travel magazine", ".terms").see("30 days", ".terms")
    prompt.see(f"At face value {quote['face_value']:.0%}")
    prompt.see(f"A careful buyer can work out at least {quote['inferred']['overall']:.0%}")
    prompt.see(f"Opens {sum(share > 1e-9 for share in quote['disclosure'])} of 24 categories")
    prompt.see("1 sale of this profile", ".history")
    assert prompt.text(".chips").split() == quote["withheld"]
    assert not re.search("[\u0370-\u03ff]", prompt.text())
    bars = cells(prompt, ".categories")
    assert len(bars) == 5
    for name, (_, face_value, inferred) in bars.items():
        i = quote["categories"].index(name)
        assert face_value == f"{quote['disclosure'][i]:.0%}"
        assert inferred == f"{quote['inferred']['by_category'][i]:.0%}"

    prompt.click("All the numbers")
    assert [row[:3] for row in cells(prompt, ".numbers").values()] == [
        [f"{share:.1%}" for share in shares]
        for shares in zip(quote["initial"], quote["apparent"], quote["actual"], strict=True)
    ]
    prompt.audit("prompt")


def test_it_warns_of_thin_data_and_of_a_function_with_no_estimate(browser, wallet):
    market = wallet.market()
    market.import_visits(dict.fromkeys(VISITS, 2))
    wallet.ask("PUT", "/v1/profiles/browsing/risk", {"risk": "hamming"})
    prompt = browser.review(market.offer(300))
    prompt.see("too little data").see("Assume a careful buyer learns everything not withheld")
    assert {row[2] for row in cells(prompt, ".categories").values()} == {"assume all"}
    prompt.audit("prompt-warnings")


def test_markup_in_a_name_and_purpose_stays_text(browser, wallet):
    market = wallet.market(name=MARKUP)
    offer = market.offer(purpose=f"{MARKUP}\u202e</div><script>window.ran=1</script>" + "W" * 380)
    popup = browser.page("popup").see(MARKUP)
    prompt = browser.review(offer).see(f"It calls itself “{MARKUP}”").see(MARKUP, ".terms")
    for page in (popup, prompt):
        assert "\u202e" not in page.text()
        assert (
            page.run("return document.querySelectorAll('body :is(b, script, [onerror])').length")
            == 0
        )
        assert page.run("return window.ran") is None
        assert page.run("const e = document.documentElement; return e.scrollWidth <= e.clientWidth")
    prompt.audit("prompt-markup")


def test_accept_is_not_focused_and_is_disabled_at_first(browser, wallet):
    prompt = browser.review(wallet.market().offer()).see("Accept")
    assert prompt.focused() == "broker.example offers $3.00"
    prompt.click("Name a price")
    # Timed inside the page, so that a slow machine cannot miss the moment.
    waits = prompt.run(
        """const named = (words) =>
            [...document.querySelectorAll("button")].find((b) => b.innerText.startsWith(words));
        const waits = [];
        const appear = () => named("Back").click();
        const comeToTheFront = () => window.dispatchEvent(new Event("focus"));
        for (const cause of [appear, comeToTheFront]) {
            const start = performance.now();
            cause();
            while (named("Accept").disabled) await new Promise((next) => setTimeout(next, 20));
            waits.push(performance.now() - start);
        }
        return waits;"""
    )
    assert min(waits) > 900


def test_the_keyboard_alone_can_bargain_and_accept(browser, wallet):
    offer = wallet.market().offer()
    prompt = browser.review(offer).see("Accept")
    visited = []
    for _ in range(3):
        prompt.press("Tab")
        visited.append(prompt.focused())
    assert visited == ["All the numbers", "Block site", "Name a price…"]
    prompt.press("Enter", "ArrowRight")
    prompt.see("Ask for $3.01").press("Tab", "Enter")
    assert prompt.focused() == "Name a price…"
    prompt.wait("return !document.querySelector('[data-guarded]').disabled")
    prompt.press("Tab", "Tab", " ")
    prompt.see("Waiting for $3.00")
    assert prompt.focused() == "Waiting for $3.00"
    assert wallet.offer(offer)["state"] == "accepted"


def test_it_works_while_the_curve_is_slow_or_fails(browser, wallet):
    offer = wallet.market().offer()
    prompt = browser.review(offer).see("Accept")
    # Locking makes the page build itself anew, now with a curve that is in the test's hands.
    prompt.run(
        """const { fetch } = window;
        window.fetch = (url, options) => url.includes("/curve")
            ? new Promise((_, reject) => (window.fail = reject))
            : fetch.call(window, url, options);"""
    )
    wallet.ask("POST", "/v1/lock")
    prompt.fill("Passphrase", wallet.owner.passphrase)
    prompt.press("Enter")
    prompt.see("Calculating").click("Name a price")
    prompt.fill("Your price in USD", "4")
    prompt.see("What $4.00 gives away").wait("window.fail?.(); return Boolean(window.fail)")
    prompt.see("The curve could not be drawn").click("Ask for $4.00")
    until(lambda: wallet.offer(offer)["counter"] == 400, "the counter-offer")


def test_the_owner_gets_only_what_they_saw(browser, wallet):
    market = wallet.market()
    profile = {"initial": {"news": 1, "pets": 1, "tech": 1}}
    wallet.ask(
        "PUT", "/v1/profiles/browsing", profile | {"actual": {"news": 7, "pets": 2, "tech": 1}}
    )
    offer = market.offer(20)
    prompt = browser.review(offer).see("Accept")
    wallet.ask(
        "PUT", "/v1/profiles/browsing", profile | {"actual": {"news": 1, "pets": 2, "tech": 7}}
    )
    prompt.click("Accept")
    prompt.see("The profile has changed since this offer was quoted")
    assert wallet.offer(offer)["state"] == "offered"

    wallet.ask("PATCH", "/v1/profiles/browsing/rates", {"rates": {"news": 999}})
    prompt.click("Accept")
    prompt.see("This offer is out of date").audit("prompt-stale")
    market.decide(offer, "decline")
    prompt.see("This offer was declined")
