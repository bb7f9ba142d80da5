"""A participant's way from the link to the completion code, and the operator's page."""

from queue import SimpleQueue

import pytest

from tests.browser.harness.browser import chromium_only
from tests.browser.harness.page import until
from tests.support.daemons import PATIENCE
from tests.support.mints import web_server
from tests.support.studies import PRICE, Operator, Person, exchange

pytestmark = pytest.mark.study

MARKUP = '<img src=x onerror="window.ran=1">'


@pytest.fixture
def operator(tmp_path):
    operator = Operator(tmp_path, profile="sample")
    yield operator
    operator.kill()


def offer_in(wallet, other_than=None):
    def found():
        offers = wallet.inbox()["offers"]
        return [o["id"] for o in offers if o["state"] == "offered" and o["id"] != other_than]

    return until(found, "the study's offer")[0]


def decide(wallet, offer, step):
    wallet.ask("POST", f"/v1/offers/{offer}/{step}", {})


@pytest.mark.ecash
def test_from_link_to_completion_code_through_locks_and_restarts(browser, wallet, operator, mint):
    operator.configure(
        mint=mint.url,
        pay_outside=False,
        panel_parameter="pid",
        return_to="https://panel.example/done?pid={id}&code={code}",
    )
    operator.run("fund", mint.token(257))  # One coin, so that paying needs a swap.
    operator.start()
    page = browser.open(f"{operator.link()}&pid=p1").see("up to 2.00 USD").see("travel and food")
    page.click("I do not have Louver")
    page.see("louver start").audit("study-start")
    assert wallet.inbox()["sites"] == []
    requests = len(mint.seen)
    page.click("Take part")
    page.see("Louver has not answered yet").audit("study-silent")
    wallet.allow(operator.origin)
    page.see("your full price, 1.00 USD").reload()
    page.see("your full price")

    operator.kill()
    prompt = browser.prompt()
    prompt.click("Choose how to be paid")
    prompt.see(mint.url)
    assert len(mint.seen) == requests, "only the study has contacted the mint so far"
    prompt.click("Trust this mint")
    prompt.click("Accept")
    page.front()
    page.see("this page keeps trying")
    wallet.kill()
    wallet.start("--locked")
    busy = (429, {}, ("Retry-After", "0"))
    mint.always["/v1/swap"] = lambda _: busy
    operator.start()
    page.see("your payment must wait less than a minute")  # As the study says.
    mint.always["/v1/swap"] = lambda swap: busy if len(swap["inputs"]) > 1 else None
    page.see("Louver has not answered yet")
    wallet.ask("POST", "/v1/unlock", {"passphrase": wallet.owner.passphrase})
    page.see("your payment must wait").audit("study-mint-busy")  # As the wallet says.
    mint.always.clear()
    page.see("Your completion code")

    (done,) = operator.json("results", "--participants")
    travel = operator.json("results")["estimates"][0]["mean"]
    page.reload()
    page.see(done["code"]).see(f"travel {travel:.1%}").audit("study-done")
    back = page.run("return document.getElementById('return').href")
    assert back == f"https://panel.example/done?pid=p1&code={done['code']}"
    assert sum(one["amount"] for one in wallet.ask("GET", "/v1/ecash/balance")) == PRICE
    loaded = page.run("return performance.getEntriesByType('resource').map((one) => one.name)")
    assert all(address.startswith(f"{operator.origin}/") for address in loaded)

    page = browser.open(f"{operator.origin}/withdraw")
    page.fill("Your completion code", "WRONG")
    page.press("Enter")
    page.see("holds nothing under this code").audit("study-withdraw")
    page.fill("Your completion code", done["code"])
    page.click("Erase my data")
    page.see("Your data has been erased.")
    assert operator.json("results")["withdrawn"] == 1


