"""Shaping what is on sale: the Profile view."""

import json

from tests.browser.harness.browser import chromium_only
from tests.support.wallets import VISITS

TWEET = {
    "id_str": "1",
    "created_at": "Thu Jan 15 12:00:00 +0000 2026",
    "full_text": "What a goal in the football match tonight, the league is ours",
}


def test_correcting_a_profile_and_putting_it_on_sale(browser, wallet):
    many = {f"https://qzxv{number}.org/": 1 for number in range(8)}
    wallet.market().import_visits(VISITS | many)

    def shown(part=""):
        return wallet.ask("GET", f"/v1/profiles/browsing{part}")

    page = browser.page("dashboard", "#profile").see(f"Coverage {shown()['coverage']:.0%}")
    page.see("1 to 10 of 13").click("Next")
    assert page.see("11 to 13 of 13").focused().startswith("Category")
    page.click("tech")
    assert "bbc.com" not in page.see("github.com", ".items").text(".items")

    page.click("Move: github.com")
    page.choose("Count these 47 visits", "jobs")
    page.click("Move")
    page.see("No sites here").see("Your data has changed")
    page.choose("Category", "All")
    page.fill("Find by name", "espn")
    page.wait("return document.querySelectorAll('.items li').length === 1")
    page.click("Move: espn.com")
    page.choose("Count these", "Ignored")
    page.click("Move")
    page.see("Ignored · 5 visits")
    moved = {one["name"]: one["category"] for one in shown("/corrections")}
    assert moved == {"github.com": "jobs", "espn.com": "ignored"}
    page.click("Undo")
    page.see("sports · 5 visits")
    assert [one["name"] for one in shown("/corrections")] == ["github.com"]

    assert shown()["edition"] == 1
    page.click("Refresh the edition")
    page.click("Refresh")
    page.see("Edition 2 is on sale")
    profile = shown()
    jobs = profile["yours"][profile["categories"].index("jobs")]
    assert page.text(".shares tbody tr").startswith(f"jobs {jobs:.0%}")

    cells = "return [...document.querySelectorAll(args[0])].map((c) => parseFloat(c.innerText))"
    for column in 3, 4:
        assert sum(page.run(cells, f".shares td:nth-child({column})")) == 100
    page.see("health", ".not-for-sale")

    page.click("New group")
    page.fill("Name", "outdoors")
    for member in "sports", "travel":
        page.run("document.querySelector(`dialog [value=${args[0]}]`).focus()", member)
        page.press(" ")
    page.click("Save")
    page.see("The group is saved")
    assert shown()["groups"] == {"outdoors": ["sports", "travel"]}
    page.click("Split up: outdoors")
    page.click("Split up")
    page.see("No groups")
    assert shown()["groups"] == {}

    page.click("Dates")
    page.see("Count only some days").run("document.forms[0].since.value = '2026-01-02'")
    page.click("Save")
    page.see("from Jan 2, 2026")
    page.click("Keep up to date")
    assert page.see("It is kept up to date").focused().startswith("Keep up to date")
    [source] = wallet.ask("GET", "/v1/sources")
    assert (source["since"], source["until"], source["followed"]) == ("2026-01-02", None, True)
    page.click("Forget")
    page.see("Forget this source?").click("Forget")
    page.see("No sources")
    assert wallet.ask("GET", "/v1/sources") == []


@chromium_only
def test_tools_posts_and_deleting_a_profile_with_an_undelivered_offer(browser, wallet, tmp_path):
    market = wallet.market()
    wallet.ask("DELETE", "/v1/profiles/sample")
    market.import_visits(VISITS | {"https://mail.google.com/": 7})
    market.decide(market.offer(), "accept")
    posts = tmp_path / "tweets.js"
    posts.write_text(f"window.YTD.tweets.part0 = {json.dumps([{'tweet': TWEET}])}")
    wallet.ask("POST", "/v1/imports", {"path": str(posts)})

    page = browser.page("dashboard", "#profile").see("apart from 7 visits to tools")
    page.choose("Category", "Tools")
    page.see("Tools, such as mail · 7 visits", ".items")
    page.click("Delete the profile")
    page.see("1 accepted offer is still delivered", "dialog").inspect("delete-profile")
    page.click("Delete")
    page.see("The profile is deleted").see("Posts behind it").see("1 post,")
    assert [profile["name"] for profile in wallet.ask("GET", "/v1/profiles")] == ["posts"]
