"""Place a short text by the telling words in it."""

import re
import unicodedata
from collections import Counter

from louver.categories import lists
from louver.categories.taxonomy import SENSITIVE

_WORD = re.compile(r"[^\W\d_]+")


def category_of(text: str) -> str | None:
    """The category that most of the text's listed words have; on a tie, the first.

    One sensitive word outweighs the rest: "diabetes recipes" says more about health than food.
    """
    listed = lists.load("keywords")
    found = [
        category
        for word in _words(text)
        if (category := listed.get(word) or listed.get(word.removesuffix("s")))
    ]
    votes = Counter([category for category in found if category in SENSITIVE] or found)
    return votes.most_common(1)[0][0] if votes else None


def _words(text: str) -> list[str]:
    """The words in lower case and without accents, which banks drop and people omit."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return _WORD.findall("".join(c for c in letters if not unicodedata.combining(c)))
