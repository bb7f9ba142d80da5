"""The 24 categories that all imported profiles share, and what is placed in them."""

from typing import Final, Literal, NamedTuple

from msgspec import Struct

ProfileKind = Literal["browsing", "spending", "posts"]
# The kinds of text that the model reads, each in its own way.
TextKind = Literal["site", "search", "merchant"]
ClueKind = Literal["site", "search", "merchant", "post"]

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
# The code of a payment whose text is the title of what was bought.
PRODUCT: Final = "product"


class Clue(Struct, frozen=True, gc=False):
    """What is known about one thing to be placed."""

    kind: ClueKind
    name: str
    """The host of a site or search engine, or a merchant's name.

    For a post, its network or its community there: `x.com`, `reddit.com/r/cooking`.
    """
    text: str = ""
    """A page's or product's title, a search, a post, or a payment's memo. It is never stored."""
    code: str = ""
    """A merchant category code (ISO 18245), or `PRODUCT`."""


Basis = Literal["name", "guess", "content", "tool", "old"]


class Placement(NamedTuple):
    """Where a clue was placed, and why."""

    category: str
    basis: Basis
    """`name`: its name is listed. `guess`: it is not, so the model judged it. `content`: its own
    text or code decided. `tool`: it shows no interest. `old`: vault format 1 stored no basis."""
    suspected: str = ""
    """The sensitive category that it may belong to, if it is `unknown` for that reason."""

    @property
    def may_be_sensitive(self) -> bool:
        return self.category in SENSITIVE or bool(self.suspected)
