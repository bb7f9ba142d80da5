"""The keyed hashes by which the wallet recognises an event that it already has."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from numpy.typing import NDArray

from louver.sources import moments
from louver.sources.events import NO_CURRENCY
from louver.wallet.imports.scans import Scan

Marks = NDArray[np.uint64]

# How many visits to one page within one second can be matched to another second.
_MOST_EQUAL = 10


def of(key: bytes, fingerprints: NDArray[np.uint64]) -> Marks:
    """A keyed hash of each fingerprint: the first half of its encryption with AES.

    A fingerprint is exactly one block, on which AES is a pseudorandom function. ECB applies it
    to a million blocks in one call, and here equal blocks must give equal results.
    """
    encryptor = Cipher(algorithms.AES(key), modes.ECB()).encryptor()  # noqa: S305
    blocks = encryptor.update(fingerprints.astype("<u8", copy=False).tobytes())
    return np.frombuffer(blocks, "<u8")[::2]


def matched(
    key: bytes, scan: Scan, known: Marks, zone_shifts: Sequence[int]
) -> tuple[Marks, NDArray[np.int64]]:
    """The mark and day of each event, given the sorted marks that the profile has.

    A visit that the profile has with a slightly different time takes that record's mark and day.
    The wallet keeps no times, so it is found by trying the marks of the times nearby. Each
    stored record stands for at most one visit of the file.
    """
    marks, days = of(key, scan.fingerprint).copy(), scan.day.copy()
    if scan.moments is None or not len(known):
        return marks, days
    stored = _Stored(known)
    is_new = scan.moments.time != moments.NO_TIME
    is_new[stored.claim(marks)[0]] = False
    step = scan.moments.step()
    for shift, steps in moments.nearby(zone_shifts):
        rows = np.flatnonzero(is_new)
        # Equal events in one second are numbered. If the first is taken, the next may be free.
        for number in range(_MOST_EQUAL):
            near = scan.moments.take(rows).shifted(shift + steps * step[rows])
            tried = of(key, np.column_stack([near.hashes(), np.full(len(rows), number, np.uint64)]))
            won, taken = stored.claim(tried)
            marks[rows[won]], days[rows[won]] = tried[won], near.time[won] // moments.DAY
            is_new[rows[won]] = False
            rows = rows[taken]
    return marks, days


class Purchase(NamedTuple):
    """A stored purchase, as one source has it."""

    mark: int
    day: int
    weight: int
    merchant: str | None
    """None if a format 1 wallet stored it, since its payee may be read differently now."""
    currency: str


def of_purchases(marks: Marks, scan: Scan, stored: Iterable[Purchase]) -> Marks:
    """The marks of a statement's purchases, where one that the profile has takes the stored mark.

    It is the same purchase if the day, amount and merchant agree, and no two currencies are named
    for it. Each stored purchase stands for at most one of the file.
    """
    own = marks.tolist()
    claimed, known = set(own), set[int]()
    alike: defaultdict[tuple[int, int, str | None], list[int]] = defaultdict(list)
    currencies: defaultdict[int, set[str]] = defaultdict(set)
    for each in stored:
        known.add(each.mark)
        alike[each.day, each.weight, each.merchant].append(each.mark)
        currencies[each.mark] |= {each.currency} - {NO_CURRENCY}
    rows = zip(scan.day.tolist(), scan.weight.tolist(), scan.item.tolist(), strict=True)
    for row, (day, weight, index) in enumerate(rows):
        if own[row] in known:
            continue
        item = scan.items[index]
        for mark in chain(*(alike.get((day, weight, name), ()) for name in (item.name, None))):
            fits = item.currency == NO_CURRENCY or currencies[mark] <= {item.currency}
            if fits and mark not in claimed:
                claimed.add(mark)
                own[row] = mark
                break
    return np.array(own, np.uint64)


class _Stored:
    """Sorted marks, each of which can be claimed once."""

    def __init__(self, marks: Marks) -> None:
        self._marks = marks
        self._free = np.ones(len(marks), np.bool_)
        # Most tries miss. A table of the marks' last bits shows that far sooner than a search.
        self._mask = np.uint64(2 ** (len(marks).bit_length() + 4) - 1)
        self._endings = np.zeros(int(self._mask) + 1, np.bool_)
        self._endings[marks & self._mask] = True

    def claim(self, tried: Marks) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The indices of the tries that got their mark, and of those whose mark was taken."""
        rows = np.flatnonzero(self._endings[tried & self._mask])
        rows = rows[np.argsort(tried[rows])]  # A search is quicker in this order.
        at = np.searchsorted(self._marks, tried[rows]).clip(max=len(self._marks) - 1)
        exists = self._marks[at] == tried[rows]
        rows, at = rows[exists], at[exists]
        won = self._free[at] & (np.diff(at, prepend=-1) > 0)
        self._free[at] = False
        return rows[won], rows[~won]
