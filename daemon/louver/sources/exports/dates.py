"""Read the dates of an activity page, which are in the account's language and time zone.

    Jan 31, 2018, 10:54:50 PM EST        31.01.2018, 22:54:50 MEZ
    31 de jan. de 2018, 22:54:50 BRT     2018年1月31日 GMT+8 下午10:54:50

The time and the zone are removed, which leaves the day. The page does not name its language, so the
language whose month names match the most days is used.
"""

import re
import unicodedata
from collections.abc import Sequence
from datetime import date

from louver.sources.events import Collector
from louver.sources.moments import DAY, EPOCH
from louver.sources.text import languages
from louver.sources.text.languages import AFTERNOON, MONTHS, MORNING, ZONES

NO_ZONE = (
    "These times have no time zone that Louver knows, so they were read as UTC. "
    "A visit that is also in another kind of source may count twice."
)

_CLOCK = re.compile(
    r"""(?<![\d:]) (\d\d?) (?: [:.] (\d\d) (?: [:.] (\d\d) )
        | \ ?(?:[h시时時]|นาฬิกา|ໂມງ)\ ? (\d\d?) \ ?(?:min|[분分]|นาที|ນາທີ)\ ?
            (\d\d?) \ ?(?:[s초秒]|วินาที|ວິນາທີ)
        | : (\d\d) ) (?! [\d:] | \.\d )""",
    re.VERBOSE,
)
# Many scripts have their own word for GMT, so an offset may follow anything except part of a date.
_OFFSET = re.compile(r"(?:GMT|UTC|(?<![\dA-Za-z])) ?([-+−–])(\d\d?)(?:[:.]?(\d\d))?(?!\d)")
_ABBREVIATION = re.compile(r"(?<![A-Za-z])[A-ZČ]{2,5}(?![A-Za-z])")
_HALF_DAY = re.compile(rf"(?<![^\W\d日])(?:({AFTERNOON})|{MORNING})(?![^\W\d])", re.IGNORECASE)
_DIRECTION = re.compile("[\u200e\u200f\u061c\u202a-\u202e]")
_BETWEEN_WORDS = re.compile(r"[\s\d,،’'()/-]+")


def seconds_of(stamps: Sequence[str]) -> list[int | None]:
    """Each stamp in seconds since 1970, or None. One with no known zone is taken as UTC."""
    parts = [_split(stamp) for stamp in stamps]
    days = _days({day for day, _ in parts})
    return [None if (day := days[text]) is None else day * DAY + time for text, time in parts]


def names_zone(stamp: str) -> bool:
    return _without_zone(stamp)[1] is not None


def note_ambiguous_zone(stamps: Sequence[str], collector: Collector) -> None:
    """Tell the collector of the other meanings of the stamps' zone, if it has any."""
    text = "\n".join(stamps)
    names = set(_ABBREVIATION.findall(text))
    for name, (place, summer_time, others) in languages.AMBIGUOUS_ZONES.items():
        if name in names and summer_time not in names and "年" not in text:
            collector.zone_may_shift(tuple(round((ZONES[name] - hours) * 3600) for hours in others))
            collector.note(
                f"The time zone {name} has several meanings, and was read as that of {place}. "
                "If that is wrong, some visits are counted on the day before or after."
            )


def _without_zone(stamp: str) -> tuple[str, int | None]:
    """The rest of a stamp, and how many seconds its zone is ahead of UTC."""
    stamp = unicodedata.normalize("NFKC", _DIRECTION.sub("", stamp[:100]))
    offset = None
    if zone := _OFFSET.search(stamp):
        offset = (int(zone[2]) * 60 + int(zone[3] or 0)) * (60 if zone[1] == "+" else -60)
        stamp = stamp.replace(zone[0], " ")
    for name in _ABBREVIATION.findall(stamp):
        if name in ZONES:
            in_china = name == "CST" and "年" in stamp
            offset = (offset or 0) + round((8 if in_china else ZONES[name]) * 3600)
            stamp = stamp.replace(name, " ")
    return stamp, offset


def _split(stamp: str) -> tuple[str, int]:
    """The text of the day, and the seconds from its midnight in UTC."""
    stamp, offset = _without_zone(stamp)
    if not (clock := _CLOCK.search(stamp)):
        return stamp, 0
    hour, minute, second = [*(int(number) for number in clock.groups() if number), 0][:3]
    rest = f"{stamp[: clock.start()]} {stamp[clock.end() :]}"
    if half := _HALF_DAY.search(rest):
        hour = hour % 12 + (12 if half[1] else 0)
        rest = rest.replace(half[0], " ")
    return rest, hour * 3600 + minute * 60 + second - (offset or 0)


def _days(texts: set[str]) -> dict[str, int | None]:
    numbers = {text: [int(number) for number in re.findall(r"\d+", text)] for text in texts}
    words = {text: tuple(_BETWEEN_WORDS.split(text.replace(".", "").casefold())) for text in texts}
    distinct = set(words.values())
    language = max(MONTHS, key=lambda months: sum(bool(_month(w, months)) for w in distinct))
    # When Google writes a month as a number, it follows the day or the year. If a page shows that
    # it does not, the page uses the American order.
    month_first = any(len(n) == 3 and n[0] <= 12 < n[1] <= 31 for n in numbers.values())
    return {
        text: _day(numbers[text], _month(words[text], language), month_first=month_first)
        for text in texts
    }


def _month(words: Sequence[str], months: Sequence[tuple[str, ...]]) -> int | None:
    for word in words:
        for number, stems in enumerate(months, 1):
            if word.startswith(stems):
                return number
    return None


def _day(numbers: list[int], month: int | None, *, month_first: bool) -> int | None:
    match numbers:
        case [year, month, day] if year > 31:
            pass
        case [first, second, year]:
            day, month = (second, first) if month_first else (first, second)
        case [first, second] if month:
            day, year = sorted((first, second))
        case _:
            return None
    if year > 2400:
        year -= languages.BUDDHIST_ERA
    try:
        return (date(year, month, day) - EPOCH).days if year >= EPOCH.year else None
    except (ValueError, OverflowError):
        return None
