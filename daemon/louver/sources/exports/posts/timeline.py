"""Count posts, whichever network they came from."""

import html
import re
from collections.abc import Iterable

from louver.sources import web
from louver.sources.events import Collector, Subject
from louver.sources.limits import MAX_POST_LENGTH, MAX_TEXT_LENGTH
from louver.sources.moments import NO_TIME

# For each format, its network. Fingerprints hold these names, so they must never change.
_NETWORK_OF = {"x": "x.com", "reddit": "reddit.com", "mastodon": "mastodon"}
_LINK = re.compile(r"https?://[^\s<>()\[\]\"]+")
_PERSON = re.compile(r"^RT\b|(?<!\w)(?:@[\w.@-]+|/?u/[\w-]+):?")
_TAG = re.compile(r"(?<![\w&])[#＃](\w+)")
_WITHIN_TAG = re.compile(r"(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z])|_")
_LETTER = re.compile(r"[^\W\d_]")
# A link to another post, or to its picture, says nothing of the topic.
_NETWORKS = re.compile(
    r"(?:^|\.)(?:t\.co|x\.com|twitter\.com|twimg\.com|reddit\.com|redd\.it|imgur\.com)$"
)


class Timeline(Collector):
    def post(
        self, key: str, time: int | None, text: str, links: Iterable[str] = (), community: str = ""
    ) -> None:
        """Add one event. It goes by its community if it has one, and else by its linked site.

        `key` is its id in its network, and `links` are the addresses that are not in the text.
        A community is given by its address, such as reddit.com/r/cooking.
        """
        text = html.unescape(text[:MAX_POST_LENGTH])
        network = _NETWORK_OF[self.format]
        words = _words(text)
        host = _linked_host([*links, *_LINK.findall(text)])
        clues = [Subject("site", host, words)] if host else []
        if community:
            clues.insert(0, Subject("post", community, words))
        elif words:
            clues.append(Subject("post", network, words))
        if not clues:
            self.skip("no_text")
            return
        first, *others = (self.subject(c, f"post {network} {key}") for c in clues)
        if others:
            self.second_choices[first] = others[0]
        self.add(first, time or NO_TIME)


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
