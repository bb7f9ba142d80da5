"""Mastodon's `outbox.json`: an ActivityStreams collection of all that the owner sent.

Direct messages are in the same file. They are told by their audience, and their text is never
decoded.
"""

import html
import re

from msgspec import Raw, Struct, field

from louver.sources.exports.decoding import decode, iso_seconds
from louver.sources.exports.posts.timeline import Timeline
from louver.sources.limits import MAX_POST_LENGTH

_OUTBOX = re.compile(
    rb'"id"\s*:\s*"[^"]{0,300}outbox(?:\.json)?"|"type"\s*:\s*"(?:Create|Announce)"'
)
_OPEN_AUDIENCE = re.compile(r"(?:^|#|as:)Public$|/followers$")
_ANCHOR = re.compile(r"<a\s([^<>]*+)>")
_HREF = re.compile(r'href="([^"]*+)"')
_TO_PERSON_OR_TAG = re.compile(r'(?:class|rel)="[^"]*\b(?:mention|hashtag|tag)\b')
_BREAK = re.compile(r"</?(?:p|br|li)\b[^<>]*+>")
_MARKUP = re.compile(r"<[^<>]*+>")


class _Activity(Struct):
    id: str = ""
    type: str = ""
    published: str | None = None
    to: list[str] | str | None = None
    cc: list[str] | str | None = None
    object: Raw = Raw(b"null")


class _Outbox(Struct):
    activities: list[_Activity] = field(name="orderedItems")


class _Attachment(Struct):
    name: str | None = None
    """The owner's description of a picture."""


class _Note(Struct):
    summary: str | None = None
    """The content warning."""
    content: str | None = None
    attachment: list[_Attachment] | None = None


def recognises(head: bytes) -> bool:
    return (
        head.startswith(b"{")
        and b"activitystreams" in head
        and b'"orderedItems"' in head
        and _OUTBOX.search(head) is not None
    )


def parse(content: bytes, timeline: Timeline) -> None:
    activities = decode(content, _Outbox).activities
    timeline.format = "mastodon"
    for activity in activities:
        if not (_is_open(activity.to) or _is_open(activity.cc)):
            timeline.skip("direct_message")
        elif isinstance(note := decode(activity.object, _Note | str | None), _Note):  # type: ignore[arg-type]
            timeline.post(
                activity.id, iso_seconds(activity.published or ""), *_text_and_links(note)
            )
        else:  # Of a boost, the archive holds only the address.
            timeline.skip("no_text")


def _is_open(audience: list[str] | str | None) -> bool:
    addresses = [audience] if isinstance(audience, str) else audience or []
    return any(map(_OPEN_AUDIENCE.search, addresses))


def _text_and_links(note: _Note) -> tuple[str, list[str]]:
    markup = (note.content or "")[:MAX_POST_LENGTH]
    links = [
        html.unescape(href[1])
        for anchor in _ANCHOR.findall(markup)
        if (href := _HREF.search(anchor)) and not _TO_PERSON_OR_TAG.search(anchor)
    ]
    parts = [
        note.summary,
        _MARKUP.sub("", _BREAK.sub(" ", markup)),
        *(attachment.name for attachment in note.attachment or []),
    ]
    return " ".join(filter(None, parts)), links
