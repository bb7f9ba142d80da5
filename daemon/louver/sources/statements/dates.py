"""Read dates as banks write them. The day is kept as written: times and zones are dropped."""

import re
import unicodedata
from calendar import monthrange
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from functools import cache, lru_cache

from louver import steps
from louver.sources.moments import EPOCH
from louver.sources.options import DateOrder
from louver.sources.statements import faults
from louver.sources.statements.notes import Notes
from louver.sources.text.languages import BUDDHIST_ERA, MONTHS
from louver.sources.text.words import plain

Readings = dict[DateOrder, date]
"""For each date order in which a text is a valid date, the day that it means."""

_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy", "ymd")
_IN_WORDS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
_CZECH = "led úno bře dub kvě června červenc srp zář říj listop pros"
_FINNISH = "tammi helmi maalis huhti touko kesä heinä elo syys loka marras joulu"

_CLOCK = re.compile(
    r" \d\d:\d\d:\d\d (?:[A-Z]{2,5} |[-+]\d{4} )?(?=(?:19|20)\d\d$)"
    r"|(?:[T\s,;-]+(?:at |um |à |às |a las |ore |в |kl\.? |[上下]午 ?|午[前後] ?|오[전후] )?"
    r"|(?<=\d{4}):|(?<=[日일]))\d\d?[:h時时]\d\d.*"
    r"|^\d\d?:\d\d(?::\d\d)?,? |\[.*| as of .*"
)
_NUMBERS = re.compile(
    r"(?:[^\W\d]{2,9}\.?,? )?(\d{1,4}) ?([-/.年년 ]) ?(\d\d?) ?(?:\2|['月월]) ?(\d{1,4})[.日일]?"
    r"(?:[ -]\d\d\.\d\d[.\d]*| ?[гr]\.?| ?\(\w{1,3}\)|Z|[-+]\d\d:?\d\d)?"
)
_COMPACT = re.compile(r"(\d{8})(?:[T ]?\d{4}(?:\d\d(?:\.\d+)?)?Z?)?")
_NAMED = re.compile(r"([^\d]{0,24})(\d{1,4})([^\d]{1,20})(\d{1,4})([^\d]{0,12})")
_SERIAL = re.compile(r"[2-6]\d{4}(?:[.,]\d+)?")
_UNIX = re.compile(r"(1\d{9})(?:\d{3})?")
_YEARLESS = re.compile(
    r"\d\d?([-/.])\d\d?\.?|\d\d?\W{0,2}[^\W\d]{3,9}\.?|[^\W\d]{3,9}\W{1,2}\d\d?"
    r"|\d\d?([月월]) ?\d\d?[日일](?: ?\(\w\))?"
)
_YEAR_FIRST = re.compile(r"(?:19|20)\d\d(?:[-/.]|[01]\d[0-3]\d)")
# Japan counts years from the start of an era, and Taiwan from 1912.
_ERAS = {"令和": 2018, "R": 2018, "平成": 1988, "H": 1988, "民國": 1911, "": 1911}
_IN_ERA = re.compile(r"(令和|R|平成|H|民國|(?=1[0-4]\d\D)) ?(\d{1,3}|元)(?=[-/.年])")
_DIGITS = re.compile(r"\d")
_LEAP_YEAR = 2000
_LONGEST = 64


class EndOfMonth(date):
    """Stands for a day that its month does not have, such as 30 February."""


@lru_cache(maxsize=4096)
def readings(text: str, *, expected: bool = False) -> Readings:
    """The dates that the text may mean.

    A plain number, or a day without a year, is a date only if one is `expected`. `days_of` supplies
    the missing year.
    """
    if not 3 <= len(text) <= _LONGEST:
        return {}
    return _readings(_bare(text), expected)


def _bare(text: str) -> str:
    return _CLOCK.sub(" ", unicodedata.normalize("NFKC", text)).strip(" '\u200e\u200f")


@lru_cache(maxsize=16_384)
def _readings(text: str, expected: bool) -> Readings:
    if era := _IN_ERA.match(text):
        text = f"{_ERAS[era[1]] + int(era[2].replace('元', '1'))}{text[era.end() :]}"
    if named := _by_month_name(text):
        return named
    if numbers := _NUMBERS.fullmatch(text):
        found = _in_each_order(numbers[1], numbers[3], numbers[4])
        # Nobody writes the month first in a date with dots.
        if numbers[2] == "." and found.get("dmy") not in (None, found.get("mdy")):
            found.pop("mdy", None)
        return found
    if compact := _COMPACT.fullmatch(text):
        digits = compact[1]
        return _in_each_order(digits[:4], digits[4:6], digits[6:]) or _in_each_order(
            digits[:2], digits[2:4], digits[4:]
        )
    if expected and (yearless := _YEARLESS.fullmatch(text)):
        if yearless[2]:
            return _readings(f"{_LEAP_YEAR}年{text}", False)
        return _readings(f"{text.rstrip('.')}{yearless[1] or ' '}{_LEAP_YEAR}", False)
    return _from_number(text) if expected else {}


def _from_number(text: str) -> Readings:
    if len(text) == 6 and text.isdecimal():
        return _in_each_order(text[:2], text[2:4], text[4:])
    if _SERIAL.fullmatch(text):
        return _for_every_order(date(1899, 12, 30) + timedelta(int(text[:5])))
    if unix := _UNIX.fullmatch(text):
        return _for_every_order(EPOCH + timedelta(seconds=int(unix[1])))
    return {}


