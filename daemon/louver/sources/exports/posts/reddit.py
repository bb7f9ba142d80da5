"""The `posts.csv` and `comments.csv` of Reddit's answer to a data request."""

import re

from louver.sources.exports.decoding import iso_seconds, named_rows
from louver.sources.exports.posts.timeline import Timeline

# A spreadsheet may have put other lines before the headings.
_HEADINGS = re.compile(rb"(?i)(?<![^\r\n])[^\r\n:]*\b(?:permalink|channel_url)\b[^\r\n]*")
_WORD = re.compile(rb"\w+")
# A name that starts with "u_" is a person's own page, and not a community.
_COMMUNITY = re.compile(r"(?!u_)\w{2,30}")
_GONE = ("[removed]", "[deleted]")


def recognises(head: bytes) -> bool:
    return {b"id", b"permalink", b"date", b"subreddit"} <= _headings(head)


def is_private(head: bytes) -> bool:
    """Whether it is the table of messages or of chats."""
    headings = _headings(head)
    return {b"permalink", b"thread_id"} <= headings or {b"message_id", b"channel_url"} <= headings


def _headings(head: bytes) -> set[bytes]:
    found = None if head.startswith((b"{", b"[", b"<")) else _HEADINGS.search(head[:1000])
    return set(_WORD.findall(found[0].lower())) if found else set()


def parse(content: bytes, timeline: Timeline) -> None:
    timeline.format = "reddit"
    headings = _HEADINGS.search(content[:1000])
    for row in named_rows(content[headings.start() if headings else 0 :]):
        name = row["subreddit"].lower()
        timeline.post(
            key=row["id"],
            time=iso_seconds(row["date"].removesuffix("UTC")),
            text=" ".join(text for text in (row["title"], row["body"]) if text not in _GONE),
            links=[row["url"]],
            community=f"reddit.com/r/{name}" if _COMMUNITY.fullmatch(name) else "",
        )
