"""Where each family of browsers keeps its visits, and which of them the owner never saw."""

# ruff: noqa: S608 (only constants are filled into the queries)

from enum import IntEnum
from typing import NamedTuple

APPLE_EPOCH = 978_307_200  # 2001, in seconds since 1970
_WINDOWS_EPOCH = -11_644_473_600  # 1601


class Visit(IntEnum):
    """What a row of a history is. All but `PAGE` are skipped, with their name as the reason."""

    PAGE = 0
    SUBFRAME = 1
    REDIRECT = 2


class Browser(NamedTuple):
    format: str
    column: tuple[str, str]
    """A table, and a column of it, that tell this schema from any other."""
    pages: str
    """A query for each page's id, URL and title."""
    visits: str
    """A query for each visit's page id, time in seconds since 1970, and `Visit`."""


# Times are microseconds since 1601, or since 1970 in the first builds for Linux and macOS.
# A transition's low byte is its type: 3 and 4 are subframes, and 10 is a visit that the browser
# makes up to a search engine's home page. Its top four bits are, from the lowest: starts a chain
# of redirects, ends one, came by a client's redirect, came by a server's. A hop is in a chain,
# and is not its end.
_CHROMIUM = Browser(
    format="chromium",
    column=("visits", "transition"),
    pages="SELECT id, url, title FROM urls",
    visits=f"""
        SELECT url,
            visit_time / 1000000 + CASE WHEN visit_time > 1e16 THEN {_WINDOWS_EPOCH} ELSE 0 END,
            CASE
                WHEN transition & 0xFF IN (3, 4) THEN {Visit.SUBFRAME}
                WHEN transition & 0xFF = 10 THEN {Visit.REDIRECT}
                WHEN transition & 0xD0000000 AND NOT transition & 0x20000000 THEN {Visit.REDIRECT}
                ELSE {Visit.PAGE}
            END
        FROM visits
    """,
)

# Times are microseconds since 1970, but milliseconds on Android; 1e14 is 1973 in the one and
# 5138 in the other. Types 4 and 8 are subframes. Types 5 and 6 mark where a redirect *led*, so
# the hop is the visit that they came from.
_FIREFOX = Browser(
    format="firefox",
    column=("moz_historyvisits", "from_visit"),
    pages="SELECT id, url, title FROM moz_places",
    visits=f"""
        SELECT place_id, visit_date / CASE WHEN visit_date < 1e14 THEN 1000 ELSE 1000000 END,
            CASE
                WHEN visit_type IN (4, 8) THEN {Visit.SUBFRAME}
                WHEN id IN (SELECT from_visit FROM moz_historyvisits WHERE visit_type IN (5, 6))
                    THEN {Visit.REDIRECT}
                ELSE {Visit.PAGE}
            END
        FROM moz_historyvisits
    """,
)

# The `browser.db` of Firefox for Android until 2020, and of Firefox for iOS. They have the same
# types, but do not record which visit a redirect came from.
_OLD_FIREFOX_ANDROID = Browser(
    format="firefox",
    column=("visits", "history_guid"),
    pages="SELECT rowid, url, title FROM history",
    visits=f"""
        SELECT history.rowid, visits.date / 1000000,
            CASE WHEN visit_type IN (4, 8) THEN {Visit.SUBFRAME} ELSE {Visit.PAGE} END
        FROM visits LEFT JOIN history ON guid = history_guid
    """,
)
_OLD_FIREFOX_IOS = Browser(
    format="firefox",
    column=("visits", "siteID"),
    pages="SELECT id, url, title FROM history",
    visits=f"""
        SELECT siteID, date / 1000000,
            CASE WHEN type IN (4, 8) THEN {Visit.SUBFRAME} ELSE {Visit.PAGE} END
        FROM visits
    """,
)

# Times are seconds since 2001. A title belongs to a visit, so a page gets its latest: beside
# max(), SQLite takes other columns from the same row.
_SAFARI = Browser(
    format="safari",
    column=("history_visits", "redirect_destination"),
    pages="""
        SELECT id, url, title FROM history_items LEFT JOIN (
            SELECT history_item, title, max(visit_time) FROM history_visits
            WHERE title != '' GROUP BY history_item
        ) ON history_item = id
    """,
    visits=f"""
        SELECT history_item, visit_time + {APPLE_EPOCH},
            CASE WHEN redirect_destination THEN {Visit.REDIRECT} ELSE {Visit.PAGE} END
        FROM history_visits
    """,
)


def _bare(browser: Browser, table: str, page: str, time: str) -> Browser:
    """The schema as other programs write it, which says nothing of frames and redirects."""
    visits = f"SELECT {page}, {time}, {Visit.PAGE} FROM {table}"
    return browser._replace(column=(table, time.partition(" ")[0]), visits=visits)


# The first whose column a database has is its schema.
BROWSERS = (
    _CHROMIUM,
    _FIREFOX,
    _SAFARI,
    _OLD_FIREFOX_ANDROID,
    _OLD_FIREFOX_IOS,
    _bare(_CHROMIUM, "visits", "url", f"visit_time / 1000000 + {_WINDOWS_EPOCH}"),
    _bare(_FIREFOX, "moz_historyvisits", "place_id", "visit_date / 1000000"),
    _bare(_SAFARI, "history_visits", "history_item", f"visit_time + {APPLE_EPOCH}"),
)

# What the families call that database in a profile's folder.
FILE_NAMES = ("History", "places.sqlite", "History.db")
