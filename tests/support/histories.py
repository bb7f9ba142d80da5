"""Write browser histories as real SQLite files, in the browsers' own schemas."""

import sqlite3
from contextlib import closing
from pathlib import Path

START = 1_767_268_800  # noon UTC on 1 January 2026
DAY = 86_400


class History:
    """An open history, to which a test adds visits as the browser would."""

    schema = ""
    pages = ""

    def __init__(self, path):
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        self.db = sqlite3.connect(path)
        self.db.execute("PRAGMA synchronous = OFF")
        self.db.executescript(self.schema)

    def page(self, url, title):
        found = self.db.execute(f"SELECT id FROM {self.pages} WHERE url = ?", (url,)).fetchone()
        if found:
            return found[0]
        insert = f"INSERT INTO {self.pages} (url, title) VALUES (?, ?)"
        return self.db.execute(insert, (url, title)).lastrowid

    def close(self):
        self.db.commit()
        self.db.close()


class Chromium(History):
    LINK = 0x3000_0000  # a followed link that is both the start and the end of its chain

    pages = "urls"
    schema = """
        CREATE TABLE IF NOT EXISTS meta (key LONGVARCHAR PRIMARY KEY, value LONGVARCHAR);
        CREATE TABLE IF NOT EXISTS urls (
            id INTEGER PRIMARY KEY AUTOINCREMENT, url LONGVARCHAR, title LONGVARCHAR,
            visit_count INTEGER DEFAULT 0 NOT NULL, hidden INTEGER DEFAULT 0 NOT NULL);
        CREATE INDEX IF NOT EXISTS urls_url_index ON urls (url);
        CREATE TABLE IF NOT EXISTS visits (
            id INTEGER PRIMARY KEY, url INTEGER NOT NULL, visit_time INTEGER NOT NULL,
            from_visit INTEGER, transition INTEGER DEFAULT 0 NOT NULL);
    """

    @staticmethod
    def time(seconds):
        return (seconds + 11_644_473_600) * 1_000_000

    def visit(self, url, time=START, transition=LINK, title="", from_visit=0):
        return self.db.execute(
            "INSERT INTO visits (url, visit_time, from_visit, transition) VALUES (?, ?, ?, ?)",
            (self.page(url, title), self.time(time), from_visit, transition),
        ).lastrowid


class Firefox(History):
    pages = "moz_places"
    schema = """
        PRAGMA journal_mode = WAL;
        CREATE TABLE IF NOT EXISTS moz_places (
            id INTEGER PRIMARY KEY, url LONGVARCHAR, title LONGVARCHAR,
            visit_count INTEGER DEFAULT 0, hidden INTEGER DEFAULT 0 NOT NULL);
        CREATE INDEX IF NOT EXISTS moz_places_url_index ON moz_places (url);
        CREATE TABLE IF NOT EXISTS moz_historyvisits (
            id INTEGER PRIMARY KEY, from_visit INTEGER, place_id INTEGER, visit_date INTEGER,
            visit_type INTEGER, session INTEGER);
    """

    def visit(self, url, time=START, visit_type=1, from_visit=0, title=""):
        return self.db.execute(
            "INSERT INTO moz_historyvisits (from_visit, place_id, visit_date, visit_type)"
            " VALUES (?, ?, ?, ?)",
            (from_visit, self.page(url, title), time * 1_000_000, visit_type),
        ).lastrowid


class Safari(History):
    schema = """
        PRAGMA journal_mode = WAL;
        CREATE TABLE IF NOT EXISTS history_items (id INTEGER PRIMARY KEY, url TEXT NOT NULL UNIQUE);
        CREATE TABLE IF NOT EXISTS history_visits (
            id INTEGER PRIMARY KEY, history_item INTEGER NOT NULL, visit_time REAL NOT NULL,
            title TEXT, redirect_source INTEGER, redirect_destination INTEGER);
    """

    @staticmethod
    def time(seconds):
        return seconds - 978_307_200 + 0.25

    def visit(self, url, time=START, title="", redirect_destination=None):
        self.db.execute("INSERT OR IGNORE INTO history_items (url) VALUES (?)", (url,))
        return self.db.execute(
            "INSERT INTO history_visits (history_item, visit_time, title, redirect_destination)"
            " SELECT id, ?, ?, ? FROM history_items WHERE url = ?",
            (self.time(time), title, redirect_destination, url),
        ).lastrowid


def chromium_history(path, visits, start=START) -> Path:
    """A Chromium `History` with so many visits to each URL, an hour apart from `start`."""
    return _write(Chromium, path, visits, start)


def firefox_history(path, visits, start=START) -> Path:
    """A Firefox `places.sqlite` with so many visits to each URL, an hour apart from `start`."""
    return _write(Firefox, path, visits, start)


def _write(browser, path, visits, start):
    Path(path).unlink(missing_ok=True)
    with closing(browser(path)) as history:
        for url, count in visits.items():
            for hour in range(count):
                history.visit(url, start + 3600 * hour)
    return Path(path)
