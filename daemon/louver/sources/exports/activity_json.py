"""My Activity and YouTube's history as JSON: a list of records, like the cards of the page."""

from collections import Counter

from msgspec import Struct

from louver.sources.exports.decoding import decode, iso_seconds
from louver.sources.exports.tally import Card, Tally

_ENOUGH_TITLES = 5


class _Named(Struct, gc=False):
    name: str | None = None
    url: str | None = None


class _Activity(Struct, rename="camel"):
    header: str | None = None
    title: str | None = None
    title_url: str | None = None
    time: str | None = None
    subtitles: list[_Named] | None = None
    details: list[_Named] | None = None


def parse(content: bytes, tally: Tally) -> None:
    records = decode(content, list[_Activity])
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
                time=iso_seconds(record.time or ""),
                channel=next((s.name or "" for s in record.subtitles or [] if s.url), ""),
                details=" ".join(detail.name or "" for detail in record.details or []),
                product=record.header or "",
            )
        )


def _verbs(titles: set[str]) -> set[str]:
    """The words that Google adds to titles, as in "Watched …" and "… angesehen".

    They would mislead the categoriser. In any language, they begin or end most of a file's titles.
    """
    verbs = {"Watched", "Visited", "Viewed"}
    split = [title.split() for title in titles]
    for place in (0, 1, 2, -1, -2) if len(split) >= _ENOUGH_TITLES else ():
        counts = Counter(words[place] for words in split if len(words) > abs(place))
        verbs.update(word for word, count in counts.items() if count > 0.6 * len(split))
    return verbs
