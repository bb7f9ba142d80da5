"""Read a column of times: numbers counted from one of several epochs, or dates as text."""

import re

from louver import steps
from louver.sources.browsers import APPLE_EPOCH, WINDOWS_EPOCH
from louver.sources.events import Collector
from louver.sources.exports import dates
from louver.sources.exports.decoding import iso_seconds
from louver.sources.options import DateOrder

# History Trends Unlimited writes a U before a Unix time.
_NUMBER = re.compile(r"U?[0-9]{1,20}(?:[.,][0-9]{1,20})?(?:[eE]\+?[0-9]{1,2})?")
_ISO = re.compile(r"\d{4}-\d\d-\d\d")
_ISO_ZONE = re.compile(r"\d{4}-\d\d-\d\d[T ][\d:.,]+(?:Z|[-+]\d\d(?::?\d\d)?)")
_NUMERIC_DAY = re.compile(r"(\d\d?)([-./])(\d\d?)\2(\d{4}|\d\d)(?![\d:])")
_FRACTION_OR_REMARK = re.compile(r"(?<=:\d\d)[.,]\d+|\([^()]*\)")
_HALF_DAY = re.compile(r"(?i)[ap]m\b")
_LONGEST = 100

# The units in a second, and the epoch. For the years 2001 to 2039 their numbers do not overlap,
# except that Apple's seconds reach those of Unix in 2032.
_UNIX = [(1, 0), (10**3, 0), (10**6, 0), (10**9, 0), (10**6, WINDOWS_EPOCH), (10**7, WINDOWS_EPOCH)]
# These look like ordinary numbers, so they need a heading. Spreadsheets count days.
_ONLY_IF_NAMED = [(1, APPLE_EPOCH), (1 / 86_400, -25_569 * 86_400), (1, WINDOWS_EPOCH)]
_YEARS = range(APPLE_EPOCH + 365 * 86_400, 2_208_988_800)


def is_exact(stamp: str) -> bool:
    """Whether it means the same moment everywhere."""
    if _NUMBER.fullmatch(stamp):
        return _of_number(stamp, is_named=False) is not None or len(stamp.partition(".")[0]) > 5
    return bool(_ISO_ZONE.fullmatch(stamp)) or dates.names_zone(stamp)


def lacks_clock(stamp: str) -> bool:
    return ":" not in stamp and not _NUMBER.fullmatch(stamp)


def share_read(stamps: list[str], *, is_named: bool) -> float:
    found = _seconds(stamps, _likely_order(stamps)[0], is_named=is_named)
    return sum(time is not None for time in found) / len(stamps)


def read(stamps: list[str], order: DateOrder | None, collector: Collector) -> list[int | None]:
    """Each stamp in seconds since 1970, or None. What had to be assumed is noted."""
    if order is None:
        order, is_certain = _likely_order(stamps)
        if not is_certain:
            first, other = ("month", "dmy") if order == "mdy" else ("day", "mdy")
            step = steps.give({"date_order": other}, when="If that is wrong")
            collector.note(f"The dates were read with the {first} first.", step)
    times = _seconds(stamps, order, is_named=True)
    if first := next((s for s, time in zip(stamps, times, strict=True) if time is not None), ""):
        if not is_exact(first):
            collector.note(dates.NO_ZONE)
        dates.note_ambiguous_zone([first], collector)
    return times


def _likely_order(stamps: list[str]) -> tuple[DateOrder, bool]:
    """The order of dates such as 03/04/2025, and whether the file proves it."""
    days = [day for stamp in stamps if (day := _NUMERIC_DAY.match(stamp))]
    if any(int(day[3]) > 12 for day in days):
        return "mdy", True
    if any(int(day[1]) > 12 for day in days) or all(day[2] == "." for day in days):
        return "dmy", True
    return "mdy" if _HALF_DAY.search(days[0].string) else "dmy", False


def _seconds(stamps: list[str], order: DateOrder, *, is_named: bool) -> list[int | None]:
    times: list[int | None] = [None] * len(stamps)
    written = {}
    for row, stamp in enumerate(stamps):
        if len(stamp) > _LONGEST or "://" in stamp:
            continue
        if _NUMBER.fullmatch(stamp):
            times[row] = _of_number(stamp, is_named=is_named)
        elif _ISO.match(stamp) and (time := iso_seconds(stamp)) is not None:
            times[row] = time
        else:
            written[row] = _year_first(_FRACTION_OR_REMARK.sub("", stamp), order)
    for row, time in zip(written, dates.seconds_of(list(written.values())), strict=True):
        times[row] = time
    return times


def _year_first(stamp: str, order: DateOrder) -> str:
    if not (found := _NUMERIC_DAY.match(stamp)):
        return stamp
    parts = dict(zip(order, (found[1], found[3], found[4]), strict=True))
    year = parts["y"] if len(parts["y"]) == 4 else f"20{parts['y']:0>2}"
    return f"{year}/{parts['m']}/{parts['d']} {stamp[found.end() :]}"


def _of_number(stamp: str, *, is_named: bool) -> int | None:
    stamp = stamp.removeprefix("U")
    number = int(stamp) if stamp.isdecimal() else float(stamp.replace(",", "."))
    for units, epoch in _UNIX + _ONLY_IF_NAMED if is_named else _UNIX:
        if (seconds := int(number // units) + epoch) in _YEARS:
            return seconds
    return None
