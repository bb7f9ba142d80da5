"""Limiting requests without knowing any address: behind a proxy they all come from one."""

import time
from collections import OrderedDict

from louver_study import limits


class Throttle:
    """A token bucket for each key. Only the most recent keys are remembered."""

    def __init__(self, burst: int, per_second: float) -> None:
        self._burst, self._per_second = burst, per_second
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()

    def allows(self, key: str = "") -> bool:
        now = time.monotonic()
        left, then = self._buckets.pop(key, (self._burst, now))
        left = min(self._burst, left + (now - then) * self._per_second)
        self._buckets[key] = (left - 1 if left >= 1 else left, now)
        if len(self._buckets) > limits.MAX_RATE_BUCKETS:
            self._buckets.popitem(last=False)
        return left >= 1
