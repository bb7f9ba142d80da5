"""Read the visits in a browser's history database."""

import sqlite3

import numpy as np
from numpy.typing import NDArray

from louver.errors import Invalid
from louver.sources import rewrites, snapshot, web
from louver.sources.browsers import BROWSERS, Browser, Visit
from louver.sources.events import Collector, Events
from louver.sources.source import Source

READS = "a browser's `History`, `places.sqlite` or `History.db`, or the folder that holds it"

# SQLite lets any column hold any type, or NULL, so the results of both queries are cast.
# Each column of the visits comes as one text, which is twice as quick as a tuple for each row.
_VISITS = """
    WITH found (id, parent, page, time, visit) AS ({})
    SELECT group_concat(ifnull(CAST(id AS INTEGER), 0)),
        group_concat(ifnull(CAST(parent AS INTEGER), 0)),
        group_concat(ifnull(CAST(page AS INTEGER), -1)),
        group_concat(ifnull(CAST(time AS INTEGER), 0)), group_concat(visit)
    FROM found
"""
_PAGES = """
    WITH found (id, url, title) AS ({})
    SELECT id, CAST(url AS TEXT), ifnull(CAST(title AS TEXT), '') FROM found WHERE url NOT NULL
"""

# In place of a page's index, for a page that does not count.
_SKIPPED = {"no_url": -1, "not_web": -2, "redirect": -3}


def recognises(source: Source) -> bool:
    return source.head.startswith(b"SQLite format 3\0")


def read(source: Source) -> Events:
    return snapshot.query(source.path, lambda db: _events(db, source), source.content)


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


def _events(db: sqlite3.Connection, source: Source) -> Events:
    browser = _browser_of(db, source)
    _add_missing_columns(db, browser)
    collector = Collector(browser.format)
    if source.content and snapshot.has_separate_log(source.content):
        collector.note(
            "If the browser was running, its latest visits were in another file, and are missing."
        )
    columns = db.execute(_VISITS.format(browser.visits)).fetchone()
    id_, parent, page, time, kind = (np.fromstring(c or "", np.int64, sep=",") for c in columns)
    del columns
    # A reload does not count, but what follows it is compared with it.
    rows = np.flatnonzero((kind == Visit.PAGE) | (kind == Visit.RELOAD))
    rows = rows[np.argsort(id_[rows], kind="stable")]

    page_ids, page_of_row = np.unique(page[rows], return_inverse=True)
    indices, urls, pages = _pages(db, browser, page_ids)
    index = indices[page_of_row]
    for reason, stand_in in _SKIPPED.items():
        collector.skip(reason, int((kind[rows[index == stand_in]] == Visit.PAGE).sum()))
    del page, page_of_row
    rows, index = rows[index >= 0], index[index >= 0]

    found = rewrites.find(rewrites.Visits(id_[rows], parent[rows], time[rows], index), urls, pages)
    del id_, parent, urls
    kind[rows] = np.where(kind[rows] == Visit.PAGE, found, kind[rows])
    for visit in Visit:
        if visit is not Visit.PAGE:
            collector.skip(visit.name.lower(), int((kind == visit).sum()))

    counted = kind[rows] == Visit.PAGE
    visited = np.flatnonzero(np.bincount(index[counted]))
    subjects = np.zeros(len(pages), np.int64)
    subjects[visited] = [
        collector.subject(each.subject, each.identity, each.precision)
        for each in map(pages.__getitem__, visited.tolist())
    ]
    del pages
    collector.add_many(subjects[index[counted]], time[rows[counted]])
    return collector.finish("browsing")


def _pages(
    db: sqlite3.Connection, browser: Browser, ids: NDArray[np.int64]
) -> tuple[NDArray[np.int64], list[str], list[web.Page]]:
    """For each id, an index into the URLs and pages. Bookmarks and the like are left out."""
    indices = dict.fromkeys(ids.tolist(), _SKIPPED["no_url"])
    urls: list[str] = []
    pages: list[web.Page] = []
    for id_, url, title in db.execute(_PAGES.format(browser.pages)):
        if id_ not in indices:
            continue
        if isinstance(page := web.page_at(url, title), str):
            indices[id_] = _SKIPPED[page]
        else:
            indices[id_] = len(pages)
            urls.append(url)
            pages.append(page)
    return np.fromiter(indices.values(), np.int64), urls, pages