def _in_each_order(first: str, second: str, third: str) -> Readings:
    if len(first) > 2:
        return _for_every_order(_day(first, second, third) or _day(first, third, second))
    days = (_day(third, second, first), _day(third, first, second), _day(first, second, third))
    return {order: day for order, day in zip(_ORDERS, days, strict=True) if day}


def _by_month_name(text: str) -> Readings:
    if not (parts := _NAMED.fullmatch(text)):
        return {}
    before, first, between, second, after = parts.groups()
    # A weekday may begin like a month, as "mardi" does, so the words after it come first.
    words = [*plain(between).split(), *plain(before).split()[-1:]]
    month = next((number for word in words if (number := _month(word))), None)
    if month is None or len(plain(after)) > 4:
        return {}
    year, day = (first, second) if len(first) == 4 else (second, first)
    found = _for_every_order(_day(year, str(month), day))
    is_open = found and not plain(before) and len(first) == len(second) == 2
    other = _day(first, str(month), second) if is_open else None
    return found | {"ymd": other} if other else found


def _month(word: str) -> int | None:
    return next((number for stem, number in _month_stems() if word.startswith(stem)), None)


@cache
def _month_stems() -> list[tuple[str, int]]:
    """How month names begin. If two stems fit a word, the longer wins, and then the first."""
    more: list[list[tuple[str, ...]]] = [
        [(s,) for s in line.split()] for line in (_CZECH, _FINNISH)
    ]
    stems = [
        (plain(stem), number)
        for language in MONTHS + more
        for number, spellings in enumerate(language, 1)
        for stem in spellings
    ]
    return sorted((each for each in stems if len(each[0]) > 2), key=lambda each: -len(each[0]))


def _day(year: str, month: str, day: str) -> date | None:
    number = int(year)
    if len(year) <= 2:
        number += 2000 if number < 70 else 1900
    elif len(year) == 3:  # Programs of the 1990s counted on from 99 to 100.
        number += 1900
    elif number > 2500:
        number -= BUDDHIST_ERA
    if not (1950 <= number < 2100 and 1 <= int(month) <= 12 and 1 <= int(day) <= 31):
        return None
    # Banks that calculate interest in months of 30 days write 30 February.
    last = monthrange(number, int(month))[1]
    return (date if int(day) <= last else EndOfMonth)(number, int(month), min(int(day), last))


def _most_recent(day: date) -> date:
    """The most recent date with this day and month, up to today."""
    today = datetime.now().astimezone().date()
    year = today.year - ((day.month, day.day) > (today.month, today.day))
    return _day(str(year), str(day.month), str(day.day)) or day


def _for_every_order(day: date | None) -> Readings:
    return dict.fromkeys(_ORDERS, day) if day else {}


def days_of(
    texts: Iterable[str], option: DateOrder | None, notes: Notes, *, american: bool = False
) -> dict[str, date]:
    """The day of each text that is a date, in the one order that suits them all."""
    distinct = dict.fromkeys(texts)
    days = _days_of(distinct, option, notes, american)
    if wrong := [text for text in distinct if text not in days and _DIGITS.search(text)]:
        notes.doubt(f"Some dates are impossible or unreadable, such as {faults.shown(wrong[0])}.")
    return days


def _days_of(
    texts: Iterable[str], option: DateOrder | None, notes: Notes, american: bool
) -> dict[str, date]:
    found = {text: each for text in texts if (each := readings(text, expected=True))}
    is_year_first = bool(found) and all(map(_YEAR_FIRST.match, found))
    if is_year_first and option not in (None, "ymd"):
        raise faults.unused_option("date_order", "the dates begin with their year")
    yearless = [text for text in found if _YEARLESS.fullmatch(_bare(text))]
    if yearless:
        notes.doubt("Dates without a year were assumed to be in the last twelve months.")
    for text in yearless:
        found[text] = {order: _most_recent(day) for order, day in found[text].items()}
    days = {
        order: {t: each[order] for t, each in found.items() if order in each} for order in _ORDERS
    }
    most = max(len(each) for each in days.values())
    if option:
        if len(days[option]) < most:
            text = next(text for text in found if text not in days[option])
            raise faults.bad_option(
                f"{faults.shown(text)} is not a date with the {_IN_WORDS[option]}.",
                steps.leave_out("date_order"),
            )
        return days[option]
    usual: tuple[DateOrder, ...] = ("mdy", "dmy", "ymd") if american else _ORDERS
    orders = [order for order in usual if len(days[order]) == most]
    if len(orders) > 1 and _span(days[orders[0]]) < 3 * 365:
        orders = [order for order in orders if order != "ymd"]
    # The wrong order reads days as months, which spreads the dates over the whole year.
    best = min(orders, key=lambda order: _span(days[order]))
    doubted = (t for t, day in days[best].items() for o in orders if days[o].get(t) != day)
    if example := next(doubted, None):
        notes.doubt(
            f"The dates can be read in more than one order. {faults.shown(example)} was taken as "
            f"{days[best][example]}, {_IN_WORDS[best]}.",
            steps.give({"date_order": ""}, when="If that is wrong"),
        )
    notes.use(date_order="ymd" if is_year_first else best)
    return days[best]


def _span(days: dict[str, date]) -> int:
    return (max(days.values()) - min(days.values())).days if days else 0
