import pytest

from louver.categories import CATEGORIES, SENSITIVE, Clue, categorise, classify, place
from louver.categories.rules.sites import listing_of, site_of
from tests.categories.scoring import KIND_OF, held_out, on_public_labels, score, targets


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
        ("sport.lemonde.fr", "sports"),
        ("lacuisinedezoe.blogspot.com", "food"),
        ("lacuisinedezoe.tumblr.com", "food"),
        ("www.tumblr.com", "social"),
        ("zorvia-poker.net", "gambling"),
        ("essexsteel.co.uk", "unknown"),
        ("bbc.com.example.org", "unknown"),
        ("amazon.co.jp", "shopping"),
        ("www.amazon.de", "shopping"),
        ("aws.amazon.com", "tech"),
        ("www.irs.gov", "government"),
        ("www.cdc.gov", "health"),
        ("dhhs.zorvia.gov", "health"),
        ("minsalud.zorvia.gob.bo", "health"),
        ("studenthealth.zorvia.edu", "health"),
        ("math.zorvia.edu", "education"),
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


@pytest.mark.parametrize("host", ["amazon.github.io", "amazon.xyz", "notamazon.com"])
def test_a_listed_name_covers_only_national_endings(host):
    assert listing_of(host).category is None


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
        ("www.example.xn--55qx5d.cn", "example.xn--55qx5d.cn"),
    ],
)
def test_a_host_belongs_to_a_site(host, site):
    assert site_of(host) == site


@pytest.mark.parametrize(
    ("search", "category"),
    [
        ("Cheap FLIGHTS to Rome", "travel"),
        ("pizza recipes for diabetes", "health"),
        ("dog arthritis", "pets"),
        ("grapefruit juice with felodipine", "health"),
        ("Rückenschmerzen was tun", "health"),
        ("天気予報", "news"),
        ("", "unknown"),
        ("?!", "unknown"),
    ],
)
def test_searches(search, category):
    assert classify("search", [search]) == [category]


@pytest.mark.parametrize(
    ("descriptor", "category"),
    [
        ("SQ *CAFÉ LUNA#12", "food"),
        ("ACME LTD", "unknown"),
        ("WAL-MART #1234", "shopping"),
        ("WALMART PHARMACY 12", "health"),
        ("SHELL 5744", "autos"),
        ("SHELL BEACH CAFE", "food"),
        ("BOULANGERIE MARTIN", "food"),
        ("BOULANGER 12", "tech"),
        ("STARBUCKSSTORE", "food"),
        ("REAL CANADIAN SUPERST", "food"),
        ("HARBOURSIDE RESTAURA", "food"),
        ("ZORVIA ELECTRIC SUPP", "home"),
        ("ZORVIA AND SONS ART SUPP", "shopping"),
        ("ZORVIA INDUSTRIAL SUPP", "unknown"),
        ("ZORVIA POWER SYSTEMS", "unknown"),
        ("FACEBK *7XK2P9", "unknown"),
    ],
)
def test_merchants(descriptor, category):
    assert classify("merchant", [descriptor]) == [category]


def test_mixed_clues_keep_their_order_and_the_first_rule_wins():
    placed = [
        (Clue("merchant", "ACME LTD", "dog grooming"), "pets"),
        (Clue("site", "espn.com"), "sports"),
        (Clue("merchant", "Starbucks", "dog biscuits"), "food"),
        (Clue("merchant", "Starbucks", code="742"), "pets"),
        (Clue("search", "amazon.com", "asthma"), "health"),
    ]
    assert categorise([clue for clue, _ in placed]) == [category for _, category in placed]


@pytest.mark.parametrize(
    ("host", "title", "category"),
    [
        ("en.wikipedia.org", "Multiple sclerosis - Wikipedia", "health"),
        ("en.wikipedia.org", "Sourdough bread - Wikipedia", "food"),
        ("www.amazon.com", "Amazon.com: Pregnancy test, 3 pack", "health"),
        ("www.amazon.com", "Amazon.com: Tennis balls", "shopping"),
        ("www.bbc.co.uk", "Bank holiday weather", "news"),
        ("mail.google.com", "Your diabetes appointment - Gmail", "unknown"),
        ("zorvia.org", "Puppy training and dog food", "pets"),
    ],
)
def test_a_title_counts_where_it_is_sensitive_or_the_site_says_nothing(host, title, category):
    assert categorise([Clue("site", host, title)]) == [category]