@chromium_only
def test_nothing_moves_under_the_pointer_while_a_slow_study_answers(unpaired, operator):
    """Or a click that is meant for the help could land on "Take part"."""
    asked, may_answer = SimpleQueue(), SimpleQueue()

    def slowly(request):
        if request.path.startswith("/api/"):
            asked.put(request.path)
            may_answer.get(timeout=PATIENCE)
        body = request.rfile.read(int(request.headers.get("Content-Length", 0)))
        response, content = exchange(operator.port, request.command, request.path, body)
        request.send_response(response.status)
        request.send_header("Content-Type", response.headers["Content-Type"])
        request.end_headers()
        request.wfile.write(content)

    places = """return [...document.querySelectorAll("main :is(a, button, summary)")]
        .filter((e) => e.checkVisibility())
        .map((e) => `${e.innerText} at ${e.getBoundingClientRect().top}`);"""
    with operator.serve(), web_server(slowly) as address:
        page, seen = unpaired.open(operator.link().replace(operator.origin, address)), set()
        for call in "/api/terms", "/api/look":
            assert asked.get(timeout=PATIENCE) == call
            seen |= set(page.run(places))
            may_answer.put(True)
        page.see("Take part").see("I do not have Louver")
        assert seen <= set(page.run(places))


def test_a_high_price_a_refusal_and_a_changed_price(browser, wallet, operator):
    def set_price(cents):
        wallet.ask("PATCH", "/v1/profiles/sample/rates", {"rates": {"food": cents}})

    operator.configure(name=MARKUP, purpose=MARKUP + "W" * 300)
    wallet.allow(operator.origin)
    set_price(300)
    with operator.serve():
        browser.open(operator.origin).see("by invitation").close()
        page = browser.open(operator.link()).see(MARKUP, "h1")
        page.click("Take part")
        page.see("your price is 3.50 USD, and this study can pay at most 2.00 USD")
        assert page.run("return document.images.length") == 0
        assert page.run("const e = document.documentElement; return e.scrollWidth <= e.clientWidth")
        set_price(100)
        page.click("Try again")
        decide(wallet, offer_in(wallet), "decline")
        page.see("You declined the offer. Nothing was shared.").front()
        page.click("Try again")
        stale = offer_in(wallet)
        set_price(75)
        decide(wallet, offer_in(wallet, other_than=stale), "accept")
        page.see("takes no payment that this study can make").front()
        wallet.ask("PUT", "/v1/payment", {"instructions": "Send a voucher."})
        page.click("Try again")
        decide(wallet, offer_in(wallet, other_than=stale), "accept")
        page.see("We will send you 1.25 USD")
    assert [debt["amount"] for debt in operator.json("owed")] == [125]


@chromium_only
def test_a_participant_with_nothing_to_count_is_told_what_they_shared(browser, wallet, operator):
    operator.configure(profile="browsing")
    wallet.market(operator.origin).import_visits({"https://www.webmd.com/": 200})
    wallet.ask("PUT", "/v1/payment", {"instructions": "Send a voucher."})
    with operator.serve():
        page = browser.open(operator.link())
        page.click("Take part")
        offer = offer_in(wallet)
        decide(wallet, offer, "accept")
        page.see("We will send you 1.00 USD").front()
        decide(wallet, offer, "confirm")
        page.see("What you shared Only that your wallet has nothing").audit("study-empty")


def test_the_results_page_is_for_the_operator(unpaired, tmp_path):
    with Operator(tmp_path).serve() as operator:
        for travel in (10, 20, 30):
            one = Person(
                tmp_path / str(travel), operator, travel=travel, food=40 - travel, a=30, b=30
            )
            with one.vault:
                one.take_part()
        assert "travel" not in unpaired.open(f"{operator.origin}/results").see("operator").text()
        page = unpaired.open(operator.json("results", "--link")["link"])
        page.see("travel 20.0% mean 95% interval 0.0% to 44.8%").see("Participants 3")
        page.see("3.00 USD Budget 100.00 USD").see("not a random sample").audit("study-results")
