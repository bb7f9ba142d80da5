"""Read the visits in a browser's history database."""

import sqlite3

import numpy as np
from numpy.typing import NDArray

from louver.errors import Invalid
from louver.sources import snapshot, web
from louver.sources.browsers import BROWSERS, Browser, Visit
from louver.sources.events import Collector, Events
from louver.sources.source import Source

READS = "a browser's `History`, `places.sqlite` or `History.db`, or the folder that holds it"

# SQLite lets any column hold any type, or NULL, so both queries are cast on their way out.
_VISITS = """
    WITH found (page, time, visit) AS ({})
    SELECT ifnull(CAST(page AS INTEGER), -1), ifnull(CAST(time AS INTEGER), 0), visit FROM found
"""
_PAGES = """
    WITH found (id, url, title) AS ({})
    SELECT id, CAST(url AS TEXT), ifnull(CAST(title AS TEXT), '') FROM found WHERE url NOT NULL
"""
_VISIT_ROW = np.dtype([("page", np.int64), ("time", np.int64), ("visit", np.int8)])

# In place of a subject's index, for a page that has none.
_SKIPPED = {"no_url": -1, "not_web": -2, "redirect": -3}


def recognises(source: Source) -> bool:
    return source.head.startswith(b"SQLite format 3\0")


def read(source: Source) -> Events:
    return snapshot.query(source.path, lambda db: _events(db, _browser_of(db, source)))


def _browser_of(db: sqlite3.Connection, source: Source) -> Browser:
    tables = {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}
    for browser in BROWSERS:
        table, column = browser.column
        columns = db.execute("SELECT name FROM pragma_table_info(?)", (table,))
        if table in tables and (column,) in columns.fetchall():
            return browser
    raise Invalid(
        "unknown_format",
        f"{str(source.path)!r} is a database, but not a history that Louver knows.",
        f"Louver reads {READS}.",
    )


def _events(db: sqlite3.Connection, browser: Browser) -> Events:
    collector = Collector()
    visits = np.fromiter(db.execute(_VISITS.format(browser.visits)), _VISIT_ROW)
    for visit in Visit:
        if visit is not Visit.PAGE:
            collector.skip(visit.name.lower(), int((visits["visit"] == visit).sum()))
    visits = visits[visits["visit"] == Visit.PAGE]

    pages, page_of_visit = np.unique(visits["page"], return_inverse=True)
    subjects = _subjects(db, browser, pages, collector)[page_of_visit]
    for reason, stand_in in _SKIPPED.items():
        collector.skip(reason, int((subjects == stand_in).sum()))
    counted = subjects >= 0
    collector.add_many(subjects[counted], visits["time"][counted])
    return collector.finish(browser.format, "browsing")


def _subjects(
    db: sqlite3.Connection, browser: Browser, pages: NDArray[np.int64], collector: Collector
) -> NDArray[np.int64]:
    """The subject of each of these pages. The file's other pages, such as bookmarks, get none."""
    found = dict.fromkeys(pages.tolist(), _SKIPPED["no_url"])
    for id_, url, title in db.execute(_PAGES.format(browser.pages)):
        if id_ in found:
            page = web.page_at(url, title)
            found[id_] = _SKIPPED[page] if isinstance(page, str) else collector.subject(*page)
    return np.fromiter(found.values(), np.int64)
