"""What the prompt tells the owner, and what keeps them from accepting by mistake."""

import pytest

from tests.browser.harness.page import until
from tests.browser.selling import audit, cells, payable, share, verdict, verdicts  # noqa: F401
from tests.support.wallets import VISITS

pytestmark = pytest.mark.usefixtures("payable")

MARKUP = '<img src=x onerror="window.ran=1"><b>Bank</b>'
PURPOSE = "Audience statistics for a travel magazine"
LONG_PURPOSE = "We do a lot of work on " + "how it is to be on a trip, " * 16 + "and resell it."
MOST_WORDS = 69


def words(prompt):
    """Every word on the screen, the buttons' too."""
    return len(prompt.text().split())


def test_a_named_sale_is_told_in_a_few_words(browser, wallet):
    wallet.ask("PUT", "/v1/profiles/sample/precision", {"precision": 1})
    market, only = wallet.market(), ["travel", "food"]
    price = market.relay("card", only=only)["full_price"]
    quote = market.quote(price, "sample", only=only)
    prompt = browser.review(market.offer(price, only, purpose=PURPOSE)).see("Accept")

    travel, food = (share(row["yours"]) for row in quote["rows"][:2])
    assert prompt.text("h1") == f"broker.example offers ${price / 100:.2f}"
    assert prompt.text(".terms").startswith(f"For “{PURPOSE}” Paid In advance, outside the wallet")
    assert prompt.text(".learns").startswith(f"They learn: travel {travel}, food {food}")
    assert words(prompt) <= MOST_WORDS
    audit(browser, prompt, "prompt-named")

    prompt.click("Details")
    assert verdicts(prompt).keys() == {"travel", "food", "others"}
    inside = set(prompt.text(".learnt").split())
    assert {row["category"] for row in quote["rows"] if row["shown"] is None} <= inside
    assert prompt.text(".curve") == ""
    prompt.click("Name a price")
    prompt.fill("Your price in USD", "0.2")
    trial = market.quote(20, "sample", only=only)
    prompt.see(" ".join(["At $0.20", *trial["alerts"], trial["summary"]]), ".learns")
    audit(browser, prompt, "prompt-named-details")


def test_details_give_the_verdict_of_every_category(browser, wallet):
    market = wallet.market()
    market.buy(100)
    offer = market.offer(300, purpose=PURPOSE)
    quote = market.quote(300, "sample", origin=market.broker.origin)
    prompt = browser.review(offer).see("Accept")
    assert prompt.text(".summary") == quote["summary"] != wallet.quote(300)["summary"]
    assert words(prompt) <= MOST_WORDS

    prompt.click("Details")
    prompt.see("This offer $3.00").see("Keeps it 30 days").see(quote["cautions"][0])
    assert verdicts(prompt) == {
        row["category"]: [
            "New · " * row["new"] + verdict(row),
            *(share(row[of]) for of in ("yours", "stand_in", "shown")),
        ]
        for row in quote["rows"]
    }
    assert prompt.text(".learnt .chips").split() == quote["withheld"]
    prompt.see(f"At face value {quote['face_value']:.0%}")
    prompt.see(f"A careful buyer can work out at least {quote['inferred']['overall']:.0%}")
    [knows] = wallet.ask("GET", f"/v1/offers/{offer}")["knows"]
    assert knows["known"]
    for name, fraction in knows["known"].items():
        prompt.see(f"{name} {share(fraction)}", ".history")
    audit(browser, prompt, "prompt-details", in_firefox=True)


def test_warnings_and_a_long_purpose_are_cut_short_and_whole_under_details(browser, wallet):
    market = wallet.market()
    market.import_visits(dict.fromkeys(VISITS, 2))
    moved = {"name": "espn.com", "category": "gambling"}
    wallet.ask("PUT", "/v1/profiles/browsing/corrections", moved)
    prompt = browser.review(market.offer(300, purpose=LONG_PURPOSE))
    before = prompt.see("This still counts items that you took off sale").text(".learns")
    assert prompt.text(".terms").startswith("For “We do a lot of work on how it is to be…” Paid")
    assert words(prompt) <= MOST_WORDS
    audit(browser, prompt, "prompt-warning")

    wallet.ask("PUT", "/v1/payment", {"instructions": ""})
    assert words(prompt.see("Choose how to be paid")) <= MOST_WORDS
    prompt.click("Refresh")
    prompt.see("There is too little data to sell.")
    assert words(prompt) <= MOST_WORDS
    assert wallet.ask("GET", "/v1/profiles/browsing")["edition"] == 2
    assert before != prompt.text(".learns") == market.quote(300)["summary"]

    wallet.ask("PUT", "/v1/profiles/browsing/risk", {"risk": "hamming"})
    prompt.reload()
    prompt.click("Details")
    prompt.see(LONG_PURPOSE).see("needed for a reliable profile")
    prompt.see("Assume a careful buyer learns all that is for sale")


