"""Guessed sites, tools, and the list of what the owner should look at."""

from contextlib import closing

import pytest

from louver.wallet.imports import corrections, importing, items, review
from louver.wallet.imports.scans import scan
from tests.support.histories import START, Chromium

PAGES = [
    *[("zorvia.org", "Easy vegetable soup recipe")] * 9,
    *[("zorvia.org", "Cheap flights to Rome")] * 2,
    ("zorvia.org", "How to change car brake pads"),
    ("zorvia.org", "Asthma symptoms"),
    *[("qzvx.net", "")] * 6,
    *[("zorviasyndication.com", "")] * 5,
    *[("mail.google.com", "Inbox")] * 4,
    *[("www.bbc.com", "")] * 12,
]


@pytest.fixture(autouse=True)
def imported(vault, tmp_path):
    with closing(Chromium(tmp_path / "History")) as history:
        for hour, (host, title) in enumerate(PAGES):
            history.visit(f"https://{host}/{hour}", START + 3600 * hour, title=title)
    return importing.add_scans(vault, [scan(tmp_path / "History")])[0]


def counts(vault):
    return {s.category: s.events for s in items.coverage(vault, "browsing").categories if s.events}


def test_a_guessed_sites_ordinary_pages_count_in_one_category(vault, imported):
    assert counts(vault) == {"food": 12, "news": 12, "health": 1, "unknown": 11}
    assert imported.file.categories["food"] == 12
    listed = items.show(vault, "browsing", "food").items
    assert [(item.original, item.events) for item in listed] == [
        ("food", 9),
        ("travel", 2),
        ("autos", 1),
    ]


def test_tools_are_reported_apart_and_do_not_lower_the_coverage(vault, imported):
    found = items.coverage(vault, "browsing")
    assert (found.tools.events, found.coverage) == (4, 25 / 36)
    assert imported.file.categories["unknown"] == 15
    [tool] = items.show(vault, "browsing", "tool").items
    assert (tool.category, tool.events) == ("unknown", 4)


def test_the_review_has_the_heaviest_first_with_reasons_and_likely_categories(vault):
    found = review.show(vault, "browsing").items
    assert [(one.name, one.reason, one.category, one.events) for one in found] == [
        ("zorvia.org", "guessed", "food", 12),
        ("qzvx.net", "unknown", "unknown", 6),
        ("zorviasyndication.com", "sensitive", "unknown", 5),
    ]
    assert (found[0].likely, found[2].likely[0]) == (["food", "travel", "autos"], "politics")
    assert (review.show(vault, "browsing", 1).total, found[:1]) == (
        3,
        review.show(vault, "browsing", 1).items,
    )


def test_one_correction_settles_an_item_and_leaves_its_sensitive_pages_alone(vault):
    for one in review.show(vault, "browsing").items:
        corrections.correct(vault, "browsing", one.name, "home", kind=one.kind, only=one.only)
    assert counts(vault) == {"home": 23, "news": 12, "health": 1}
    assert review.show(vault, "browsing").total == 0


def test_a_guessed_site_that_is_mostly_sensitive_is_marked(vault):
    corrections.correct(vault, "browsing", "zorvia.org", "health", only="food")
    one = next(one for one in review.show(vault, "browsing").items if one.name == "zorvia.org")
    assert (one.reason, one.events, one.likely[0]) == ("sensitive", 3, "health")
