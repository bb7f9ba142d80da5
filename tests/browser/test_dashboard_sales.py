"""Sales and what they earn: the Inbox, Ledger, Rules and Money views."""

import time

import pytest

from tests.browser.selling import audit, cells, share, verdict, verdicts


def test_a_sale_goes_from_the_inbox_to_the_ledger_and_the_earnings(browser, wallet):
    market, other = wallet.market(), wallet.market("https://other.example")
    page = browser.page("dashboard", "#money")
    page.click("Change: payment outside")
    page.fill("How to pay you", "A voucher")
    page.click("Save")
    page.see("Buyers are told: “A voucher”")

    for _ in range(20):
        other.decide(other.offer(10), "accept", "confirm")
    offer = market.offer(300)
    market.decide(offer, "accept")
    assert wallet.offer(offer)["acceptance"]["manual"]["instructions"] == "A voucher"
    page.click("Inbox")
    leaves = wallet.ask("GET", f"/v1/offers/{offer}")["quote"]["summary"]
    audit(browser, page.see(f"Confirming releases it for good. {leaves}"), "inbox-confirm")
    page.click("I have been paid")
    page.see("Nothing is waiting")
    short = market.offer(100)
    market.decide(short, "accept")
    market.ask("POST", f"/v1/offers/{short}/confirm", {"received": 95})
    release, quote = market.collect(offer), wallet.quote(300)

    page.click("Ledger")
    pooled = next(one for one in wallet.ask("GET", "/v1/knowledge") if one["origin"] is None)
    page.see(f"22 sales of sample · Knows {len(pooled['known'])} categories", ".pooled")
    page.click("All buyers together")
    for name, fraction in pooled["known"].items():
        page.see(f"{name} {share(fraction)}", ".pooled")
    for hint in set(pooled["hints"].values()):
        page.see(f"Hint: {hint}", ".pooled")
    assert page.text().count("Paid $") == 20
    page.click("Show earlier sales")
    page.wait("return document.body.innerText.match(/Paid\\s+\\$/g).length === 22")
    page.choose("Buyer", "broker.example")
    page.wait("return !document.body.innerText.includes('$0.10')")
    page.see("Paid $0.95").click("broker.example not collected yet")
    page.click("Correct the amount")
    page.fill("Amount received", "0.9")
    page.press("Enter")
    page.see("The amount is corrected").see("Paid $0.90")
    page.click("broker.example not collected yet")
    page.click("Correct the amount")
    page.see("The release is not taken back: the buyer can still collect it", "dialog")
    page.fill("Amount received", "0")
    audit(browser, page, "ledger-bounced")
    page.press("Enter")
    page.see("payment bounced").see("Paid $0.00")
    page.run("document.querySelectorAll('.received')[1].closest('summary').click()")
    page.see(quote["summary"]).click("Released, per million")
    told = {name: row[0] for name, row in verdicts(page).items()}
    assert told == {row["category"]: verdict(row) for row in quote["rows"]}
    assert cells(page, ".per-million") == {
        name + " (stand-in)" * (name in quote["withheld"]): [f"{parts:,}"]
        for name, parts in zip(release.categories, release.apparent, strict=True)
    }
    audit(browser, page, "ledger-sale")

    page.click("Money")
    page.click("All time")
    page.see("All time 22 $5.00 broker.example 2 $3.00 other.example 20 $2.00", ".earnings")
    assert page.focused() == "All time"


