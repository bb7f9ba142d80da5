"""Tell an export's JSON files apart, and read the lists of visits, searches and videos."""

import re
from collections.abc import Callable
from urllib.parse import quote_plus

from msgspec import Raw, Struct, field

from louver.sources.exports import activity_json
from louver.sources.exports.decoding import decode, iso_seconds
from louver.sources.exports.tally import Tally
from louver.sources.limits import HEAD_BYTES

_LIST = re.compile(rb"\s*\[")
# In old exports, the videos that were watched come as one playlist among others.
_HISTORY_PLAYLIST = re.compile(rb'"playlistId"\s*:\s*"HL')
_ISO_TIME = re.compile(rb'"time"\s*:\s*"\s*\d{4}-\d\d-\d\d')


class _Visit(Struct, gc=False):
    url: str | None = None
    title: str | None = None
    time_usec: int | float | None = None
    visit_count: int | None = None
    """Safari writes one record for each page."""
    page_transition: str | None = None
    destination_url: str | None = None
    """Safari's note of where a redirect led."""


class _Moment(Struct):
    timestamp_usec: int


class _Query(Struct):
    query_text: str = ""
    id: list[_Moment] = []


class _Search(Struct):
    query: _Query


class _Searches(Struct):
    event: list[_Search]


class _Video(Struct, rename="camel"):
    video_id: str = ""


class _Snippet(Struct, rename="camel"):
    title: str = ""
    published_at: str = ""
    """When it was put on the list, which is when it was watched."""
    resource_id: _Video = field(default_factory=_Video)


class _Watched(Struct):
    snippet: _Snippet


def parser_for(head: bytes) -> Callable[[bytes, Tally], None] | None:
    def has(*keys: str) -> bool:
        return all(re.search(rb'"(?:%s)"\s*:' % key.encode(), head) for key in keys)

    if not head.startswith((b"{", b"[")):
        return None
    # Chrome's open tabs and typed URLs may come first, and fill the head.
    if has("Browser History|Typed Url|tab_node_id") or has("time_usec", "url"):
        return _parse_visits
    if head.startswith(b"{"):
        return _parse_searches if has("event", "query_text") else None
    if _HISTORY_PLAYLIST.search(head):
        return _parse_watched
    is_activity = has("title", "time", "titleUrl") or (
        has("title", "header") and _ISO_TIME.search(head)
    )
    return activity_json.parse if is_activity else None


def _parse_visits(content: bytes, tally: Tally) -> None:
    parts = {"": Raw(content)} if _LIST.match(content) else decode(content, dict[str, Raw])
    for name, part in parts.items():
        start = bytes(memoryview(part)[:HEAD_BYTES])
        if name == "Browser History" or (_LIST.match(start) and b'"time_usec"' in start):
            _count_visits(decode(part, list[_Visit]), tally)
            tally.format = "safari" if name == "history" else "takeout"


def _count_visits(visits: list[_Visit], tally: Tally) -> None:
    for visit in visits:
        if "SUBFRAME" in (visit.page_transition or ""):
            tally.skip("subframe")
        elif visit.destination_url or visit.page_transition == "KEYWORD_GENERATED":
            tally.skip("redirect")
        elif visit.page_transition == "RELOAD":
            tally.skip("reload")
        else:
            usec = visit.time_usec
            time = int(usec // 1_000_000) if usec is not None and abs(usec) < 2**63 else None
            tally.visit(visit.url or "", visit.title or "", time, visit.visit_count or 1)


def _parse_searches(content: bytes, tally: Tally) -> None:
    searches = decode(content, _Searches).event
    tally.format = "takeout"
    for search in searches:
        url = f"https://www.google.com/search?q={quote_plus(search.query.query_text)}"
        for moment in search.query.id:
            tally.visit(url, "", moment.timestamp_usec // 1_000_000)


def _parse_watched(content: bytes, tally: Tally) -> None:
    videos = [watched.snippet for watched in decode(content, list[_Watched])]
    tally.format = "takeout"
    for video in videos:
        url = f"https://www.youtube.com/watch?v={video.resource_id.video_id}"
        tally.visit(url, video.title, iso_seconds(video.published_at))
