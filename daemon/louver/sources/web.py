"""Turn a visited URL into the subject of an event."""

import re
from functools import lru_cache

from msgspec import Struct

from louver.sources import searches
from louver.sources.events import Subject
from louver.sources.limits import MAX_TEXT_LENGTH

_WEB_URL = re.compile(r"https?://([^/?#]*)", re.IGNORECASE)
_HOST_AND_PORT = re.compile(r"(\[[0-9a-f:.]{2,45}\]|[\w.-]{1,254})(?::\d*)?")
_VIDEO = re.compile(r"/(?:watch\?(?:[^#]*&)?v=|shorts/)([\w-]+)")
_MINUTE = 60


class Page(Struct, frozen=True, gc=False):
    """The arguments of `Collector.subject`."""

    subject: Subject
    identity: str
    precision: int = 1

    @property
    def is_video(self) -> bool:
        return self.identity.startswith("video ")


def page_at(url: str, title: str) -> Page | str:
    """What a visit is about, or else the reason why it does not count.

    Google's record of a search or a video has a different URL from the browser's, and a slightly
    different time. So these are identified by their words or id, and by the minute.
    """
    match = _WEB_URL.match(url)
    host, engine = _site_at(match[1]) if match else ("", None)
    if not match or not host:
        return "not_web"
    site = Subject("site", host, title[:MAX_TEXT_LENGTH])
    if engine:
        path = url[match.end() :]
        if words := searches.words_in(engine, path):
            search = Subject("search", host, words[:MAX_TEXT_LENGTH])
            return Page(search, f"search {engine} {words.casefold()}", _MINUTE)
        if engine == "youtube" and (video := _VIDEO.match(path)):
            return Page(site, f"video {video[1]}", _MINUTE)
        if engine == "google" and path.startswith(("/url?", "/aclk?")):
            return "redirect"
    return Page(site, url)


@lru_cache(maxsize=2**16)
def _site_at(authority: str) -> tuple[str, str | None]:
    """The host, or "" if there is none, and the name of its search engine, if it is one."""
    match = _HOST_AND_PORT.fullmatch(authority.rpartition("@")[2].lower())
    host = match[1].strip("[].") if match else ""
    return host, searches.engine_at(host)
