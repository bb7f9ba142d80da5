"""The JSON files of an export: lists of visits, My Activity, and the old archive of searches."""

import re
from collections import Counter
from collections.abc import Callable
from datetime import UTC, datetime
from typing import TypeVar
from urllib.parse import quote_plus

import msgspec
from msgspec import Struct, field

from louver.sources.exports.tally import Card, Tally

_T = TypeVar("_T")

# An escaped pair of surrogates, or else one alone: a title that was cut within an emoji.
_SURROGATES = re.compile(rb"(?i)(\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w)|\\ud[89a-f]\w\w")
_ENOUGH_TITLES = 5


class _Visit(Struct, gc=False):
    url: str | None = None
    title: str | None = None
    time_usec: int | float | None = None
    page_transition: str | None = None
    destination_url: str | None = None
    """Safari's note of where a redirect led."""


class _Visits(Struct):
    chrome: list[_Visit] | None = field(name="Browser History", default=None)
    safari: list[_Visit] | None = field(name="history", default=None)


class _Named(Struct, gc=False):
    name: str | None = None
    url: str | None = None


class _Activity(Struct, rename="camel"):
    title: str | None = None
    title_url: str | None = None
    time: str | None = None
    subtitles: list[_Named] | None = None
    details: list[_Named] | None = None


class _Moment(Struct):
    timestamp_usec: int


class _Query(Struct):
    query_text: str = ""
    id: list[_Moment] = []


class _Search(Struct):
    query: _Query


class _Searches(Struct):
    event: list[_Search]


def parser_for(head: bytes) -> Callable[[bytes, Tally], None] | None:
    def has(*keys: str) -> bool:
        return all(re.search(rb'"%s"\s*:' % key.encode(), head) for key in keys)

    if not head.startswith((b"{", b"[")):
        return None
    if has("Browser History") or has("Typed Url") or has("time_usec", "url"):
        return _parse_visits
    if has("browser_name", "history"):
        return _parse_visits
    if head.startswith(b"{"):
        return _parse_searches if has("event", "query_text") else None
    return _parse_activity if has("title", "time") and (has("header") or has("titleUrl")) else None


def _parse_visits(content: bytes, tally: Tally) -> None:
    found: _Visits | list[_Visit] = _decode(content, _Visits | list[_Visit])  # type: ignore[arg-type]
    found = _Visits(found) if isinstance(found, list) else found
    if found.chrome is None and found.safari is None:
        return
    tally.format = "safari" if found.chrome is None else "takeout"
    for visit in found.chrome or found.safari or []:
        if "SUBFRAME" in (visit.page_transition or ""):
            tally.collector.skip("subframe")
        elif visit.destination_url or visit.page_transition == "KEYWORD_GENERATED":
            tally.collector.skip("redirect")
        else:
            usec = visit.time_usec
            time = int(usec // 1_000_000) if usec is not None and abs(usec) < 2**63 else None
            tally.visit(visit.url or "", visit.title or "", time)


def _parse_activity(content: bytes, tally: Tally) -> None:
    records = _decode(content, list[_Activity])
    tally.format = "takeout"
    verbs = _verbs({record.title for record in records if record.title and record.title_url})
    for record in records:
        words = (record.title or "").split()
        while words and words[0] in verbs:
            del words[0]
        while words and words[-1] in verbs:
            del words[-1]
        tally.card(
            Card(
                url=record.title_url or "",
                title=" ".join(words),
                time=_seconds(record.time or ""),
                has_channel=any(subtitle.url for subtitle in record.subtitles or []),
                details=" ".join(detail.name or "" for detail in record.details or []),
            )
        )


def _verbs(titles: set[str]) -> set[str]:
    """The words that Google adds to titles, as in "Watched …" and "… angesehen".

    They would sway the categoriser. In any language, they begin or end most of a file's titles.
    """
    verbs = {"Watched", "Visited", "Viewed"}
    split = [title.split() for title in titles]
    for place in (0, 1, 2, -1, -2) if len(split) >= _ENOUGH_TITLES else ():
        counts = Counter(words[place] for words in split if len(words) > abs(place))
        verbs.update(word for word, count in counts.items() if count > 0.6 * len(split))
    return verbs


def _seconds(text: str) -> int | None:
    try:
        moment = datetime.fromisoformat(text.strip())
        return int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
    except (ValueError, OverflowError):
        return None


def _parse_searches(content: bytes, tally: Tally) -> None:
    tally.format = "takeout"
    for search in _decode(content, _Searches).event:
        url = f"https://www.google.com/search?q={quote_plus(search.query.query_text)}"
        for moment in search.query.id:
            tally.visit(url, "", moment.timestamp_usec // 1_000_000)


def _decode(content: bytes, shape: type[_T]) -> _T:
    try:
        try:
            return msgspec.json.decode(content, type=shape, strict=False)
        except (msgspec.DecodeError, UnicodeDecodeError):
            # One broken character in one title must not stop an import.
            mended = _SURROGATES.sub(lambda found: found[1] or b"?", content)
            return msgspec.json.decode(mended.decode(errors="replace"), type=shape, strict=False)
    except msgspec.DecodeError as error:
        raise ValueError(str(error)) from error
    except RecursionError as error:
        raise ValueError("it is nested too deeply") from error
