"""Tell a merchant's trade from its category code, or from the list of well-known merchants."""

from functools import cache
from itertools import accumulate

from louver.categories import lists
from louver.categories.words import words_in

# Counters that supermarkets and general stores run under their own name and code.
_STORES = ("shopping", "food")
_COUNTERS = dict.fromkeys(
    ("pharmacy", "pharm", "phcy", "rx", "pharmacie", "farmacia", "apotheke", "optical", "optician"),
    "health",
) | dict.fromkeys(("lottery", "lotto"), "gambling")


def category_of_code(code: str) -> str | None:
    """The category of a merchant category code. Spreadsheets drop its leading zero."""
    return _codes().get(code.strip().zfill(4))


def listing_of(name: str) -> tuple[str, str | None]:
    """The longest listed name that this one begins with, and its category.

    Spaces don't count, because banks write both WAL-MART and WALMART.
    """
    openings = list(accumulate(_words(name)))
    brand = next((opening for opening in reversed(openings) if opening in _merchants()), "")
    return brand, _merchants().get(brand)


def counter_in(name: str, category: str) -> str | None:
    """The sensitive category of a counter within a store, as in WALMART PHARMACY."""
    if category not in _STORES:
        return None
    return next((_COUNTERS[word] for word in words_in(name) if word in _COUNTERS), None)


def _words(name: str) -> list[str]:
    return [word for word in words_in(name) if word not in ("the", "and")]


@cache
def _merchants() -> dict[str, str]:
    return {"".join(_words(name)): category for name, category in lists.load("merchants").items()}


@cache
def _codes() -> dict[str, str]:
    return {
        f"{code:04}": category
        for entry, category in lists.load("codes").items()
        for code in range(int(entry[:4]), int(entry[-4:]) + 1)
    }
