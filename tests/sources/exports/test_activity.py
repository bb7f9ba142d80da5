"""My Activity and YouTube's history, which must read alike as JSON and as HTML."""

import pytest

from louver.errors import Invalid
from louver.sources import Subject
from tests.support.histories import DAY, START
from tests.support.takeouts import Activity, activity_html, activity_json

WATCH = "https://www.youtube.com/watch?v="
VIDEO = Activity("Bread & <butter>", f"{WATCH}abc", "A Baker")
FORWARD = "https://www.google.com/url?q="


@pytest.fixture(params=[activity_json, activity_html])
def write(request):
    return request.param


@pytest.mark.parametrize(
    ("activity", "subject"),
    [
        (VIDEO, Subject("site", "www.youtube.com", "Bread & <butter> - A Baker")),
        (Activity(f"{WATCH}gone", f"{WATCH}gone"), Subject("site", "www.youtube.com", "")),
        (
            Activity("crème brûlée", "https://www.google.fr/search?q=cr%C3%A8me+br%C3%BBl%C3%A9e"),
            Subject("search", "www.google.fr", "crème brûlée"),
        ),
        (
            Activity("chess", "https://www.youtube.com/results?search_query=chess"),
            Subject("search", "www.youtube.com", "chess"),
        ),
        (
            Activity("Headlines", f"{FORWARD}https://bbc.com/news%3Fa%3D1&usg=x"),
            Subject("site", "bbc.com", "Headlines"),
        ),
    ],
)
def test_what_counts(read, write, activity, subject):
    events = read(write(activity))
    assert (events.format, events.skipped, events.notes) == ("takeout", {}, [])
    assert events.subjects == [subject]
    assert events.day.tolist() == [START // DAY]


@pytest.mark.parametrize(
    ("activity", "reason"),
    [
        (Activity("a video that has been removed"), "no_url"),
        (Activity("Buy now", f"{WATCH}ad", "A Shop", "From Google Ads"), "advert"),
        (Activity("Osta nyt", f"{WATCH}ad", detail="Google-mainoksista"), "advert"),
        (Activity("A place", "https://www.google.com/maps/place/x"), "other_product"),
        (Activity("An app", "https://play.google.com/store/apps/details?id=x"), "other_product"),
        (Activity("New tab", f"{FORWARD}chrome://newtab/"), "not_web"),
    ],
)
def test_what_is_skipped(read, write, activity, reason):
    events = read(write(VIDEO, activity))
    assert (len(events.day), events.skipped) == (1, {reason: 1})


@pytest.mark.parametrize("product", ["Assistant", "Assistent", "Asistente", "Google アシスタント"])
def test_a_voice_command_is_not_a_search(read, write, product):
    content = write(Activity("stop", "https://www.google.com/search?q=stop"))
    assert read(content.replace(b"YouTube", product.encode())).skipped == {"other_product": 1}


@pytest.mark.parametrize("wording", ["{} angesehen", "Vous avez regardé {}", "{} を視聴しました"])
def test_the_verb_is_no_part_of_a_title_in_any_language(read, write, wording):
    titles = ["Chess openings", "Sourdough", "Tour of Kyoto", "Bach", "Knots for sailors"]
    videos = [Activity(title, f"{WATCH}{n}", "Channel") for n, title in enumerate(titles)]
    texts = [subject.text for subject in read(write(*videos, wording=wording)).subjects]
    assert texts == [f"{title} - Channel" for title in titles]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_file_that_an_editor_saved_anew(read, write, encoding):
    content = write(Activity("Café", f"{WATCH}abc")).decode().encode(encoding)
    assert read(content).subjects[0].text == "Café"


def test_a_code_page_is_assumed_aloud(read, write):
    content = write(Activity("Café", f"{WATCH}abc")).replace("é".encode(), b"\xe9")
    events = read(content)
    assert events.subjects[0].text == "Café"
    assert "Windows-1252" in events.notes[0]


def test_a_file_that_breaks_off_is_refused(read, write):
    with pytest.raises(Invalid, match="cannot be read") as caught:
        read(write(VIDEO, VIDEO)[:-50])
    assert caught.value.code == "damaged_file"


def test_both_formats_give_one_fingerprint(read):
    as_json, as_html = read(activity_json(VIDEO)), read(activity_html(VIDEO))
    assert as_json.fingerprint.tolist() == as_html.fingerprint.tolist()


def test_a_page_without_a_time_zone_says_so(read):
    events = read(activity_html(VIDEO, stamp="Jan 1, 2026, 11:00:00 PM"))
    assert events.day.tolist() == [START // DAY]
    assert "read as UTC" in events.notes[0]


def test_visits_in_another_calendar_count_without_a_date_and_say_so(read):
    events = read(activity_html(VIDEO, VIDEO, stamp="۱۳ دی ۱۴۰۱، ۹:۰۷:۰۹"))
    assert events.day.tolist() == [0, 0]
    assert "the date of 2 of these visits" in events.notes[0]


def test_a_page_that_was_reformatted(read):
    page = activity_html(VIDEO).replace(b"<a ", b"<a\r\n  ").replace(b"<br>", b"<br />\r\n")
    events = read(page.replace(b'"', b"'") + b"\n<!-- saved -->")
    assert (events.subjects[0].text, events.day.tolist()) == (
        f"{VIDEO.title} - A Baker",
        [START // DAY],
    )
