"""What is behind a category, and the owner's corrections of it."""

from contextlib import closing

import pytest

from louver.errors import Conflict, LouverError, NotFound
from louver.wallet.imports import corrections, importing, items, sources
from louver.wallet.imports.scans import scan
from tests.support.histories import Chromium
from tests.support.wallets import import_visits


@pytest.fixture(autouse=True)
def imported(vault, tmp_path):
    with closing(Chromium(tmp_path / "History")) as history:
        for _ in range(4):
            history.visit("https://www.bbc.com/")
        history.visit("https://www.bbc.com/1", title="Diabetes symptoms and insulin treatment")
        history.visit("https://www.google.com/search?q=diabetes+symptoms")
        history.visit("http://192.168.0.1/")
        history.visit("http://192.168.0.1/")
    return importing.add_scans(vault, [scan(tmp_path / "History")])[0]


def listed(vault, *arguments, **options):
    found = items.show(vault, "browsing", *arguments, **options).items
    return [(item.name, item.category, item.events, item.reason) for item in found]


def test_items_come_weightiest_first_each_with_its_reason(vault):
    assert listed(vault) == [
        ("bbc.com", "news", 4, "name"),
        ("192.168.0.1", "unknown", 2, "none"),
        ("bbc.com", "health", 1, "content"),
        ("google.com", "health", 1, "content"),
    ]


def test_filters_and_pages(vault):
    assert listed(vault, "health") == listed(vault)[2:]
    assert listed(vault, "health", "GOOG") == listed(vault)[3:]
    assert listed(vault, search="%") == []
    assert listed(vault, limit=1, offset=1) == listed(vault)[1:2]
    assert items.show(vault, "browsing", limit=1).total == 4


def test_what_is_ignored_is_not_held_against_the_coverage(vault):
    assert items.coverage(vault, "browsing").coverage == 0.75
    corrections.correct(vault, "browsing", "192.168.0.1", "ignored")
    assert items.coverage(vault, "browsing").coverage == 1
    assert listed(vault, "ignored") == [("192.168.0.1", "ignored", 2, "correction")]


def test_a_correction_moves_a_whole_site_and_can_be_undone(vault):
    before = listed(vault)
    corrections.correct(vault, "browsing", "https://www.BBC.com/pasted", "sports")
    assert [events for _, _, events, _ in listed(vault, "sports")] == [4, 1]
    assert [c.name for c in corrections.undo(vault, "browsing", "bbc.com")] == ["bbc.com"]
    assert (listed(vault), corrections.show_all(vault, "browsing")) == (before, [])


def test_a_correction_of_one_part_leaves_the_sensitive_part_where_it_is(vault):
    corrections.correct(vault, "browsing", "bbc.com", "sports", only="news")
    assert [category for _, category, *_ in listed(vault, search="bbc")] == ["sports", "health"]


def test_a_correction_outlasts_its_source_and_waits_for_a_refresh(vault, imported, tmp_path):
    corrections.correct(vault, "browsing", "bbc.com", "sports")
    sources.forget(vault, imported.source)
    again = import_visits(vault, tmp_path / "new", {"https://bbc.com/": 2})
    assert listed(vault) == [("bbc.com", "sports", 2, "correction")]
    assert (again.edition, again.on_sale) == (1, False)


def test_mistakes_are_named(vault, paper):
    with pytest.raises(NotFound, match="Nothing called"):
        corrections.correct(vault, "browsing", "cnn.com", "news")
    with pytest.raises(NotFound, match="no such correction"):
        corrections.undo(vault, "browsing", "bbc.com")
    with pytest.raises(LouverError, match="helth"):
        corrections.correct(vault, "browsing", "bbc.com", "helth")
    with pytest.raises(LouverError, match="helth"):
        items.show(vault, "browsing", "helth")
    with pytest.raises(Conflict, match="by hand"):
        items.show(vault, paper)