def test_a_practice_sale_stores_nothing(browser, wallet):
    wallet.ask("PUT", "/v1/payment", {"enabled": False})
    received = wallet.ask("POST", "/v1/profiles/sample/practice")["received"]
    prompt = browser.page("prompt", "?practice=sample").see("Practice. Nothing is stored or sent")
    assert words(prompt) <= MOST_WORDS
    assert "Block site" not in prompt.text()
    audit(browser, prompt, "practice")
    prompt.click("Accept")
    prompt.click("Pretend that it pays")
    prompt.see("The buyer would have received").see("Practice.", "header")
    assert cells(prompt, ".numbers") == {name: [share(part)] for name, part in received.items()}
    audit(browser, prompt, "practice-end")
    for stored in "offers", "ledger", "sites", "knowledge":
        assert wallet.ask("GET", f"/v1/{stored}") == []


def test_markup_in_a_name_and_purpose_stays_text(browser, wallet):
    market = wallet.market(name=MARKUP)
    offer = market.offer(purpose=f"{MARKUP} \u202e</div><script>window.ran=1</script>" + "W" * 380)
    popup = browser.page("popup").see(MARKUP)
    prompt = browser.review(offer).see(MARKUP, ".terms")
    prompt.click("Details")
    prompt.see(f"Calls itself {MARKUP}")
    for page in (popup, prompt):
        assert "\u202e" not in page.text()
        assert (
            page.run("return document.querySelectorAll('body :is(b, script, [onerror])').length")
            == 0
        )
        assert page.run("return window.ran") is None
        assert page.run("const e = document.documentElement; return e.scrollWidth <= e.clientWidth")
    audit(browser, prompt, "prompt-markup")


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
    prompt.wait("return !document.querySelector('[data-guarded]').disabled")
    visited = []
    for _ in range(4):
        prompt.press("Tab")
        visited.append(prompt.focused())
    assert visited == ["Details", "Decline", "Accept $3.00", "Name a price…"]
    prompt.press("Enter", "ArrowRight")
    prompt.see("Ask for $3.01").press("Tab", "Enter")
    assert prompt.focused() == "Name a price…"
    prompt.wait("return !document.querySelector('[data-guarded]').disabled")
    prompt.run("document.querySelector('summary').focus()")
    prompt.press("Tab", "Tab", " ")
    prompt.see("Waiting for $3.00")
    assert prompt.focused() == "Waiting for $3.00"
    assert wallet.offer(offer)["state"] == "accepted"


def test_it_works_while_the_curve_is_slow_or_fails(browser, wallet):
    offer = wallet.market().offer()
    prompt = browser.review(offer).see("Accept")
    prompt.run(
        """const { fetch } = window;
        window.fetch = (url, options) => url.includes("/curve")
            ? new Promise((_, reject) => (window.fail = reject))
            : fetch.call(window, url, options);"""
    )
    prompt.click("Details")
    prompt.see("Calculating").click("Name a price")
    prompt.fill("Your price in USD", "4")
    prompt.see("At $4.00").wait("window.fail?.(); return Boolean(window.fail)")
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
    prompt.see("What this offer gives away has changed")
    assert wallet.offer(offer)["state"] == "offered"

    wallet.ask("PATCH", "/v1/profiles/browsing/rates", {"rates": {"news": 999}})
    audit(browser, prompt.see("This offer is out of date"), "prompt-stale")
    popup = browser.page("popup").see("Out of date: your prices or terms have changed")
    assert "Review" not in popup.text()
    prompt.front()
    market.decide(offer, "decline")
    prompt.see("This offer was declined")
