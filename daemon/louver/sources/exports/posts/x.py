"""The archive of X, or Twitter: scripts that each assign a JSON list. Until 2019, also a CSV."""

import re
from collections.abc import Callable
from datetime import datetime

from msgspec import Struct, field

from louver.sources.exports.decoding import decode, iso_seconds, named_rows
from louver.sources.exports.posts.timeline import Timeline

_SCRIPT = re.compile(
    rb"(?:window\.YTD\.(?:community_|note_)?tweets?\.part\d+|Grailbird\.data\.tweets_\w+)"
    rb"\s*=\s*\["
)
_TABLE = re.compile(rb'"?tweet_id"?,[^\n]{0,300}timestamp[^\n]{0,300}text')
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class _Link(Struct, gc=False):
    expanded_url: str | None = None


class _Entities(Struct):
    urls: list[_Link] = []


class _Core(Struct):
    text: str = ""


class _LongPost(Struct, rename="camel"):
    note_tweet_id: str = ""
    created_at: str = ""
    core: _Core = field(default_factory=_Core)


class _Tweet(Struct):
    id_str: str = ""
    id: str | int = ""
    created_at: str = ""
    full_text: str = ""
    text: str = ""
    entities: _Entities = field(default_factory=_Entities)
    tweet: "_Tweet | None" = None
    """Since 2020, each post is wrapped in this field."""
    long_post: _LongPost | None = field(default=None, name="noteTweet")


def parser_for(head: bytes) -> Callable[[bytes, Timeline], None] | None:
    return _parse_script if _SCRIPT.match(head) else _parse_table if _TABLE.match(head) else None


def is_part(head: bytes) -> bool:
    return head.startswith(b"window.YTD.")


def _parse_script(content: bytes, timeline: Timeline) -> None:
    records = decode(content.partition(b"=")[2].rstrip().removesuffix(b";"), list[_Tweet])
    timeline.format = "x"
    if any(record.long_post for record in records):
        timeline.note(
            "This file has only your long posts. tweets.js has the start of each, so they count "
            "twice if you import it too, or the whole archive."
        )
    for record in records:
        if long := record.long_post:
            timeline.post(long.note_tweet_id, iso_seconds(long.created_at), long.core.text)
            continue
        tweet = record.tweet or record
        timeline.post(
            key=tweet.id_str or str(tweet.id),
            time=_seconds(tweet.created_at),
            text=tweet.full_text or tweet.text,
            links=[link.expanded_url or "" for link in tweet.entities.urls],
        )


def _parse_table(content: bytes, timeline: Timeline) -> None:
    timeline.format = "x"
    for row in named_rows(content):
        links = row["expanded_urls"].split(",")
        timeline.post(row["tweet_id"], _seconds(row["timestamp"]), row["text"], links)


def _seconds(stamp: str) -> int | None:
    """Read "Wed Oct 10 20:19:24 +0000 2018" in any locale, or else a time in ISO's order."""
    try:
        _, month, day, clock, zone, year = stamp.split()
        stamp = f"{year}-{_MONTHS.index(month) + 1:02}-{day}T{clock}{zone}"
        return int(datetime.fromisoformat(stamp).timestamp())
    except ValueError:
        return iso_seconds(stamp.replace(" +", "+"))
