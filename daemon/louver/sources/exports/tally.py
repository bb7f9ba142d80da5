"""Count the records of an export, whichever format they came in."""

import re
from typing import NamedTuple
from urllib.parse import parse_qs

import numpy as np

from louver.errors import Invalid
from louver.sources import limits, searches, web
from louver.sources.events import Collector, Subject
from louver.sources.moments import NO_TIME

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
# A command to Google's Assistant is recorded with the address of a search.
_ASSISTANT = re.compile(
    r"(?:Google )?(?:As+[iy]st[ae]n[tz]?[ea]?|Asszisztens|Ассистент|Асистент|Trợ lý|アシスタント"
    r"|助理|어시스턴트)(?: (?:de |do )?Google)?"
)


class Card(NamedTuple):
    """One record of My Activity, which YouTube's history shares."""

    url: str
    title: str
    time: int | None
    channel: str
    details: str
    product: str


class Tally(Collector):
    def __init__(self) -> None:
        super().__init__()
        self._index_of: dict[str, int] = {}

    def visit(self, url: str, title: str, time: int | None, count: int = 1) -> None:
        """Add a page's latest visit, and `count` - 1 earlier ones."""
        page = web.page_at(url, title) if url else "no_url"
        if count < 1:
            self.skip("not_visited")
        elif isinstance(page, str):
            self.skip(page, count)
        else:
            self._add(page, time)
            if count > 1:
                self._add_earlier(self._index_of[page.identity], count - 1)

    def _add_earlier(self, subject: int, count: int) -> None:
        """Add the visits to a page that came before its latest, if a file only counts them.

        They have no date. So the next export of the page has the same ones, and they count once
        although its latest visit has changed.
        """
        if self.earlier_visits + count > limits.MAX_COUNTED_VISITS:
            raise Invalid(
                "file_too_large",
                f"The file's counts add up to over {limits.MAX_COUNTED_VISITS:,} visits.",
                "Check its column of counts, or export a shorter period.",
            )
        self.earlier_visits += count
        self.add_many(np.full(count, subject, np.int64), np.full(count, NO_TIME, np.int64))
        self.note(
            "This file gives the date of only the last visit to each page. The earlier visits "
            "count as older than all others. If you import the browser itself, they count twice."
        )

    def card(self, card: Card) -> None:
        url = card.url
        if forwarded := _FORWARDED.match(url):
            query = parse_qs(forwarded[1])
            url = next((to for to in query.get("q", []) + query.get("url", [])), url)
        # A deleted video, and a page without a title, have their URL as their title.
        title = "" if card.title.startswith(("http://", "https://")) else card.title
        page = web.page_at(url, title) if url else "no_url"
        if _ASSISTANT.fullmatch(card.product):
            page = "other_product"
        if not isinstance(page, str):
            # The detail says "From Google Ads" in the account's language. An advert that was
            # played has no channel, which identifies it in the languages that `_ADS` lacks.
            nameless = page.is_video and not card.channel
            if "Google" in card.details and (nameless or _ADS.search(card.details)):
                page = "advert"
            elif page.subject.kind == "site" and not forwarded and _OTHER_PRODUCT.match(url):
                page = "other_product"
            elif page.is_video and card.channel:
                text = f"{title} - {card.channel}"[: limits.MAX_TEXT_LENGTH]
                titled = Subject(page.subject.kind, page.subject.name, text)
                page = web.Page(titled, page.identity, page.precision)
        self._add(page, card.time)

    def _add(self, page: web.Page | str, time: int | None) -> None:
        if isinstance(page, str):
            self.skip(page)
            return
        if (subject := self._index_of.get(page.identity)) is None:
            subject = self.subject(page.subject, page.identity, page.precision)
            self._index_of[page.identity] = subject
        self.add(subject, time if time and 0 < time < 2**40 else NO_TIME)
