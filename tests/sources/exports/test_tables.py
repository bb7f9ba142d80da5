import json
import plistlib

import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources import Options, Subject, limits
from tests.support import takeouts
from tests.support.histories import START, Chromium

URL = "https://bbc.com/"
ISO = "2026-01-01T12:00:00.120Z"


def visits(events):
    assert (events.format, events.kind) == ("table", "browsing")
    subjects = (events.subjects[index] for index in events.subject)
    return list(zip(subjects, events.moments.time.tolist(), strict=True))


def watched(**data):
    return {"timestamp": ISO, "duration": 30.5, "data": data}


FORMS = {
    "Edge": f"\ufeffDateTime,NavigatedToUrl,PageTitle\r\n{ISO},{URL},News\r\n",
    "a duration": f"url,title,visit_time,visit_duration\n{URL},News,{ISO},12.42",
    "the urls table": (
        "id,url,title,visit_count,typed_count,last_visit_time,hidden\n"
        f"1,{URL},News,1,0,{Chromium.time(START)},0"
    ),
    "date and time apart": (
        "order,id,date,time,title,url,visitCount,typedCount,transition\n"
        f"0,7,1/1/2026,12:00:00,News,{URL},40,0,link"
    ),
    "a title and a referrer": (
        f"Visits\n\nReferrer;Titel;Adresse;Datum\nhttps://a.example/;News;{URL};01.01.26 12:00"
    ),
    "no headings": f"{URL}\tU{START}\t{START}000\tNews",
    "a marked Unix time": f"{URL}\tU{START}000.25\t805306368\tNews",
    "NirSoft's text": (
        f"{'=' * 50}\r\nURL         : {URL}\r\nTitle       : News\r\n"
        f"Visit Time  : 1/1/2026 12:00:00 PM\r\nVisit Count : 9\r\n{'=' * 50}\r\n\r\n"
    ),
    "NirSoft's XML": (
        f'<?xml version="1.0" ?>\r\n<browsing_history_items>\r\n<item>\r\n<url>{URL}</url>'
        "<title>N&#101;ws</title><visit_time>1/1/2026 12:00:00 PM</visit_time></item>"
    ),
    "only the host": f"domain,title,time\nbbc.com,News,{START}",
    "an extension": json.dumps(
        [
            {
                "lastVisitTime": "1/1/2026, 1:00:00 PM",
                "lastVisitTimeTimestamp": START * 1000 + 0.5,
                "title": "News",
                "url": URL,
            }
        ]
    ),
    "the visit before the page's last": json.dumps(
        {"items": [{"lastVisitTime": START + 99, "visitTime": START, "title": "News", "url": URL}]}
    ),
    "ActivityWatch": json.dumps(
        {
            "buckets": {
                "window": {"events": [watched(app="Editor", title="a" * 70_000)]},
                "web": {"events": [watched(url=URL, title="News", incognito=False)]},
            }
        }
    ),
    "a record a line": f'{{"url": "{URL}", "title": "News", "dt": {START}}}\n{{"url": ""}}\n',
    "rows in JSON": json.dumps([["url", "title", "time"], [URL, "News", START]]),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_forms(read, form, encoding):
    text = FORMS[form] if encoding == "utf-8" else FORMS[form].removeprefix("\ufeff")
    assert visits(read(text.encode(encoding))) == [(Subject("site", "bbc.com", "News"), START)]


@pytest.mark.parametrize(
    ("stamp", "note"),
    [
        *((str(START * 10**digits), "") for digits in (0, 3, 6, 9)),
        (str(START - 978_307_200 + 0.25), ""),
        ("2026-01-01T13:00:00+01:00", ""),
        ("2026-01-01 12:00:00 UTC", ""),
        ("Thu Jan 01 2026 07:00:00 GMT-0500 (Eastern Standard Time)", ""),
        ("1 Jan 2026, 17:30:00 IST", "several meanings"),
        ("2026-01-01 12:00:00", "no time zone"),
        ("46023.5", "no time zone"),
        ("1/1/2026, 12:00:00.5 PM", "month first"),
        ("01/01/2026 12:00", "day first"),
    ],
)
def test_times(read, stamp, note):
    events = read(f'url,time\n{URL},"{stamp}"'.encode())
    assert visits(events)[0][1] == START
    assert note in events.notes[0] if note else not events.notes


def test_options_are_obeyed(tmp_path):
    (tmp_path / "a").write_bytes(f"url,title,time\n{URL},Новости,01/02/2026 12:00".encode("cp1251"))
    events = sources.read(tmp_path / "a", Options(date_order="mdy", encoding="cp1251"))
    assert visits(events) == [(Subject("site", "bbc.com", "Новости"), START + 86_400)]


def test_a_count_matters_only_with_one_row_for_each_page(read):
    def table(*rows):
        lines = (f"{URL}{page},{START + n},{count}" for n, (page, count) in enumerate(rows))
        return read("\n".join(["url,time,visit_count", *lines]).encode())

    by_page = table(("a", 7), ("b", 2), ("c", 0))
    assert (len(by_page.day), by_page.skipped) == (9, {"not_visited": 1})
    assert "only the last visit" in by_page.notes[0]
    assert len(table(("a", 7), ("a", 7), ("b", 2)).day) == 3
    assert "counts was not used" in table(("a", 7), ("a", 3)).notes[0]
    assert len(table(("a", '"1,200"'), ("b", "1.200"), ("c", "3.0")).day) == 2403
    with pytest.raises(Invalid, match="counts add up"):
        table(("a", limits.MAX_COUNTED_VISITS + 2))


def test_safari_counts_too(read):
    page = {"url": URL, "time_usec": START * 10**6, "visit_count": 97}
    assert len(read(json.dumps({"history": [page]}).encode()).day) == 97
    old = {"": URL, "lastVisitedDate": "788961600.5", "visitCount": 5}
    assert len(read(plistlib.dumps({"WebHistoryDates": [old]})).day) == 5


def test_what_is_skipped(read):
    kinds = ("link", "reload", "auto_subframe", 0x3000_0003)
    records = [watched(url=URL) | {"transition": kind} for kind in kinds]
    records += [watched(url="about:blank"), watched(url=URL, incognito=True)]
    skipped = read(json.dumps(records).encode()).skipped
    assert skipped == {"reload": 1, "subframe": 2, "not_web": 1, "private": 1}


def test_a_statement_with_links_is_still_a_statement(read):
    text = f"Date,Description,Amount,Receipt\n2026-01-02,Corner Bakery,-3.50,{URL}"
    assert read(text.encode()).kind == "spending"


@pytest.mark.parametrize(
    "text",
    [
        f"url,username,password,timeCreated\n{URL},a,b,{START}000",
        f"url,title\n{URL},News",
        json.dumps([{"url": URL, "stars": 12345}]),
    ],
)
def test_other_tables_are_refused(read, text):
    with pytest.raises(Invalid):
        read(text.encode())


def test_in_an_archive_only_a_table_that_is_called_a_history_is_read(tmp_path):
    files = dict.fromkeys(["BrowserHistory.csv", "bookmarks.csv"], FORMS["Edge"].encode())
    events = sources.read(takeouts.write_zip(tmp_path / "a", files))
    assert (len(visits(events)), events.skipped) == (1, {})


def test_a_dump_of_the_urls_table_without_headings_keeps_its_counts(read):
    assert len(read(f"1|{URL}|News|3|0|{Chromium.time(START)}|0\n".encode()).subject) == 3


def test_a_count_that_cannot_be_read_gets_a_note(read):
    events = read(f"url,time,visits\n{URL},{ISO},many".encode())
    assert len(events.subject) == 1
    assert "not a plain whole number (1)" in events.notes[0]
