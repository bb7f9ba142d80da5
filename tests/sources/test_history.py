from contextlib import closing
from datetime import date, timedelta

import pytest

from louver import sources
from louver.sources import Subject
from tests.support.histories import DAY, START, Chromium, Firefox, chromium_history, firefox_history

BBC = "https://www.bbc.com/news"


def hosts(events):
    return [events.subjects[index].name for index in events.subject]


def fingerprints(events):
    return {tuple(row) for row in events.fingerprint.tolist()}


@pytest.fixture(params=[Chromium, Firefox])
def browser(request):
    return request.param


@pytest.fixture
def path(tmp_path):
    return tmp_path / "history"


def test_a_visit_has_its_host_title_and_day(browser, path):
    with closing(browser(path)) as history:
        history.visit(BBC, START, title="Headlines")
        history.visit(BBC, START + DAY // 2)
    events = sources.read(path)
    assert (events.format, events.kind) == (browser.__name__.lower(), "browsing")
    assert events.subjects == [Subject("site", "www.bbc.com", "Headlines")]
    days = [date(1970, 1, 1) + timedelta(day) for day in events.day.tolist()]
    assert days == [date(2026, 1, 1), date(2026, 1, 2)]
    assert events.weight.tolist() == [1, 1]


def test_firefox_on_android_counts_in_milliseconds(path):
    with closing(Firefox(path)) as history:
        history.visit(BBC)
        history.db.execute("UPDATE moz_historyvisits SET visit_date = ?", (START * 1000,))
    assert sources.read(path).day.tolist() == [START // DAY]


@pytest.mark.parametrize(
    ("transition", "skipped"),
    [
        (0x3000_0001, {}),  # typed
        (0x3000_0003, {"subframe": 1}),
        (0x3000_0004, {"subframe": 1}),
        (0x1000_0000, {"redirect": 1}),  # starts a chain, and goes on
        (0x4000_0000, {"redirect": 1}),
        (0x8000_0000, {"redirect": 1}),
        (0x8000_0000 - 2**32, {"redirect": 1}),  # as builds with signed 32 bits store it
        (0xA000_0000, {}),  # where a redirect ended
        (0xA000_0000 - 2**32, {}),
        (0, {}),  # in no chain, as other programs write it
    ],
)
def test_chromium_transitions(path, transition, skipped):
    with closing(Chromium(path)) as history:
        history.visit(BBC, transition=transition)
    events = sources.read(path)
    assert events.skipped == skipped
    assert hosts(events) == ([] if skipped else ["www.bbc.com"])


def test_firefox_counts_where_redirects_end_and_no_frames(path):
    with closing(Firefox(path)) as history:
        page = history.visit("https://page.example/")
        first = history.visit("https://first.example/", from_visit=page)
        second = history.visit("https://second.example/", visit_type=5, from_visit=first)
        history.visit("https://end.example/", visit_type=6, from_visit=second)
        history.visit("https://embedded.example/", visit_type=4)
        history.visit("https://framed.example/", visit_type=8)
    events = sources.read(path)
    assert hosts(events) == ["page.example", "end.example"]
    assert events.skipped == {"redirect": 2, "subframe": 2}


@pytest.mark.parametrize(
    ("url", "host"),
    [
        ("HTTP://WWW.Example.COM.:8080/a", "www.example.com"),
        ("https://name:secret@example.com", "example.com"),
        ("https://bbc.com@example.com/", "example.com"),
        ("https://example.com/@bbc.com", "example.com"),
        ("https://example.com?to=a@bbc.com", "example.com"),
        ("http://[::1]:80/", "::1"),
        ("file:///home/me/notes.txt", None),
        ("chrome://settings/", None),
        ("moz-extension://1234/page.html", None),
        ("about:blank", None),
        ("blob:https://example.com/1234", None),
        ("https:///", None),
        ("https://\x1b[2J/", None),
        ("", None),
    ],
)
def test_only_web_urls_count(path, url, host):
    events = sources.read(chromium_history(path, {url: 2}))
    assert hosts(events) == ([host] * 2 if host else [])
    assert events.skipped == ({} if host else {"not_web": 2})


def test_pages_without_visits_and_visits_without_pages(browser, path):
    with closing(browser(path)) as history:
        history.page("https://bookmark.example/", "Never opened")
        history.visit("https://deleted.example/")
        history.visit(None)
        history.db.execute(f"DELETE FROM {history.pages} WHERE url LIKE '%deleted%'")
    events = sources.read(path)
    assert (events.subjects, events.skipped) == ([], {"no_url": 2})


def test_broken_titles_and_dates_still_count(path):
    with closing(Firefox(path)) as history:
        history.visit(BBC)
        history.db.execute("UPDATE moz_places SET title = CAST(x'4e657773e282' AS TEXT)")
        history.db.executemany(
            "INSERT INTO moz_historyvisits (place_id, visit_date) VALUES (1, ?)",
            [(None,), ("soon",), (-(2**63),), (2**63 - 1,), (1e300,)],
        )
    events = sources.read(path)
    assert events.subjects[0].text == "News\ufffd"
    assert len(fingerprints(events)) == 6
    assert 0 <= events.day.min() <= events.day.max() <= (date.max - date(1970, 1, 1)).days


def test_a_visit_has_one_fingerprint_in_any_browser(tmp_path):
    chromium = sources.read(chromium_history(tmp_path / "a", {"https://a.example/": 1, BBC: 3}))
    firefox = sources.read(firefox_history(tmp_path / "b", {BBC: 2, f"{BBC}/world": 1}))
    assert len(fingerprints(chromium) & fingerprints(firefox)) == 2


@pytest.mark.parametrize(
    ("first", "second", "seconds", "skipped"),
    [
        (("/a", "A"), ("/a", "A"), 300, {"reload": 1}),
        (("/a", "A"), ("/a#part", "A"), 60, {"rewrite": 1}),
        (("/a?utm=1", ""), ("/a", "A"), 1, {"rewrite": 1}),
        (("/map/@1,2,3z", "Map"), ("/map/@1,5,3z", "Map"), 60, {"rewrite": 1}),
        (("/", "Shop"), ("/en", "Shop"), 0, {"rewrite": 1}),
        (("/watch?v=a", "A"), ("/watch?v=a&t=9", "(1) A"), 60, {"rewrite": 1}),
        (("/watch?v=a", "YouTube"), ("/watch?v=b", "YouTube"), 0, {}),
        (("/item?id=1", "One"), ("/item?id=2", "Two"), 0, {}),
        (("/item?id=1", ""), ("/item?id=2", ""), 60, {}),
        (("/cards", "Bank"), ("/loans", "Bank"), 60, {}),
        (("/#/cards", "Bank"), ("/#/loans", "Bank"), 60, {}),
    ],
)
def test_a_page_that_leads_to_itself_is_one_visit(
    tmp_path, browser, first, second, seconds, skipped
):
    with closing(browser(tmp_path / "history")) as history:
        parent = history.visit(f"https://youtube.com{first[0]}", title=first[1])
        history.visit(BBC)  # in another tab
        url = f"https://youtube.com{second[0]}"
        history.visit(url, START + seconds, title=second[1], from_visit=parent)
    assert sources.read(tmp_path / "history").skipped == skipped


def test_a_page_that_redirects_to_itself_still_counts(tmp_path):
    with closing(Chromium(tmp_path / "History")) as history:
        start = history.visit(BBC, transition=0x1000_0000)
        history.visit(BBC, transition=0xA000_0000, from_visit=start)
    events = sources.read(tmp_path / "History")
    assert (len(events.day), events.skipped) == (1, {"redirect": 1})


def test_a_reload_by_hand(tmp_path, browser):
    with closing(browser(tmp_path / "history")) as history:
        history.visit(BBC)
        history.visit(BBC, START + 600, 0x3000_0008 if browser is Chromium else 9)
    assert sources.read(tmp_path / "history").skipped == {"reload": 1}
