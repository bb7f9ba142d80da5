"""Adding withheld activity to a real history changes no release, wherever that activity lands."""

import random
from contextlib import closing
from urllib.parse import quote_plus

import pytest

from louver.categories import SENSITIVE
from louver.wallet.imports import editions, importing, items
from louver.wallet.imports.scans import scan
from louver.wallet.profiles import profiles, rates
from tests.support.histories import START, Chromium
from tests.support.wallets import Buyer, new_vault

TITLES = {
    "food": ["Easy vegetable soup recipe", "How to bake sourdough bread", "Chicken curry recipe"],
    "travel": ["Cheap flights to Rome", "Best hotels in Lisbon", "Airline baggage allowance"],
    "autos": ["How to change car brake pads", "Used Toyota Corolla for sale"],
    "sports": ["Football league match highlights", "Tennis rankings"],
    "health": ["Asthma symptoms", "Diabetes symptoms and insulin treatment"],
    "religion": ["Sunday sermon and Bible prayer"],
    "politics": ["Democrats and Republicans in the Senate election"],
    "adult": ["Free porn videos"],
    "gambling": ["Online casino roulette and poker"],
    "dating": ["Best online dating sites for singles"],
}
ORDINARY = [category for category in TITLES if category not in SENSITIVE]
# Where a page's title decides, and where only a sensitive title does.
BY_TITLE = ["zorvia.org", "www.quelmo.net", "a.quelmo.net", "en.wikipedia.org", "www.youtube.com"]
BY_NAME = ["www.bbc.co.uk", "www.amazon.com", "www.zoesrecipes.com", "mail.google.com"]


@pytest.fixture
def vault(tmp_path):
    with new_vault(tmp_path / "home") as opened:
        yield opened


def pages(chance, categories, hosts, count):
    for _ in range(count):
        title = chance.choice(TITLES[chance.choice(categories)])
        if host := chance.choice([*hosts, None]):
            yield f"https://{host}/{chance.getrandbits(32)}", title
        else:
            yield f"https://www.google.com/search?q={quote_plus(title)}", title


def import_pages(vault, path, name, visits):
    with closing(Chromium(path)) as history:
        for hour, (url, title) in enumerate(visits):
            history.visit(url, START + 3600 * hour, title=title)
    importing.add_scans(vault, [scan(path)], name)


def withhold(vault, name, category):
    rates.change(vault, name, rates.RateChange(rates={category: "never"}))


def sold(vault, name):
    """Releases at three prices, and the weights behind them, which rounding cannot hide."""
    buyer = Buyer(vault, f"https://{name}.example", name)
    with vault.read() as db:
        weights = {c.name: c.weight for c in profiles.load(db, name).on_sale}
    return weights, [buyer.buy(amount).apparent for amount in (30, 400, 5000)]


@pytest.mark.parametrize("seed", range(4))
def test_sensitive_visits_change_no_release(vault, tmp_path, seed):
    chance = random.Random(seed)
    usual = list(pages(chance, ORDINARY, BY_TITLE + BY_NAME, 150))
    more = list(pages(chance, sorted(SENSITIVE), BY_TITLE + BY_NAME, 300))
    import_pages(vault, tmp_path / "a", "without", usual)
    import_pages(vault, tmp_path / "b", "with", usual + more)
    found = {share.category: share.events for share in items.coverage(vault, "with").categories}
    assert sum(found[category] for category in SENSITIVE) > 200
    assert sold(vault, "with") == sold(vault, "without")


@pytest.mark.parametrize("withheld", ORDINARY)
def test_a_category_that_is_withheld_after_the_import_leaves_no_trace(vault, tmp_path, withheld):
    chance = random.Random(withheld)
    usual = list(pages(chance, ORDINARY, BY_TITLE + BY_NAME, 150))
    more = list(pages(chance, [withheld], BY_TITLE, 300))
    for name, visits in (("without", usual), ("with", usual + more)):
        import_pages(vault, tmp_path / name, name, visits)
        withhold(vault, name, withheld)
        with vault.read() as db:
            assert editions.is_current(db, profiles.load(db, name))
    assert sold(vault, "with") == sold(vault, "without")


def test_one_page_on_asthma_leaves_a_recipe_site_in_food(vault, tmp_path):
    titles = [*TITLES["food"] * 20, "Asthma symptoms"]
    visits = [(f"https://zorvia.org/{n}", title) for n, title in enumerate(titles)]
    import_pages(vault, tmp_path / "History", "browsing", visits)
    found = [(item.category, item.events) for item in items.show(vault, "browsing").items]
    assert found == [("food", 60), ("health", 1)]
