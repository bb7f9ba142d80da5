"""The keyed hashes by which the wallet recognises an event that it already has."""

from collections.abc import Sequence

import numpy as np
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from numpy.typing import NDArray

from louver.sources import moments
from louver.wallet.imports.scans import Scan

Marks = NDArray[np.uint64]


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
    is_new = ~np.isin(marks, known, assume_unique=True) & (scan.moments.time != moments.NO_TIME)
    unclaimed = _Unclaimed(np.setdiff1d(known, marks, assume_unique=True))
    number, step = scan.fingerprint[:, 1], scan.moments.step()
    for shift, steps in moments.nearby(zone_shifts) if len(unclaimed.marks) else ():
        # Equal events in one second are numbered. The second of them here may be the first there.
        for rows, numbers in (
            (np.flatnonzero(is_new), number),
            (np.flatnonzero(is_new & (number > 0)), np.zeros_like(number)),
        ):
            near = scan.moments.take(rows).shifted(shift + steps * step[rows])
            tried = of(key, np.column_stack([near.hashes(), numbers[rows]]))
            hits = unclaimed.claim(np.where(is_new[rows], tried, marks[rows]))
            marks[rows[hits]], days[rows[hits]] = tried[hits], near.time[hits] // moments.DAY
            is_new[rows[hits]] = False
    return marks, days


class _Unclaimed:
    """Sorted marks, each of which can be claimed once."""

    def __init__(self, marks: Marks) -> None:
        self.marks = marks
        self._free = np.ones(len(marks), np.bool_)
        # Most tries miss. A table of the marks' last bits shows that far sooner than a search.
        self._mask = np.uint64(2 ** (len(marks).bit_length() + 4) - 1)
        self._endings = np.zeros(int(self._mask) + 1, np.bool_)
        self._endings[marks & self._mask] = True

    def claim(self, tried: Marks) -> NDArray[np.intp]:
        """The indices of the tries that succeed."""
        likely = np.flatnonzero(self._endings[tried & self._mask])
        at = np.searchsorted(self.marks, tried[likely]).clip(max=len(self.marks) - 1)
        hit = (self.marks[at] == tried[likely]) & self._free[at]
        claimed, first = np.unique(at[hit], return_index=True)
        self._free[claimed] = False
        return np.asarray(likely[hit][first], np.intp)
