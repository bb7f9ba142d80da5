"""The home screen: what a history says, and the review."""

from tests.browser.harness.browser import chromium_only
from tests.browser.harness.history import MONTHS, half_year
from tests.browser.selling import cells

UNPLACED = ("webmd.com", "qzxv.org", "vrkplt.net")


def month_share(site, month):
    on_sale = sum(counts[month] for name, counts in MONTHS.items() if name not in UNPLACED)
    return f"{MONTHS[site][month] / on_sale:.0%}"


@chromium_only
def test_the_story_of_a_history_and_its_review(browser, wallet, tmp_path):
    def shown(part=""):
        return wallet.ask("GET", f"/v1/profiles/browsing{part}")

    wallet.ask("DELETE", "/v1/profiles/sample")
    wallet.ask("POST", "/v1/imports", {"path": str(half_year(tmp_path / "History"))})
    profile = shown()
    tech = profile["categories"].index("tech")
    yours, average = profile["yours"][tech], profile["stand_in"][tech]

    page = browser.page("dashboard").see(f"your browsing are tech ({yours:.0%})")
    page.see(f"Beside the average, you have more tech ({yours:.0%} against {average:.0%})")
    travel, games = (
        f"from {month_share(site, 0)} to {month_share(site, -1)}"
        for site in ("booking.com", "steampowered.com")
    )
    page.see(f"From January 2026 to June 2026, travel rose {travel} and games fell {games}.")
    assert "health" not in page.text(".picture")
    page.see("Few buyers exist yet").see("No ecash").inspect("home")

    first, second = shown("/review")["items"]
    assert (first["name"], second["name"]) == UNPLACED[1:]
    assert "Your data has changed" not in page.text()
    page.click(f"{first['likely'][0]}: qzxv.org")
    page.see(f"Placed in {first['likely'][0]}").see("Your data has changed")
    [made] = shown("/corrections")
    assert (made["category"], made["only"]) == (first["likely"][0], first["only"])
    page.click("Undo: qzxv.org")
    page.wait("return !document.body.innerText.includes('Your data has changed')")
    assert shown("/corrections") == []

    page.click("Other: qzxv.org")
    page.choose("Count these 39 visits", "pets")
    page.click("Place")
    page.see("Placed in pets").see("Your data has changed").click("Ignore: vrkplt.net")
    page.see("Ignored").inspect("review")
    page.click("Refresh the edition")
    page.click("Refresh")
    page.see("Edition 2 is on sale").see("Nothing to review")
    assert shown()["yours"][profile["categories"].index("pets")] > 0

    wallet.ask("PUT", "/v1/profiles/browsing/initial", {"initial": "uniform"})
    wallet.ask("PUT", "/v1/profiles/browsing/groups", {"groups": {"away": ["travel", "autos"]}})
    page.reload()
    assert "average" not in page.see("Beside your stand-in").see("away rose").text()


@chromium_only
def test_with_nothing_counted_or_nothing_for_sale(browser, wallet):
    wallet.market().import_visits({"https://www.webmd.com/": 200})
    page = browser.page("dashboard", "#prices")
    page.see("These are not your numbers", ".trial").click("sample")
    page.see("They learn", ".trial").click("Not for sale: food")
    page.click("browsing")
    page.see("Discard your changes?", "dialog").click("Discard")
    page.see("These are not your numbers", ".trial").inspect("prices-empty")
    page.click("Profile")
    assert {yours for _, yours, _ in cells(page, ".shares").values()} == {"None"}
    page.click("Home")
    page.see("A buyer would get the stand-in").inspect("home-empty")

    categories = wallet.ask("GET", "/v1/profiles/browsing")["categories"]
    wallet.ask(
        "PATCH", "/v1/profiles/browsing/rates", {"rates": dict.fromkeys(categories, "never")}
    )
    for view in "Privacy", "Home":
        page.click(view)
        page.see(view, "h1").see("Nothing is for sale")
        assert "Import more" not in page.text()
    page.inspect("home-off-sale")
