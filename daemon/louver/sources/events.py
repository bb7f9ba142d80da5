"""What every reader produces: events, each with a subject, a day, a weight and a fingerprint.

A history holds a million visits to far fewer pages. So events are columns of numbers, and what
needs Python objects is done once for each subject.
"""

from array import array
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

from louver.categories import Clue, ProfileKind
from louver.sources.moments import DAY, NO_TIME, Moments, first_records
from louver.sources.preview import Preview
from louver.steps import Notice, sentences
from louver_common.errors import Step

MONEY_PLACES = 4
"""A purchase's weight is in ten-thousandths of its currency: some banks write four decimals."""
NO_CURRENCY = "XXX"
"""ISO 4217's code for the currency of a statement that names none."""

_LAST_SECOND = 253_402_300_799  # of the year 9999, after which no date can be shown


class Subject(Clue, frozen=True, gc=False):
    """What an event is about: a page, a search, a purchase or a post."""

    currency: str = ""
    """Where the weights are money, its currency (ISO 4217)."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Records:
    """All of a file's events but what they are about. Each array has a row for each that counts."""

    format: str
    kind: ProfileKind
    skipped: dict[str, int]
    """How many of the file's records do not count, by reason."""
    day: NDArray[np.int64]
    """Days since 1970 in UTC, so that an event keeps its day when the owner travels."""
    weight: NDArray[np.int64]
    """1 for a visit or post, and for a purchase its amount, to `MONEY_PLACES` decimals."""
    fingerprint: NDArray[np.uint64]
    """Two numbers that are unique in the file, and the same in any file that holds the event."""
    spent: dict[str, Decimal]
    """A statement's whole outflow in each currency, the skipped own transfers included."""
    notices: list[Notice]
    """What the reader assumed or left out."""
    preview: Preview | None
    """Only for showing. It is never stored."""
    moments: Moments | None
    """The exact times of visits, from which another record of one is recognised."""
    zone_shifts: tuple[int, ...]
    """If the file's time zone is ambiguous, the seconds to add for each of its other meanings."""

    @property
    def notes(self) -> list[str]:
        return sentences(self.notices)


@dataclass(frozen=True, eq=False, kw_only=True)
class Events(Records):
    """The events of one file."""

    subjects: list[Subject]
    subject: NDArray[np.int64]
    """An index into `subjects`."""
    second_choices: dict[int, int]
    """For a subject, another that describes the same event, such as a post's linked site."""


class Collector:
    """Gathers a file's events. A reader adds or skips each of the file's records, once."""

    def __init__(self, format: str = "") -> None:
        self.format = format
        """In an export, it is set by the first file that proves to be of use."""
        self._subjects: list[Subject] = []
        self._digests = bytearray()
        self._precisions = array("B")
        self._zone_shifts: dict[int, tuple[int, ...]] = {}
        self._file_starts: list[int] = []
        self._subject = array("q")
        self._time = array("q")
        self._weight = array("q")
        self._skipped: Counter[str] = Counter()
        self._notices: list[Notice] = []
        self.second_choices: dict[int, int] = {}
        self.earlier_visits = 0

    def subject(self, subject: Subject, identity: str, precision: int = 1) -> int:
        """Note a subject, and return the index by which events refer to it.

        Events in two files are the same event if they have the same `identity`, and the same time
        to `precision` seconds. So the identity should be something that every export writes the
        same way: a page's URL, or a purchase's merchant and amount.
        """
        self._digests += blake2b(identity.encode(errors="replace"), digest_size=8).digest()
        self._subjects.append(subject)
        self._precisions.append(precision)
        return len(self._subjects) - 1

    def add(self, subject: int, time: int, weight: int = 1) -> None:
        """Add an event. Its time is in whole seconds since 1970, which every export can give."""
        self._subject.append(subject)
        self._time.append(time)
        self._weight.append(weight)

    def add_many(self, subjects: NDArray[np.int64], times: NDArray[np.int64]) -> None:
        """Add events of weight 1, without a call for each."""
        self._subject.frombytes(subjects.tobytes())
        self._time.frombytes(times.tobytes())
        self._weight.frombytes(np.ones_like(times).tobytes())

    def next_file(self) -> None:
        """Begin another file of one export. Events that an earlier file held are skipped."""
        self._file_starts.append(len(self._subject))

    def zone_may_shift(self, shifts: tuple[int, ...]) -> None:
        """Say that the current file's times may be wrong by one of these numbers of seconds."""
        self._zone_shifts[len(self._file_starts)] = shifts

    def skip(self, reason: str, count: int = 1) -> None:
        if count:
            self._skipped[reason] += count

    def note(self, message: str, step: Step | None = None) -> None:
        if (notice := Notice(message, step)) not in self._notices:
            self._notices.append(notice)

    def finish(
        self,
        kind: ProfileKind,
        spent: Mapping[str, Decimal] | None = None,
        preview: Preview | None = None,
    ) -> Events:
        subject = np.asarray(self._subject, np.int64)
        # An event with an impossible date still shows an interest.
        time = np.asarray(self._time, np.int64).clip(NO_TIME, _LAST_SECOND)
        if kind != "spending" and (undated := int((time == NO_TIME).sum()) - self.earlier_visits):
            what = "visits" if kind == "browsing" else "posts"
            self.note(
                f"Louver could not read the date of {undated:,} of these {what}. They count as "
                "older than all others. If another source has them with dates, they count twice."
            )
        precision = np.asarray(self._precisions, np.uint8)[subject]
        moments = Moments(np.frombuffer(self._digests, "<u8")[subject], time, precision)
        what_and_when = moments.hashes()
        files = np.split(what_and_when, self._file_starts)
        fingerprint = np.column_stack(
            [what_and_when, np.concatenate([*map(_number_equals, files)])]
        )
        kept: slice | NDArray[np.intp] = slice(None)
        if sum(len(file) > 0 for file in files) > 1:
            file = np.repeat(np.arange(len(files)), [len(file) for file in files])
            kept = first_records(moments, file, self._zone_shifts)
            # Files that were compared in different zones may still share a fingerprint.
            kept = kept[np.sort(np.unique(fingerprint[kept], axis=0, return_index=True)[1])]
            moments = moments.take(kept)
            self.skip("repeated", len(fingerprint) - len(kept))
        return Events(
            format=self.format,
            kind=kind,
            skipped=dict(sorted(self._skipped.items())),
            subjects=self._subjects,
            subject=subject[kept],
            day=time[kept] // DAY,
            weight=np.asarray(self._weight, np.int64)[kept],
            fingerprint=fingerprint[kept],
            spent=dict(sorted((spent or {}).items())),
            notices=self._notices,
            preview=preview,
            moments=moments if kind == "browsing" else None,
            zone_shifts=tuple(sorted(set().union(*self._zone_shifts.values()))),
            second_choices=self.second_choices,
        )


def _number_equals(values: NDArray[np.uint64]) -> NDArray[np.uint64]:
    """Number each set of equal values from 0.

    Two equal purchases in one statement are then two events, and match the same two in another.
    """
    order = np.argsort(values)
    ranked = values[order]
    numbers = np.empty_like(values)
    numbers[order] = np.arange(len(values)) - np.searchsorted(ranked, ranked)
    return numbers
