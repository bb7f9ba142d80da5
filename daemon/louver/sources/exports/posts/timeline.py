"""Count posts, whichever network they came from."""

import html
import re
from collections.abc import Iterable
from typing import NamedTuple

from louver.sources import web
from louver.sources.events import Collector, Subject
from louver.sources.limits import MAX_POST_LENGTH, MAX_TEXT_LENGTH
from louver.sources.moments import NO_TIME

_LINK = re.compile(r"https?://[^\s<>()\[\]\"]+")
_PERSON = re.compile(r"^RT\b|(?<!\w)(?:@[\w.@-]+|/?u/[\w-]+):?")
_TAG = re.compile(r"(?<![\w&])[#＃](\w+)")
_WITHIN_TAG = re.compile(r"(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z])|_")
_LETTER = re.compile(r"[^\W\d_]")
# A link to another post, or to its picture, says nothing of the topic.
_NETWORKS = re.compile(
    r"(?:^|\.)(?:t\.co|x\.com|twitter\.com|twimg\.com|reddit\.com|redd\.it|imgur\.com)$"
)


class Post(NamedTuple):
    id: str
    time: int | None
    text: str
    links: Iterable[str] = ()
    """The addresses that it links to, if they are not in the text."""
    community: str = ""
    """Its address, such as reddit.com/r/cooking."""


class Timeline(Collector):
    def post(self, network: str, post: Post) -> None:
        """Add one event. It goes by its community if it has one, and else by its linked site."""
        text = html.unescape(post.text[:MAX_POST_LENGTH])
        words = _words(text)
        host = _linked_host([*post.links, *_LINK.findall(text)])
        clues = [Subject("site", host, words)] if host else []
        if post.community:
            clues.insert(0, Subject("post", post.community, words))
        elif words:
            clues.append(Subject("post", network, words))
        if not clues:
            self.skip("no_text")
            return
        first, *others = (self.subject(c, f"post {network} {post.id}") for c in clues)
        if others:
            self.second_choices[first] = others[0]
        self.add(first, post.time or NO_TIME)


def _words(text: str) -> str:
    """The tags as words, and then the rest of the text, without links and people's names."""
    text = _PERSON.sub(" ", _LINK.sub(" ", text))
    tags = [_WITHIN_TAG.sub(" ", tag) for tag in _TAG.findall(text)]
    words = " ".join(" ".join([*tags, _TAG.sub(" ", text)]).split())
    return words[:MAX_TEXT_LENGTH] if _LETTER.search(words) else ""


def _linked_host(links: list[str]) -> str:
    pages = (web.page_at(link, "") for link in links)
    hosts = (page.subject.name for page in pages if not isinstance(page, str))
    return next((host for host in hosts if not _NETWORKS.search(host)), "")