def test_rules_answer_offers_until_they_are_removed(browser, wallet):
    market = wallet.market()

    def answer(amount, only=None):
        return wallet.offer(market.offer(amount, only))["state"]

    page = browser.page("dashboard", "#rules").see("No rules: you decide every offer")
    page.click("Decline low offers")
    page.fill("Offers under", "0.57")
    page.press("Enter")
    page.see("Decline offers under $0.57 from any site")
    page.click("Accept from a site")
    page.see("You will not be asked", "dialog")
    for label, text in ("Site", "broker.example"), ("Lowest price", "2"), ("Highest price", "1"):
        page.fill(label, text)
    page.see("at its highest price, $1.00", "dialog").click("Add rule")
    page.see("The rule's lowest price is above its highest. Swap them.", "dialog")
    page.fill("Highest price", "3")
    page.see(wallet.quote(300)["summary"], "dialog").click("Add rule")
    page.see("Accept $2.00 to $3.00 from broker.example Up to 1 time in any 30 days")
    page.see("It accepts nothing while you have no way to be paid")
    wallet.ask("PUT", "/v1/payment", {"enabled": True, "instructions": "A voucher"})
    answers = [answer(amount) for amount in (56, 57, 250, 250)]
    assert answers == ["declined", "offered", "accepted", "offered"]

    page.click("Remove: Decline")
    page.click("Remove")
    page.see("The rule is removed").see("$2.50 from broker.example accepted")
    assert answer(56) == "offered"

    page.click("Accept from a site")
    for label, text in ("Site", "broker.example"), ("Lowest price", ".1"), ("Highest price", "1"):
        page.fill(label, text)
    page.see("at its highest price, $1.00", "dialog")  # Its arrival moves the boxes.
    page.click("Accept named sales")
    page.click("travel")
    page.see("They learn: travel", "dialog")
    audit(browser, page.see("$0.50 buys travel in full", "dialog"), "rules-named")
    page.click("Add rule")
    page.see("Only named sales of travel")
    wallet.ask("PATCH", "/v1/profiles/sample/rates", {"total": 200})
    page.reload()
    audit(browser, page.see("Changed since you agreed to it: the prices."), "rules-paused")
    assert answer(20, ["travel"]) == "offered"
    page.click("Resume: Accept $0.10")
    page.see("$0.11 buys travel in full", "dialog").see("at its highest price, $1.00", "dialog")
    audit(browser, page, "rules-resume")
    page.click("Resume")
    page.see("The rule is on again")
    answers = [answer(20, only) for only in (None, ["food"], ["travel"])]
    assert answers == ["offered", "offered", "accepted"]

    wallet.ask("POST", f"/v1/offers/{market.offer(123)}/decline", {"counter": 456})
    market.decide(market.offer(77), "accept", "withdraw")
    page.click("Sites and clients")
    page.click("Block: broker.example")
    page.see("its accepted, unpaid sales are stopped", "dialog").click("Block")
    page.see("is blocked").click("Ledger")
    page.see("$0.77 from broker.example withdrawn").see("$1.23 from broker.example countered")
    page.see("You asked for $4.56.").see(
        "Accepted by your rule “Accept $2.00 to $3.00 from broker.example”. "
        "You blocked or forgot the site before it paid."
    )
    assert "since removed" not in page.text()
    page.click("Show earlier offers")
    audit(browser, page.see("Declined by a rule that you have since removed."), "ledger-offers")


@pytest.mark.ecash
def test_trusting_a_mint_and_withdrawing_its_ecash(browser, wallet, mint, nutshell):
    def held():
        purses = wallet.ask("GET", "/v1/ecash/balance")
        return sum(purse["amount"] for purse in purses)

    page = browser.page("dashboard", "#money")
    page.click("Add a mint")
    page.see("A mint is a custodian", "dialog").fill("The mint's address", mint.url)
    page.press("Enter")
    page.see("Buyers can pay through it in SAT and USD")

    market = wallet.market()
    offer = market.offer(800)
    market.decide(offer, "accept")
    assert market.relay("pay", offer=offer, token=mint.token(801))["state"] == "paid"
    page.reload()
    page.see("$8.00", ".balance").click("Withdraw as a token")
    page.fill("Amount in USD", "1.15")
    page.press("Enter")
    assert page.see("Whoever has this text has the money").violations() == []
    assert nutshell.redeem(page.run("return document.querySelector('[name=token]').value")) == 115
    page.click("Check with the mints")
    page.see("token redeemed")

    before = held()
    page.click("Pay a Lightning invoice")
    page.run("document.activeElement.value = args[0]", nutshell.invoice(100))
    page.click("See the cost")
    page.see("For an invoice of 100 satoshis Lightning fee, at most", "dialog")
    assert held() == before
    page.click("Pay")
    page.see("The invoice is paid")
    paid = wallet.ask("GET", "/v1/ecash/withdrawals")[0]
    assert held() == before - paid["amount"] - paid["fee"]
    page.see(f"${held() / 100:.2f}", ".balance")

    page.click("Remove")
    page.see("Stop trusting").click("Remove")
    page.see("mint removed")
    assert wallet.ask("GET", "/v1/ecash/mints") == []


@pytest.mark.ecash
def test_coins_that_expire_soon_are_shown_with_the_date(browser, wallet, mint, nutshell):
    end = int(time.time()) + 20 * 24 * 3600
    nutshell.rotate(expires=end)
    try:
        wallet.ask("POST", "/v1/ecash/mints", {"url": mint.url})
        market = wallet.market()
        offer = market.offer(800)
        market.decide(offer, "accept")
        assert market.relay("pay", offer=offer, token=mint.token(801))["state"] == "paid"
        wallet.ask("POST", "/v1/ecash/withdrawals/token", {"amount": 128})
        page, day = browser.page("dashboard", "#money"), time.localtime(end)
        date = f"{time.strftime('%b', day)} {day.tm_mday}, {day.tm_year}"
        page.see(f"now: it starts to expire on {date}").see(f"Redeem it before {date}")
        audit(browser, page, "money-expiring")
    finally:
        nutshell.rotate()
