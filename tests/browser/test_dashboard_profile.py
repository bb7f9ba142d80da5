"""Shaping what is on sale: the Profile, Prices and Privacy views."""

from tests.support.wallets import VISITS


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
    jobs = profile["actual"][profile["categories"].index("jobs")]
    assert page.text(".shares tbody tr").startswith(f"jobs {jobs:.1%}")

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


def test_prices_are_previewed_before_they_are_saved(browser, wallet):
    def saved():
        profile = wallet.ask("GET", "/v1/profiles/sample")
        return profile | {"rates": dict(zip(profile["categories"], profile["rates"], strict=True))}

    before = saved()
    page = browser.page("dashboard", "#prices")
    page.fill("Rate for news", "1,15")
    page.see("news: That is not an amount in USD above zero. Write it like 12.50.", ".saving")
    page.fill("Rate for news", "1.15")  # 114 cents, by way of a float
    page.click("Withhold travel")
    change = {"rates": {"news": 115, "travel": "never"}}
    amount = page.run("return document.forms[0].offer.valueAsNumber")
    quote = wallet.ask("POST", "/v1/profiles/sample/quote", {"amount": amount, "preview": change})
    assert f"{quote['face_value']:.0%}" != f"{wallet.quote(amount)['face_value']:.0%}"
    page.see(f"At face value {quote['face_value']:.0%}").see("travel withheld")
    assert saved() == before
    page.click("Save prices")
    page.see("Your prices are saved")
    assert saved()["rates"] == before["rates"] | {"news": 115, "travel": None}

    page.fill("Full price", "0.05")
    page.press("Enter")
    page.see("would give a category away for nothing", "main > [role=alert]")
    page.fill("Full price", "20")
    page.click("Publish each rate")
    page.click("Withhold health")
    page.click("Save prices")
    page.see("Put health on sale?", "dialog")
    assert saved()["rates"]["health"] is None
    page.click("Put on sale")
    page.click("Change currency")
    after = saved()
    assert (after["full_price"], after["publish_rates"]) == (2000, True)
    assert after["rates"]["health"] > 0

    page.fill("Currency code", "eur")
    page.press("Enter")
    page.see("Your full price is now €20.00")
    assert saved()["currency"] == "EUR"


def test_choosing_the_free_profile_and_the_privacy_function(browser, wallet):
    def saved():
        return wallet.ask("GET", "/v1/profiles/sample")

    page = browser.page("dashboard", "#privacy").see("Offer of", ".plot")
    page.run("document.querySelector('[name=offer]').focus()")
    page.press("End")
    page.see(f"Offer of ${saved()['full_price'] / 100:.2f}", ".plot").see("At face value 100%")

    page.click("Everything alike")
    page.click("Use this free profile")
    page.click("Change")
    page.see("Your free profile is changed").see("Offer of", ".plot")
    assert saved()["initial_name"] == "uniform"

    page.click("Squared distance")
    page.click("Use this privacy function")
    page.see("Only Total variation (tv) resists this", "dialog")
    assert saved()["risk"] == "tv"
    page.click("Use sed")
    page.see("Sales now use sed").see("may work out most of your profile", ".notice.warning")
    assert saved()["risk"] == "sed"
