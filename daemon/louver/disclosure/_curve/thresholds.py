"""Money thresholds: the amounts at which a category changes between closed, partial and full."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from louver.disclosure._problem import Vector

Event = Literal["opens", "fills", "recedes", "closes"]
States = NDArray[np.int8]

# By the states before and after: 0 is closed, 1 partly open and 2 full.
_EVENTS: dict[tuple[int, int], tuple[Event, ...]] = {
    (0, 1): ("opens",),
    (1, 2): ("fills",),
    (2, 1): ("recedes",),
    (1, 0): ("closes",),
    (0, 2): ("opens", "fills"),
    (2, 0): ("recedes", "closes"),
}


class Threshold(NamedTuple):
    """What happens to one category as the offer rises through `money`."""

    money: float
    category: int
    """Its index in `actual`."""
    event: Event
    """Its disclosure leaves 0 (opens), reaches 1 (fills), leaves 1 (recedes) or reaches 0."""


def states(delta: Vector) -> States:
    return (delta > 0).view(np.int8) + (delta >= 1)


def changes(before: States, after: States) -> Iterator[tuple[int, Event]]:
    """Each category that differs, with what it has done."""
    for category in (before != after).nonzero()[0].tolist():
        for event in _EVENTS[before.item(category), after.item(category)]:
            yield category, event
