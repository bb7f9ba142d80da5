"""The wallet's one reading of the time."""

import time


def now() -> int:
    """Whole seconds since 1970."""
    return int(time.time())