@pytest.mark.parametrize(
    ("clue", "category"),
    [
        (Clue("site", "www.youtube.com", "Easy vegetable soup recipe - YouTube"), "food"),
        (Clue("site", "www.youtube.com", "We tried it again - Premier League"), "sports"),
        (Clue("site", "www.youtube.com", "Living with diabetes - YouTube"), "health"),
        (Clue("site", "www.youtube.com", "YouTube"), "entertainment"),
        (Clue("site", "music.youtube.com", "Chicken soup"), "entertainment"),
        (Clue("post", "x.com", "Our puppy is home from the vet"), "pets"),
        (Clue("post", "x.com", ""), "unknown"),
        (Clue("post", "reddit.com/r/cooking", ""), "food"),
        (Clue("post", "reddit.com/r/cooking", "Meals for my diabetes"), "health"),
        (Clue("merchant", "Amazon orders", "Dry dog food, 5 lb", "product"), "pets"),
        (Clue("merchant", "Amazon orders", "Pregnancy test", "product"), "health"),
        (Clue("merchant", "Amazon orders", "", "product"), "shopping"),
    ],
)
def test_videos_posts_and_products_go_by_their_words(clue, category):
    assert categorise([clue]) == [category]


@pytest.mark.parametrize(
    ("name", "memo", "category"),
    [
        ("QZVX LTD", "Visa debit card payment", "unknown"),
        ("QZVX LTD", "Sparkasse Kartenzahlung", "unknown"),
        ("QZVX LTD", "Bank account debit, balance", "unknown"),
        ("PAYPAL", "dog grooming", "pets"),
        ("LUNA BAKERY", "Credit card purchase", "food"),
        ("QZVX LTD", "Life insurance premium", "finance"),
        ("QZVX INSURANCE", "Direct debit", "finance"),
    ],
)
def test_how_a_payment_was_made_is_no_evidence_of_finance(name, memo, category):
    assert categorise([Clue("merchant", name, memo)]) == [category]


@pytest.mark.parametrize("title", ["", "Home", "Welcome to our site"])
@pytest.mark.parametrize(
    "host",
    ["zorviasyndication.com", "syndication.twitter.com", "afterbabel.com", "zorvia-essex.org"],
)
def test_a_fragment_of_a_name_is_not_sensitive(host, title):
    assert categorise([Clue("site", host, title)])[0] not in SENSITIVE


def test_what_may_be_sensitive_is_unknown_and_marked():
    [placed] = place([Clue("search", "", "naked celebrities")])
    assert (placed.category, placed.suspected) == ("unknown", "adult")


@pytest.mark.parametrize("text", ["Good morning everyone", "Thanks so much", "I agree with this"])
def test_small_talk_is_unknown_and_not_marked(text):
    [placed] = place([Clue("post", "x.com", text)])
    assert (placed.category, placed.suspected) == ("unknown", "")


def test_a_vague_word_in_a_name_only_raises_a_doubt():
    vague, clear = place(
        [Clue("site", "zorvia-freedom.org"), Clue("site", "zorviahumanrights.org")]
    )
    assert (vague.category, vague.suspected, clear.category) == ("unknown", "politics", "politics")


def test_no_clue_affects_another():
    titles = ["", "Asthma symptoms", "Soup recipe", "Cheap flights", "Page 2"]
    hosts = ["zorvia.org", "zorvia-poker.net", "bbc.com", "youtube.com", "en.wikipedia.org"]
    clues = [Clue("site", host, title) for host in hosts for title in titles]
    assert place(clues) == [place([clue])[0] for clue in clues]


@pytest.mark.parametrize("kind", ["site", "search", "merchant"])
def test_our_held_out_rows_do_not_get_worse(kind):
    found = score(kind, held_out(kind))
    assert found.right >= 0.65
    assert found.precision >= 0.85
    assert found.false_alarms <= 0.02
    assert found.for_sale == 0


@pytest.mark.parametrize("name", KIND_OF)
def test_the_targets_on_public_labels(shared, name):
    found = targets(name, on_public_labels(shared / "labels", name))
    assert [(asked, share) for asked, share, is_met in found if not is_met] == []
