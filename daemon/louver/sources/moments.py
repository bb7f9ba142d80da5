"""Recognise two records of one visit whose times differ a little.

The browser and Google both record a visit, each by its own clock. A fingerprint holds the time to
the second or the minute, so the two fingerprints differ if the second or minute turns between them.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

NO_TIME = 0
"""The time of a visit whose date is missing, or cannot be read."""
DAY = 86_400
EPOCH = date(1970, 1, 1)
"""Day 0, from which days and seconds are counted."""

# Two records are a moment apart if they differ by at most this many seconds. For searches and
# videos, which Google records only after the page has loaded, a step is longer.
_STEPS = 3
_LONG_STEP = 5


class Moments(NamedTuple):
    """What happened when. It is used during an import, and never stored."""

    what: NDArray[np.uint64]
    """A hash of each event's identity."""
    time: NDArray[np.int64]
    """In seconds since 1970."""
    precision: NDArray[np.uint8]
    """To how many seconds the fingerprint holds the time."""

    def take(self, rows: NDArray[np.intp]) -> "Moments":
        return Moments(self.what[rows], self.time[rows], self.precision[rows])

    def shifted(self, seconds: int | NDArray[np.int64]) -> "Moments":
        return self._replace(time=np.where(self.time == NO_TIME, NO_TIME, self.time + seconds))

    def step(self) -> NDArray[np.int64]:
        return np.where(self.precision > 1, _LONG_STEP, 1)

    def hashes(self) -> NDArray[np.uint64]:
        """The first half of each fingerprint. Wallets hold these, so it must never change."""
        return self.what ^ (self.time - self.time % self.precision).astype(np.uint64)


def nearby(zone_shifts: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Where another record of a visit may be, as (seconds, steps). The nearest comes first."""
    for shift in (0, *zone_shifts):
        for steps in sorted(range(-_STEPS, _STEPS + 1), key=abs):
            if shift or steps:
                yield shift, steps


def first_records(
    moments: Moments, file: NDArray[np.intp], zone_shifts: dict[int, tuple[int, ...]]
) -> NDArray[np.intp]:
    """The rows to keep when several files of one export hold the same events.

    Equal events that follow each other within a moment form a run. Of each run, only the file
    with the most records counts. `zone_shifts` has the files whose time zone is ambiguous.
    """
    moments = _in_one_zone(moments, file, zone_shifts)
    order = np.lexsort((moments.time, moments.what))
    ranked = moments.take(order)
    hashes = ranked.hashes()
    close = (np.diff(ranked.time) <= _STEPS * ranked.step()[1:]) | (hashes[1:] == hashes[:-1])
    run = np.zeros(len(order), np.intp)
    run[1:] = np.cumsum(~close | (ranked.what[1:] != ranked.what[:-1]))

    # On a tie, the first file whose zone is certain wins.
    files = int(file.max()) + 1
    rank = (file + files * np.isin(file, list(zone_shifts)))[order]
    parts, part, sizes = np.unique(run * 2 * files + rank, return_inverse=True, return_counts=True)
    run_of_part = parts // (2 * files)
    best_first = np.lexsort((-sizes, run_of_part))
    winner = best_first[np.unique(run_of_part[best_first], return_index=True)[1]]
    return np.sort(order[part == winner[run]])


def _in_one_zone(
    moments: Moments, file: NDArray[np.intp], zone_shifts: dict[int, tuple[int, ...]]
) -> Moments:
    """Give each ambiguous zone the meaning that agrees best with the other files."""
    if not zone_shifts:
        return moments
    hashes = moments.hashes()
    seconds = np.zeros(len(file), np.int64)
    certain = hashes[~np.isin(file, list(zone_shifts))]
    for shifts in set(zone_shifts.values()):
        rows = np.flatnonzero(np.isin(file, [n for n in zone_shifts if zone_shifts[n] == shifts]))
        agreeing = {
            shift: np.isin(moments.take(rows).shifted(shift).hashes(), certain).sum()
            for shift in (0, *shifts)
        }
        seconds[rows] = max(agreeing, key=agreeing.__getitem__)
    return moments.shifted(seconds)
