"""Count the records of an export, whichever format they came in."""

import re
from typing import NamedTuple
from urllib.parse import parse_qs

from louver.sources import searches, web
from louver.sources.events import NO_TIME, Collector

_GOOGLE = rf"https?://(?:www\.)?{searches.GOOGLE}"
_FORWARDED = re.compile(rf"{_GOOGLE}/url\?([^#]*)")
# Maps, Play, Drive and others link to places, apps and documents, which are not visits.
_OTHER_PRODUCT = re.compile(
    rf"""{_GOOGLE}(?:[/?]|$)
    | https?://(?:assistant|calendar|docs|drive|gemini|lens|mail|maps|myaccount|myactivity
        |myadcenter|photos|play|takeout|translate)\.google\.""",
    re.VERBOSE,
)
_ADS = re.compile(
    r"\bads\b|adver|anzeigen|annon|an[uú]n|pubblicit|reklam|реклам|iklan|広告|广告|廣告|광고",
    re.IGNORECASE,
)


class Card(NamedTuple):
    """One record of My Activity, which YouTube's history shares."""

    url: str
    title: str
    time: int | None
    has_channel: bool
    details: str


class Tally:
    def __init__(self) -> None:
        self.collector = Collector()
        self.format: str | None = None
        """Set by the first file that proves to be a history."""
        self._subjects: dict[str, int] = {}

    def visit(self, url: str, title: str, time: int | None) -> None:
        self._add(web.page_at(url, title) if url else "no_url", time)

    def card(self, card: Card) -> None:
        url = card.url
        if forwarded := _FORWARDED.match(url):
            query = parse_qs(forwarded[1])
            url = next((to for to in query.get("q", []) + query.get("url", [])), url)
        # A deleted video, and a page without a title, have their URL as their title.
        title = "" if card.title.startswith(("http://", "https://")) else card.title
        page = web.page_at(url, title) if url else "no_url"
        if not isinstance(page, str):
            # The detail says "From Google Ads" in the account's language. An advert that was
            # played has no channel, which identifies it in the languages that `_ADS` lacks.
            nameless = page.is_video and not card.has_channel
            if "Google" in card.details and (nameless or _ADS.search(card.details)):
                page = "advert"
            elif page.subject.kind == "site" and not forwarded and _OTHER_PRODUCT.match(url):
                page = "other_product"
        self._add(page, card.time)

    def _add(self, page: web.Page | str, time: int | None) -> None:
        if isinstance(page, str):
            self.collector.skip(page)
            return
        if (subject := self._subjects.get(page.identity)) is None:
            subject = self._subjects[page.identity] = self.collector.subject(*page)
        self.collector.add(subject, time if time and 0 < time < 2**40 else NO_TIME)
