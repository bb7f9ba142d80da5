"""Which sums can k of the last categories make? A table for the search in `hamming`.

This is the meet-in-the-middle method: the table lists the sums of about 20 categories, so the
search has only the other 20 to try. Shares on a grid have few different sums, and then the table
covers every category.
"""

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._budget import PER_PASS, Budget
from louver.disclosure._problem import Mask, Vector

# The table stops growing at this many sums. It then takes at most 50 MB.
_FULL = 1 << 20
# Sums that are closer together than this are listed once.
_SAME = 2.0**-43
# A sum s of k masses is listed as k·_APART + s. Since |s| ≤ 1, each k has a range of its own.
_APART = 4.0


class SubsetSums:
    """The sums of masses whose positive and negative parts each add up to at most 1."""

    def __init__(self, masses: Vector, budget: Budget) -> None:
        self._budget = budget
        # Each mass can add one rounding and one merge to the error of a sum.
        self._error = 2 * _SAME * (masses.size + 1)
        sums = np.zeros(1)
        self._sums_from = {masses.size: sums}
        for i in reversed(range(masses.size)):
            if sums.size > _FULL:
                break
            budget.spend(PER_PASS + 5 * sums.size)
            sums = np.concatenate((sums, sums + (_APART + masses[i])))
            sums.sort()
            cells = np.floor(sums / _SAME)
            self._sums_from[i] = sums = sums[np.concatenate(([True], cells[1:] != cells[:-1]))]

    def may_reach(
        self, start: int, count: NDArray[np.intp], target: Vector, within: Vector
    ) -> Mask:
        """False only where no `count` masses from `start` on come `within` the target."""
        if (sums := self._sums_from.get(start)) is None:
            return np.ones(count.size, dtype=np.bool_)
        self._budget.spend(PER_PASS + 20 * count.size)
        wanted, within = _APART * count + target, within + self._error
        nearest = sums.take(sums.searchsorted(wanted - within), mode="clip")
        return np.asarray(np.abs(nearest - wanted) <= within + _SAME)
