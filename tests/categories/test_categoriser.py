import pytest

from louver.categories import CATEGORIES, SENSITIVE, Clue, categorise, classify, lists
from louver.categories.sites import site_of


def test_the_taxonomy():
    assert len(set(CATEGORIES)) == 24
    assert {"health", "religion", "politics", "adult", "gambling", "dating"} == SENSITIVE
    assert set(CATEGORIES[-6:]) == SENSITIVE


@pytest.mark.parametrize(
    ("site", "category"),
    [
        ("bbc.co.uk", "news"),
        ("  HTTPS://www.BBC.co.uk.:443/news?from=webmd.com\r", "news"),
        ("bbc.com/go?to=https://webmd.com", "news"),
        ("notbbc.com", "unknown"),
        ("bbc.com.example.org", "unknown"),
        ("amazon.co.jp", "shopping"),
        ("www.amazon.de", "shopping"),
        ("aws.amazon.com", "tech"),
        ("amazon.github.io", "unknown"),
        ("amazon.xyz", "unknown"),
        ("www.irs.gov", "government"),
        ("www.cdc.gov", "health"),
        ("www.google.com", "unknown"),
        ("news.google.com", "news"),
        ("127.0.0.1:8080", "unknown"),
        ("adult", "unknown"),
        ("http://[", "unknown"),
        ("é..", "unknown"),
        ("", "unknown"),
    ],
)
def test_sites(site, category):
    assert classify("site", [site]) == [category]


@pytest.mark.parametrize(
    ("host", "site"),
    [
        ("www.bbc.co.uk", "bbc.co.uk"),
        ("my-account.shop.example.com", "example.com"),
        ("eu.news.google.com", "news.google.com"),
        ("portal.ox.ac.uk", "ox.ac.uk"),
        ("www.amazon.de", "amazon.de"),
        ("192.168.1.1", "192.168.1.1"),
        ("localhost", "localhost"),
    ],
)
def test_a_host_belongs_to_a_site(host, site):
    assert site_of(host) == site


def test_searches_and_merchants_go_by_whole_words():
    searches = ["Cheap FLIGHTS to Rome", "carpet scatter", "", "pizza recipes for diabetes"]
    assert classify("search", searches) == ["travel", "unknown", "unknown", "health"]
    assert classify("merchant", ["SQ *CAFÉ LUNA#12", "ACME LTD"]) == ["food", "unknown"]


def test_mixed_clues_keep_their_order_and_the_first_rule_wins():
    clues = [
        Clue("merchant", "ACME LTD", "dog grooming"),
        Clue("site", "espn.com"),
        Clue("merchant", "Corner Bakery", "dog biscuits"),
        Clue("search", "amazon.com", "asthma"),
    ]
    assert categorise(clues) == ["pets", "sports", "food", "health"]


@pytest.mark.parametrize("kind", ["site", "search"])
def test_each_list_covers_every_category_and_each_entry_can_match(kind):
    entries = lists.load("sites" if kind == "site" else "keywords")
    assert set(entries.values()) >= set(CATEGORIES)
    texts = [f"www.{entry}".replace("*", "de") for entry in entries]
    assert classify(kind, texts) == list(entries.values())


@pytest.mark.parametrize(
    ("text", "fault"),
    [("[nwes] a", "not a category"), ("a", "before any"), ("[news] a\n[tech] a", "twice")],
)
def test_a_slip_in_a_list_is_refused(text, fault):
    with pytest.raises(ValueError, match=fault):
        lists.parse(text)
