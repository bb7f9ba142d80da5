"""Find a merchant's trade from its category code, or from the list of well-known merchants."""

from functools import cache
from itertools import accumulate

from louver.categories import lists
from louver.categories.model.clue_words import CUT_OFF
from louver.categories.spelling import words_in

_LONG_NAME = 9  # letters

# Departments, such as pharmacies, that stores run under the store's own name and code.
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

    Spaces don't count, because banks write both WAL-MART and WALMART. A long name is known even
    if it runs into the next word, or is cut short.
    """
    listed, at_words = _merchants(), list(accumulate(_words(name)))
    letters = at_words[-1] if at_words else ""
    within = (letters[:end] for end in range(_LONG_NAME, len(letters)))
    brand = max(filter(listed.__contains__, (*at_words, *within)), key=len, default="")
    if not brand and len(letters) > _LONG_NAME and len(name) >= CUT_OFF:
        brand = next((whole for whole in _long_names() if whole.startswith(letters)), "")
    return brand, listed.get(brand)


def counter_in(name: str, category: str) -> str | None:
    """The sensitive category of a department in a store, as in WALMART PHARMACY."""
    if category not in _STORES:
        return None
    return next((_COUNTERS[word] for word in words_in(name) if word in _COUNTERS), None)


def _words(name: str) -> list[str]:
    return [word for word in words_in(name) if word not in ("the", "and")]


@cache
def _merchants() -> dict[str, str]:
    return {"".join(_words(name)): category for name, category in lists.load("merchants").items()}


@cache
def _long_names() -> list[str]:
    return [name for name in _merchants() if len(name) >= CUT_OFF - 2]


@cache
def _codes() -> dict[str, str]:
    return {
        f"{code:04}": category
        for entry, category in lists.load("codes").items()
        for code in range(int(entry[:4]), int(entry[-4:]) + 1)
    }
