"""Where each family of browsers keeps its visits, and which of them the owner never saw."""

from enum import IntEnum
from typing import NamedTuple


class Visit(IntEnum):
    """What a row of a history is. All but `PAGE` are skipped, with their name as the reason."""

    PAGE = 0
    SUBFRAME = 1
    REDIRECT = 2


class Browser(NamedTuple):
    format: str
    tables: frozenset[str]
    """The tables that tell this family's history from any other database."""
    pages: str
    """A query for each page's id, URL and title."""
    visits: str
    """A query for each visit's page id, time in seconds since 1970, and `Visit`."""


# Times are microseconds since 1601. A transition's low byte is its type, of which 3 and 4 are
# subframes. Its top four bits are, from the lowest: starts a chain of redirects, ends one, came
# by a client's redirect, came by a server's. A hop is in a chain, and is not its end.
CHROMIUM = Browser(
    format="chromium",
    tables=frozenset({"urls", "visits"}),
    pages="SELECT id, url, title FROM urls",
    visits=f"""
        SELECT url, visit_time / 1000000 - 11644473600,
            CASE
                WHEN transition & 0xFF IN (3, 4) THEN {Visit.SUBFRAME}
                WHEN transition & 0xD0000000 AND NOT transition & 0x20000000 THEN {Visit.REDIRECT}
                ELSE {Visit.PAGE}
            END
        FROM visits
    """,  # noqa: S608 (only constants are filled in)
)

# Times are microseconds since 1970, but milliseconds on Android; 1e14 is 1973 in the one and
# 5138 in the other. Types 4 and 8 are subframes. Types 5 and 6 mark where a redirect *led*, so
# the hop is the visit that they came from.
FIREFOX = Browser(
    format="firefox",
    tables=frozenset({"moz_places", "moz_historyvisits"}),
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
    """,  # noqa: S608 (only constants are filled in)
)

BROWSERS = (CHROMIUM, FIREFOX)
