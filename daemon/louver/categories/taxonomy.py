"""The 24 categories that browsing and spending profiles share, and what is placed in them."""

from typing import Final, Literal, NamedTuple

ProfileKind = Literal["browsing", "spending"]
ClueKind = Literal["site", "search", "merchant"]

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

# For what has no category. It is not part of a profile, and lowers the reported coverage.
UNKNOWN: Final = "unknown"


class Clue(NamedTuple):
    """What is known about one thing to be placed."""

    kind: ClueKind
    name: str
    """The host of a site or search engine, or a merchant's name."""
    text: str = ""
    """A page's title, the words of a search, or a payment's memo. It is never stored."""
    code: str = ""
    """A merchant category code (ISO 18245)."""
