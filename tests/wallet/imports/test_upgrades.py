"""Better lists reach what an older release stored."""

import pytest

from louver.categories import Clue, Placement, place
from louver.categories.rules.upgrading import better
from louver.wallet.imports import corrections, editions, item_table, items, upgrades
from louver.wallet.profiles import profiles
from tests.support.wallets import import_visits

# What an older release made of each site.
THEN = {"espn.com": "unknown", "booking.com": "food", "webmd.com": "tech", "github.com": "unknown"}


@pytest.fixture
def old(vault, tmp_path):
    import_visits(vault, tmp_path / "History", {f"https://{site}/": 3 for site in THEN})
    with vault.transaction() as db:
        items = item_table.by_id(db, "browsing")
        then = {id_: Placement(THEN[item.name], "old") for id_, item in items.items()}
        item_table.set_placements(db, then)
    editions.refresh(vault, "browsing")
    return vault


def placed(vault):
    return {item.name: item.category for item in items.show(vault, "browsing").items}


def edition(vault):
    with vault.read() as db:
        return profiles.load(db, "browsing")


def test_items_move_but_corrections_and_the_edition_stand(old, tmp_path):
    corrections.correct(old, "browsing", "espn.com", "games", only="unknown")
    corrections.correct(old, "browsing", "github.com", "jobs")
    before = edition(old)
    upgrades.place_again(old)
    now = {
        "espn.com": "games",
        "booking.com": "travel",
        "webmd.com": "health",
        "github.com": "jobs",
    }
    assert (placed(old), edition(old)) == (now, before)

    again = import_visits(old, tmp_path / "History", {f"https://{site}/": 3 for site in THEN})
    assert (placed(old), again.added, again.on_sale) == (now, 0, False)


def test_it_runs_once_for_each_version_of_the_lists(old, monkeypatch):
    upgrades.place_again(old)
    with old.transaction() as db:
        ids = item_table.by_id(db, "browsing")
        item_table.set_placements(db, dict.fromkeys(ids, Placement("pets", "name")))
    upgrades.place_again(old)
    assert set(placed(old).values()) == {"pets"}
    monkeypatch.setattr(upgrades.lists, "digest", lambda: "the next release")
    upgrades.place_again(old)
    assert placed(old)["espn.com"] == "sports"


@pytest.mark.parametrize(
    ("kind", "name", "stored", "category"),
    [
        ("site", "bbc.com", Placement("health", "old"), "health"),
        ("site", "bbc.com", Placement("health", "content"), "health"),
        ("site", "bbc.com", Placement("unknown", "content", "health"), "unknown"),
        ("site", "bbc.com", Placement("food", "guess"), "news"),
        ("site", "wikipedia.org", Placement("food", "old"), "food"),
        ("site", "youtube.com", Placement("food", "content"), "food"),
        ("site", "doubleclick.net", Placement("politics", "old"), "unknown"),
        ("site", "zorvia.org", Placement("food", "old"), "food"),
        ("site", "zorvia-poker.net", Placement("games", "old"), "gambling"),
        ("merchant", "STARBUCKS", Placement("unknown", "old"), "food"),
        ("merchant", "STARBUCKS", Placement("pets", "content"), "pets"),
        ("merchant", "ACME LTD", Placement("finance", "old"), "unknown"),
        ("merchant", "ACME INSURANCE", Placement("finance", "old"), "finance"),
    ],
)
def test_only_what_a_name_decided_moves(kind, name, stored, category):
    [by_name] = place([clue := Clue(kind, name)])
    assert better(clue, stored, by_name, was_listed=False).category == category


def test_a_section_of_a_site_that_was_listed_keeps_its_subject():
    [by_name] = place([clue := Clue("site", "lemonde.fr")])
    assert better(clue, Placement("sports", "old"), by_name, was_listed=True).category == "sports"
