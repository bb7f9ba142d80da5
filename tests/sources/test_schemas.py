"""Safari, and the schemas of other versions and devices."""

import sqlite3
from contextlib import closing

import pytest

from louver import sources
from louver.errors import Invalid
from louver.sources import Subject
from tests.support.histories import DAY, START, Chromium, Safari

BBC = "https://bbc.com/"
MICROSECONDS = START * 10**6


def database(path, tables):
    """Tables of one row, each given by its columns' values."""
    with closing(sqlite3.connect(path)) as db, db:
        for table, row in tables.items():
            db.execute(f"CREATE TABLE {table} ({', '.join(row)})")
            db.execute(f"INSERT INTO {table} VALUES ({', '.join('?' * len(row))})", [*row.values()])
    return path


def test_safari_skips_redirects_and_gives_a_page_its_latest_title(tmp_path):
    with closing(Safari(tmp_path / "History.db")) as history:
        first = history.visit(BBC, title="Old")
        history.visit(BBC, START + DAY, title="New")
        history.visit(BBC, START + 2 * DAY, title=None)
        history.visit("http://bbc.com/", redirect_destination=first)
    events = sources.read(tmp_path)
    assert (events.format, events.skipped) == ("safari", {"redirect": 1})
    assert events.subjects == [Subject("site", "bbc.com", "New")]
    assert (events.day - START // DAY).tolist() == [0, 1, 2]


PAGE = {"id": 1, "url": BBC}


@pytest.mark.parametrize(
    ("format", "tables"),
    [
        ("chromium", {"urls": PAGE, "visits": {"url": 1, "visit_time": Chromium.time(START)}}),
        ("chromium", {"urls": PAGE, "visits": {"url": 1, "visit_time": MICROSECONDS}}),
        (
            "firefox",
            {"moz_places": PAGE, "moz_historyvisits": {"place_id": 1, "visit_date": START * 1000}},
        ),
        (
            "firefox",
            {
                "history": {"_id": 1, "guid": "g", "url": BBC},
                "visits": {"history_guid": "g", "date": MICROSECONDS},
            },
        ),
        ("firefox", {"history": PAGE, "visits": {"siteID": 1, "date": float(MICROSECONDS)}}),
        (
            "safari",
            {
                "history_items": PAGE,
                "history_visits": {"history_item": 1, "visit_time": Safari.time(START)},
            },
        ),
    ],
)
def test_each_schema_with_no_more_columns_than_it_must_have(tmp_path, format, tables):
    path = database(tmp_path / "history", tables)
    before = path.read_bytes()
    events = sources.read(path)
    assert (events.format, events.subjects) == (format, [Subject("site", "bbc.com")])
    assert events.day.tolist() == [START // DAY]
    assert path.read_bytes() == before


def test_a_view_that_never_ends_is_no_history(tmp_path):
    path = database(tmp_path / "History", {"urls": PAGE})
    with closing(sqlite3.connect(path)) as db:
        db.execute(
            "CREATE VIEW visits AS WITH RECURSIVE ever (url, visit_time) AS"
            " (SELECT 1, 1 UNION ALL SELECT * FROM ever) SELECT * FROM ever"
        )
    with pytest.raises(Invalid, match="not a history"):
        sources.read(path)
