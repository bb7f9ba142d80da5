"""The `History.plist` of Safari 7 and earlier, which holds each page's count and latest visit."""

import plistlib
from xml.parsers.expat import ExpatError

import msgspec
from msgspec import Struct, field

from louver.sources.browsers import APPLE_EPOCH
from louver.sources.exports.tally import Tally


class _Page(Struct):
    url: str = field(name="", default="")
    title: str = ""
    time: float = field(name="lastVisitedDate", default=float("nan"))
    count: int = field(name="visitCount", default=1)


class _History(Struct):
    pages: list[_Page] = field(name="WebHistoryDates")


def recognises(head: bytes) -> bool:
    return (head.startswith(b"bplist00") or b"<plist" in head[:1024]) and b"WebHistoryDates" in head


def parse(content: bytes, tally: Tally) -> None:
    try:
        history = msgspec.convert(plistlib.loads(content), _History, strict=False)
    # `plistlib` raises the last two for an unknown encoding and for a bad date.
    except (
        ExpatError,
        msgspec.ValidationError,
        RecursionError,
        LookupError,
        AttributeError,
    ) as error:
        raise ValueError(str(error)) from error
    tally.format = "safari"
    for page in history.pages:
        time = int(page.time) + APPLE_EPOCH if abs(page.time) < 2**40 else None
        tally.visit(page.url, page.title, time, page.count or 1)
