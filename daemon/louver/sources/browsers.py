"""Where each family of browsers keeps its visits, and which of them the owner never saw."""

# ruff: noqa: S608 (only constants are filled into the queries)

from enum import IntEnum
from typing import NamedTuple

APPLE_EPOCH = 978_307_200  # 2001, in seconds since 1970
WINDOWS_EPOCH = -11_644_473_600  # 1601


class Visit(IntEnum):
    """What a row of a history is. All but `PAGE` are skipped, with their name as the reason."""

    PAGE = 0
    SUBFRAME = 1
    REDIRECT = 2
    RELOAD = 3
    REWRITE = 4


class Browser(NamedTuple):
    format: str
    needs: dict[str, str]
    """For each table, the columns that identify this schema."""
    may_lack: dict[str, str]
    """Columns that old versions and other programs leave out. They then read as NULL."""
    pages: str
    """A query for each page's id, URL and title."""
    visits: str
    """A query for each visit's id, the id of the visit that led to it, its page's id, its time in
    seconds since 1970, and its `Visit`."""


# Times are microseconds since 1601, or since 1970 in the first builds for Linux and macOS.
# A transition's low byte is its type: 3 and 4 are subframes, and 10 is a visit to a search engine's
# home page that the browser generates itself. Its top four bits are, from the lowest: starts a
# chain of redirects, ends a chain, came by a client's redirect, came by a server's. A visit counts
# as a redirect if it is in a chain and is not its end. Type 8 is a reload, or a restored tab.
# A change of address within a page has no `from_visit`, and names the page as its opener.
_CHROMIUM = Browser(
    format="chromium",
    needs={"urls": "id url", "visits": "url visit_time"},
    may_lack={"urls": "title", "visits": "id from_visit opener_visit transition"},
    pages="SELECT id, url, title FROM urls",
    visits=f"""
        SELECT id, ifnull(nullif(from_visit, 0), opener_visit), url,
            visit_time / 1000000 + CASE WHEN visit_time > 1e16 THEN {WINDOWS_EPOCH} ELSE 0 END,
            CASE
                WHEN transition & 0xFF IN (3, 4) THEN {Visit.SUBFRAME}
                WHEN transition & 0xFF = 10 THEN {Visit.REDIRECT}
                WHEN transition & 0xD0000000 AND NOT transition & 0x20000000 THEN {Visit.REDIRECT}
                WHEN transition & 0xFF = 8 THEN {Visit.RELOAD}
                ELSE {Visit.PAGE}
            END
        FROM visits
    """,
)

# Times are microseconds since 1970, but milliseconds on Android; 1e14 is the year 1973 in
# microseconds and 5138 in milliseconds. Types 4 and 8 are subframes. Types 5 and 6 mark where a
# redirect *led*, so the visit to skip is the one that they came from. Type 9 is a reload.
_FIREFOX = Browser(
    format="firefox",
    needs={"moz_places": "id url", "moz_historyvisits": "place_id visit_date"},
    may_lack={"moz_places": "title", "moz_historyvisits": "id from_visit visit_type"},
    pages="SELECT id, url, title FROM moz_places",
    visits=f"""
        SELECT id, from_visit, place_id,
            visit_date / CASE WHEN visit_date < 1e14 THEN 1000 ELSE 1000000 END,
            CASE
                WHEN visit_type IN (4, 8) THEN {Visit.SUBFRAME}
                WHEN id IN (SELECT from_visit FROM moz_historyvisits WHERE visit_type IN (5, 6))
                    THEN {Visit.REDIRECT}
                WHEN visit_type = 9 THEN {Visit.RELOAD}
                ELSE {Visit.PAGE}
            END
        FROM moz_historyvisits
    """,
)

# The `browser.db` of Firefox for Android until 2020, and of Firefox for iOS. They have the same
# types, but do not record which visit a redirect came from.
_OLD_FIREFOX_ANDROID = Browser(
    format="firefox",
    needs={"history": "_id guid url", "visits": "history_guid date"},
    may_lack={"history": "title", "visits": "visit_type"},
    pages="SELECT _id, url, title FROM history",
    visits=f"""
        SELECT 0, 0, history._id, visits.date / 1000000,
            CASE WHEN visit_type IN (4, 8) THEN {Visit.SUBFRAME} ELSE {Visit.PAGE} END
        FROM visits LEFT JOIN history ON guid = history_guid
    """,
)
_OLD_FIREFOX_IOS = Browser(
    format="firefox",
    needs={"history": "id url", "visits": "siteid date"},
    may_lack={"history": "title", "visits": "type"},
    pages="SELECT id, url, title FROM history",
    visits=f"""
        SELECT 0, 0, siteID, date / 1000000,
            CASE WHEN type IN (4, 8) THEN {Visit.SUBFRAME} ELSE {Visit.PAGE} END
        FROM visits
    """,
)

# Times are seconds since 2001. A title belongs to a visit, so a page gets its latest: beside
# max(), SQLite takes other columns from the same row.
_SAFARI = Browser(
    format="safari",
    needs={"history_items": "id url", "history_visits": "history_item visit_time"},
    may_lack={"history_visits": "id title redirect_destination"},
    pages="""
        SELECT id, url, latest.title FROM history_items LEFT JOIN (
            SELECT history_item, title, max(visit_time) FROM history_visits
            WHERE title != '' GROUP BY history_item
        ) AS latest ON history_item = id
    """,
    visits=f"""
        SELECT id, 0, history_item, visit_time + {APPLE_EPOCH},
            CASE WHEN redirect_destination THEN {Visit.REDIRECT} ELSE {Visit.PAGE} END
        FROM history_visits
    """,
)

BROWSERS = (_CHROMIUM, _FIREFOX, _SAFARI, _OLD_FIREFOX_ANDROID, _OLD_FIREFOX_IOS)

# The file names of these databases in a profile's folder.
FILE_NAMES = ("History", "places.sqlite", "History.db", "browser.db")
