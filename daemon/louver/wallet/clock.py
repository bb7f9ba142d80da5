"""The current time, for all of the wallet."""

import time


def now() -> int:
    """Whole seconds since 1970."""
    return int(time.time())
