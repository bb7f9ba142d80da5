"""The 24 categories that browsing and spending profiles share."""

from typing import Final, Literal

ProfileKind = Literal["browsing", "spending"]

_ORDINARY = (
    "news",
    "entertainment",
    "books",
    "games",
    "sports",
    "tech",
    "social",
    "shopping",
    "fashion",
    "food",
    "travel",
    "autos",
    "home",
    "finance",
    "education",
    "jobs",
    "pets",
    "government",
)
_SENSITIVE = ("health", "religion", "politics", "adult", "gambling", "dating")

CATEGORIES: Final[tuple[str, ...]] = _ORDINARY + _SENSITIVE
SENSITIVE: Final = frozenset(_SENSITIVE)

# What cannot be placed. It is no part of a profile, and is reported as coverage.
UNKNOWN: Final = "unknown"
