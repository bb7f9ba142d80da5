"""What a page cannot do: be answered uninvited, decide for the owner, or read the profile."""

from tests.browser.harness.page import until
from tests.browser.harness.site import Visit, web_site

FRAME = """
    const frame = document.body.appendChild(document.createElement("iframe"));
    await new Promise((loaded) => Object.assign(frame, { src: args[0], onload: loaded }));
"""


def asking(wallet):
    return [site["origin"] for site in wallet.inbox()["sites"]]


def test_a_site_that_is_not_allowed_gets_nothing(browser, wallet, origin):
    offered = wallet.market(origin)
    signed = offered.broker.offer(offered.relay("card"))
    wallet.ask("DELETE", f"/v1/sites?origin={origin}")
    site = Visit(browser, origin)
    for request in (
        {"call": "offer", "offer": signed},
        {"call": "offer", "offer": "x" * 200_000},
        {"call": "release", "offer": "0" * 32},
        {"call": "pay", "offer": "0" * 32, "token": "cashuB"},
        {"call": "status", "offer": 7},
        {"call": "accept"},
    ):
        site.post(**request)
    until(lambda: browser.badge() == "1", "the site on the badge")
    assert site.call("rateCard", {"timeout": 500}) == "no_answer"

    assert site.heard() == []
    assert browser.window_count() == 1
    assert (asking(wallet), wallet.inbox()["offers"]) == ([origin], [])
    assert site.page.run(
        """const markup = await (await fetch("/")).text();
        const served = new DOMParser().parseFromString(markup, "text/html");
        return served.documentElement.isEqualNode(document.documentElement);"""
    )
    assert site.page.run("return Boolean(window.chrome?.runtime ?? window.browser)") is False
    for file in (
        "manifest.json",
        "icons/32.png",
        "platform/content-script.js",
        "pages/prompt/index.html",
    ):
        assert site.page.run(
            "return fetch(args[0]).then(() => false, () => true)", f"{browser.base}/{file}"
        )


def test_a_flood_is_cut_short(site):
    start = site.page.run(
        """for (let i = 0; i < 300; i++)
            window.postMessage({ louver: "request", id: "flood", call: "card" });
        return performance.now();"""
    )
    assert site.call("rateCard")["profile"] == "sample"
    seconds = (site.page.run("return performance.now()") - start) / 1000
    assert 0 < sum(reply["id"] == "flood" for reply in site.heard()) <= 40 + 5 * seconds


def test_a_page_cannot_decide_for_the_owner_or_read_the_wallet(site, browser, wallet):
    other = wallet.market()
    theirs = other.offer()
    other.decide(theirs, "accept", "confirm")
    offer = site.offer()
    browser.prompt().see("Decline")

    def refusal(**request):
        name = str(request)
        site.post(id=name, **request)
        return site.page.wait("return window.heard.find((r) => r.id === args[0])", name)["error"]

    for call in ("accept", "confirm", "quote", "constructor", f"../offers/{offer}/accept"):
        assert refusal(call=call, offer=offer)["code"] == "malformed"
    assert refusal(call="release", offer=offer)["code"] == "not_paid"
    assert (
        refusal(call="release", offer=theirs, origin=other.broker.origin)["code"] == "unknown_offer"
    )
    assert site.call("offer", other.broker.offer(other.relay("card"))) == "wrong_origin"

    # Nor past the extension: straight to the daemon, or through the extension's own pages.
    reached = site.page.run(
        """const [daemon, offer, prompt] = args;
        const blind = { method: "POST", mode: "no-cors", body: "{}" };
        await fetch(`${daemon}/v1/offers/${offer}/accept`, blind).catch(() => {});
        return Promise.all([`${daemon}/v1/offers/${offer}`, prompt]
            .map((url) => fetch(url).then(() => true, () => false)));""",
        f"http://127.0.0.1:{wallet.port}",
        offer,
        f"{browser.base}/pages/prompt/index.html?offer={offer}",
    )
    assert reached == [False, False]
    assert site.page.run("return [await indexedDB.databases(), localStorage.length]") == [[], 0]
    assert wallet.offer(offer)["state"] == "offered"

    for step in ("accept", "confirm"):
        wallet.ask("POST", f"/v1/offers/{offer}/{step}", {})
    site.call("release", offer)
    public = {"version", "offer", "state", "sealed", "id", "origin", "profile", "categories"}
    public |= {"currency", "full_price", "payment", "wallet_key"}
    public |= {"stand_ins", "source", "precision", "optional_terms"}
    assert {field for reply in site.heard() for field in reply.get("result", ())} == public


def test_a_frame_is_not_heard_as_itself_or_as_its_page(site, browser, wallet):
    signed = site.broker.offer(site.call("rateCard"))
    with web_site() as stranger:
        for address in (site.origin, stranger):
            site.page.run(FRAME, f"{address}/framed#{signed}")
    site.page.wait("return window.heard.filter((data) => data === 'frame asked').length === 2")
    site.call("rateCard")  # Answered after whatever the frames sent.
    assert wallet.inbox() == {"offers": [], "sites": []}
    assert site.page.run("return window.frames[0].heard") == []
    assert not any(reply["id"] == "frame" for reply in site.heard() if reply != "frame asked")


def test_plain_http_and_sandboxed_pages_are_not_heard(browser, wallet, origin):
    pages = [
        Visit(browser, origin.replace("127.0.0.1", "broker.test")),
        Visit(browser, origin, "/sandboxed"),
    ]
    for site in pages:
        site.post(call="card")
    with web_site() as ordinary:
        Visit(browser, ordinary).post(call="card")
    assert until(lambda: asking(wallet), "the ordinary site") == [ordinary]
    assert [site.heard() for site in pages] == [[], []]
