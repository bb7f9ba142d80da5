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

# SQLite lets any column hold any type, or NULL, so the results of both queries are cast.
# Each column of the visits comes as one text, which is twice as quick as a tuple for each row.
_VISITS = """
    WITH found (page, time, visit) AS ({})
    SELECT group_concat(ifnull(CAST(page AS INTEGER), -1)),
        group_concat(ifnull(CAST(time AS INTEGER), 0)), group_concat(visit)
    FROM found
"""
_PAGES = """
    WITH found (id, url, title) AS ({})
    SELECT id, CAST(url AS TEXT), ifnull(CAST(title AS TEXT), '') FROM found WHERE url NOT NULL
"""

# In place of a subject's index, for a page that has none.
_SKIPPED = {"no_url": -1, "not_web": -2, "redirect": -3}


def recognises(source: Source) -> bool:
    return source.head.startswith(b"SQLite format 3\0")


def read(source: Source) -> Events:
    return snapshot.query(source.path, lambda db: _events(db, _browser_of(db, source)))


def _browser_of(db: sqlite3.Connection, source: Source) -> Browser:
    for browser in BROWSERS:
        if not any(_missing(db, table, columns) for table, columns in browser.needs.items()):
            return browser
    raise Invalid(
        "unknown_format",
        f"{str(source.path)!r} is a database, but not a history that Louver knows.",
        f"Louver reads {READS}.",
    )


def _missing(db: sqlite3.Connection, table: str, columns: str) -> set[str]:
    """The given columns that a table lacks. Views are not accepted: one could run for ever."""
    found = db.execute(
        "SELECT lower(info.name) FROM sqlite_master AS entry, pragma_table_info(entry.name) AS info"
        " WHERE entry.type = 'table' AND entry.name = ?",
        (table,),
    )
    return set(columns.split()) - {name for (name,) in found}


def _add_missing_columns(db: sqlite3.Connection, browser: Browser) -> None:
    """Add a view with NULL columns over each table that lacks some. It exists only in memory."""
    for table, columns in browser.may_lack.items():
        if nulls := ", ".join(f"NULL AS {name}" for name in _missing(db, table, columns)):
            db.execute(f"CREATE TEMP VIEW {table} AS SELECT *, {nulls} FROM main.{table}")  # noqa: S608


def _events(db: sqlite3.Connection, browser: Browser) -> Events:
    _add_missing_columns(db, browser)
    collector = Collector()
    columns = db.execute(_VISITS.format(browser.visits)).fetchone()
    page, time, kind = (np.fromstring(column or "", np.int64, sep=",") for column in columns)
    for visit in Visit:
        if visit is not Visit.PAGE:
            collector.skip(visit.name.lower(), int((kind == visit).sum()))
    seen = kind == Visit.PAGE

    pages, page_of_visit = np.unique(page[seen], return_inverse=True)
    subjects = _subjects(db, browser, pages, collector)[page_of_visit]
    for reason, stand_in in _SKIPPED.items():
        collector.skip(reason, int((subjects == stand_in).sum()))
    counted = subjects >= 0
    collector.add_many(subjects[counted], time[seen][counted])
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
