"""Chrome's and Safari's lists of visits, and Google's old lists of searches and videos."""

import json
import plistlib

import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources import Subject
from tests.support.histories import DAY, START, Safari, chromium_history
from tests.support.takeouts import chrome_json

BBC = "https://www.bbc.com/news"
VISIT = {"url": BBC, "title": "News", "time_usec": START * 10**6}
NEWS = Subject("site", "www.bbc.com", "News")
TABS = [{"tab_node_id": 1, "tab": {"navigation": [{"virtual_url": BBC}]}}] * 1000


def dump(value):
    return json.dumps(value).encode()


@pytest.mark.parametrize(
    ("layout", "format"),
    [
        ({"Browser History": [VISIT]}, "takeout"),
        ({"Session": TABS, "Browser History": [VISIT]}, "takeout"),
        ({"Browserverlauf": [VISIT | {"time_usec": str(START * 10**6)}]}, "takeout"),
        ([VISIT], "takeout"),
        ({"metadata": {"browser_name": "Safari"}, "history": [VISIT]}, "safari"),
    ],
)
def test_layouts(read, layout, format):
    events = read(dump(layout))
    assert (events.format, events.subjects, events.day.tolist()) == (format, [NEWS], [START // DAY])


def test_every_record_is_counted_or_skipped(read):
    changes = [
        {"page_transition": "AUTO_SUBFRAME"},
        {"destination_url": f"{BBC}/world"},
        {"url": None},
        {"url": "chrome://newtab/"},
        {"title": None, "time_usec": None},
        {"page_transition_qualifier": "CLIENT_REDIRECT"},  # which ordinary visits have
    ]
    events = read(dump({"Browser History": [VISIT | change for change in changes]}))
    assert events.skipped == {"subframe": 1, "redirect": 1, "no_url": 1, "not_web": 1}
    assert events.day.tolist() == [0, START // DAY]


def test_an_account_that_syncs_no_history(read):
    events = read(chrome_json())
    assert (events.format, len(events.day), events.skipped) == ("takeout", 0, {})


@pytest.mark.parametrize("broken", [rb"\ud83d", b"\xf0\x9f"])
def test_a_title_that_was_cut_within_a_character(read, broken):
    content = chrome_json((BBC, "News CUT")).replace(b"CUT", broken)
    assert read(content).subjects[0].text.startswith("News ")


def test_a_visit_is_the_same_in_the_browser_and_in_its_export(read, tmp_path):
    exported = read(chrome_json((BBC, "News"), (BBC, "News")))
    local = sources.read(chromium_history(tmp_path / "History", {BBC: 2}))
    assert exported.fingerprint.tolist() == local.fingerprint.tolist()


def test_deep_nesting_is_refused(read):
    with pytest.raises(Invalid, match="nested too deeply"):
        read(b'{"Browser History": [{"more": ' + b"[" * 1_000_000)


def test_the_old_archive_of_searches(read):
    query = {"query_text": "flu & fever", "id": [{"timestamp_usec": str(START * 10**6)}]}
    events = read(dump({"event": [{"query": query}]}))
    assert events.subjects == [Subject("search", "www.google.com", "flu & fever")]
    assert events.day.tolist() == [START // DAY]


def test_the_old_playlist_of_watched_videos_but_no_other(read):
    video = {"title": "Bach", "publishedAt": "2026-01-01T12:00:00Z", "resourceId": {"videoId": "a"}}
    events = read(dump([{"snippet": video | {"playlistId": "HL"}}]))
    assert events.subjects == [Subject("site", "www.youtube.com", "Bach")]
    assert events.day.tolist() == [START // DAY]
    with pytest.raises(Invalid):
        read(dump([{"snippet": video | {"playlistId": "LL"}}]))


@pytest.mark.parametrize("form", [plistlib.FMT_XML, plistlib.FMT_BINARY])
def test_old_safaris_property_list(read, form):
    page = {"": BBC, "title": "News", "lastVisitedDate": str(Safari.time(START))}
    events = read(plistlib.dumps({"WebHistoryDates": [page]}, fmt=form))
    assert (events.format, events.subjects) == ("safari", [NEWS])
    assert events.day.tolist() == [START // DAY]
