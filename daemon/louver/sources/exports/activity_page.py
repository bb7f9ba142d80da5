"""My Activity and YouTube's history as HTML: a list of cards, each with cells of known classes.

A card's first cell is "Watched <a>title</a><br><a>channel</a><br>date". The verb is in the
account's language and may follow the link, so only links and the date are read. These pages
reach hundreds of megabytes, for which an HTML parser would take minutes.
"""

import html
import re
from collections.abc import Iterator

from louver.sources.exports import dates
from louver.sources.exports.tally import Card, Tally

_CARD = re.compile(rb"""class\s*=\s*["']?outer-cell""")
_CELL = re.compile(r"""class\s*=\s*["']?content-cell([^<>]{0,200}+)>""")
_LINK = re.compile(
    r"""<a\s[^<>]{0,200}?href\s*=\s*("[^"<]*+"|'[^'<]*+'|[^\s"'<>]++)[^<>]*+>([^<]*+)"""
)
_END = re.compile(rb"</html>|</body>|</div>\s*\Z")
_BREAK = re.compile(r"<br\b[^<>]*+>")
_TAG = re.compile(r"<[^<>]*+>")
_YEAR = re.compile(r"\d{4}")


def recognises(head: bytes) -> bool:
    # The first card may come after the head, behind the style sheet that names these classes.
    return head.startswith(b"<") and (b".mdl-" in head or _CARD.search(head) is not None)


def parse(content: bytes, tally: Tally) -> None:
    if not (found := [_card(markup) for markup in _cards(content)]):
        return
    stamps = [stamp for _, stamp in found]
    times = dates.seconds_of(stamps)
    if times[0] is not None and not dates.names_zone(stamps[0]):
        tally.note(dates.NO_ZONE)
    dates.note_ambiguous_zone(stamps, tally)
    tally.format = "takeout"
    for (card, _), time in zip(found, times, strict=True):
        tally.card(card._replace(time=time))


def _cards(content: bytes) -> Iterator[str]:
    starts = [match.end() for match in _CARD.finditer(content)]
    if starts and not _END.search(content, max(starts[-1], len(content) - 4096)):
        raise ValueError("it is cut short")
    for start, end in zip(starts, [*starts[1:], len(content)], strict=False):
        yield content[start:end].decode()


def _card(markup: str) -> tuple[Card, str]:
    """A card, still without its time, and its date as it is written."""
    header, *parts = _CELL.split(markup)
    cells = [cell.partition("</div>")[0] for cell in parts[1::2]] or [""]
    first, *lines = _BREAK.split(cells[0])
    stamp = next((text for line in reversed(lines) if _YEAR.search(text := _text(line))), "")
    link = _LINK.search(first)
    # The last cell has a bold heading for the products, and may have others. The details are
    # the one without a link.
    sections = cells[-1].split("<b>")[2:] if len(cells) > 1 else []
    card = Card(
        url=_unescape_url(link[1].strip("\"'")) if link else "",
        title=_text(link[2]) if link else "",
        time=None,
        channel=next((_text(found[2]) for line in lines if (found := _LINK.search(line))), ""),
        details=" ".join(_text(section) for section in sections if "href" not in section),
        product=_text(header.partition(">")[2].rpartition("<")[0]),
    )
    return card, stamp


def _text(markup: str) -> str:
    return " ".join(html.unescape(_TAG.sub(" ", markup)).split())


def _unescape_url(url: str) -> str:
    # In an attribute, "&region=" is not the sign ®, so only whole entities count.
    return re.sub(r"&#?\w{1,8};", lambda entity: html.unescape(entity[0]), url.strip())
