"""The time, in one place, so that tests can move it."""

import time


def now() -> int:
    return int(time.time())
