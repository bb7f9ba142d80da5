"""Find a merchant's trade from its category code, or from the list of well-known merchants."""

import re
from bisect import bisect_left
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from louver.categories import lists
from louver.categories.model.clue_words import CUT_OFF
from louver.categories.rules.merchants import without_stock_phrases
from louver.categories.spelling import words_in

# A name with this many letters is known even if it runs into the next word.
_LONG_NAME = 9
_LONG_KANA_NAME = 4
_SHORTEST_ROMANISED = 4

# Departments, such as pharmacies, that stores run under the store's own name and code.
_STORES = ("shopping", "food")
_COUNTERS = dict.fromkeys(
    ("pharmacy", "pharm", "phcy", "rx", "pharmacie", "farmacia", "apotheke", "optical", "optician"),
    "health",
) | dict.fromkeys(("lottery", "lotto"), "gambling")

# The kind of company, before or after its name. Japanese banks shorten 株式会社 to カ).
_LEGAL_FORM = re.compile(
    r"^(?:OOO|ООО|[ПЗО]?АО|SARL) |株式会社|有限会社|\(株\)|^カ\)|\(カ\)?$|\(주\)|주식회사"
    r"| (?:GMBH|AG|LTDA?|LLC|INC|PLC|S\.?A|B\.?V|AB|SP\.? Z O\.?O)\.?$"
)
# Japanese banks print all kana as full-size katakana, and the long vowel mark as a hyphen.
_KANA = str.maketrans("ァィゥェォッャュョヮヵヶ", "アイウエオツヤユヨワカケ", "ー")
_HIRAGANA = {code: code + ord("ァ") - ord("ぁ") for code in range(ord("ぁ"), ord("ゖ") + 1)}
_KATAKANA_PAIR = re.compile(r"[ァ-ヺ]{2}")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
# Banks romanise Russian in several ways. Both tables lead to one spelling of each sound.
_CYRILLIC = str.maketrans("абвгдезиклмнопрстуфхцыэ", "abvgdeziklmnoprstufhcie", "ъь") | (
    str.maketrans({"ж": "zh", "ч": "ch", "ш": "sh", "щ": "sch", "ю": "iu", "я": "ia"})
)
_SOUNDS = {"shch": "sch", "kh": "h", "ts": "c", "x": "ks", "y": "i", "j": "i"}
_SOUND = re.compile("|".join(_SOUNDS))


class _Names(NamedTuple):
    """The category of each listed name, spelt without spaces."""

    starts: dict[str, str]
    whole: dict[str, str]
    """Common words, which name a merchant only when they stand alone."""
    romanised: dict[str, str]
    in_order: list[str]


def category_of_code(code: str) -> str | None:
    """The category of a merchant category code. Spreadsheets drop its leading zero."""
    return _codes().get(code.strip().zfill(4))


def listing_of(name: str) -> tuple[str, str | None]:
    """The longest listed name that this one begins with, and its category.

    Spaces don't count, because banks write both WAL-MART and WALMART. A long name is known even
    if it runs into the next word, or is cut short.
    """
    bare = _LEGAL_FORM.sub("", without_stock_phrases(name))
    brand, category = _listing_of(name)
    return (brand, category) if category or bare == name else _listing_of(bare)


def counter_in(name: str, category: str) -> str | None:
    """The sensitive category of a department in a store, as in WALMART PHARMACY."""
    if category not in _STORES:
        return None
    return next((_COUNTERS[word] for word in words_in(name) if word in _COUNTERS), None)


def _listing_of(name: str) -> tuple[str, str | None]:
    listed, at_words = _names(), list(accumulate(_words(name)))
    letters = at_words[-1] if at_words else ""
    if letters in listed.whole:
        return letters, listed.whole[letters]

    first_word = "".join(_words(name.partition(" ")[0]))
    starts = [
        start for start in at_words if start == first_word or not _splits_kana(start, letters)
    ]
    starts += (letters[:end] for end in range(_LONG_NAME, len(letters)))
    if brand := max(filter(listed.starts.__contains__, starts), key=len, default=""):
        return brand, listed.starts[brand]

    for start in map(_romanised, reversed(at_words)):
        if start in listed.romanised:
            return start, listed.romanised[start]

    if len(letters) > _LONG_NAME and len(name) >= CUT_OFF:
        place = bisect_left(listed.in_order, letters)
        for brand in listed.in_order[place : place + 1]:
            if brand.startswith(letters) and len(brand) >= CUT_OFF - 2:
                return brand, listed.starts[brand]
    return "", None


def _splits_kana(start: str, letters: str) -> bool:
    """Whether a short start may be part of a longer word, as ライフ is of ライフカード."""
    return len(start) < _LONG_KANA_NAME and bool(_KATAKANA_PAIR.match(letters, len(start) - 1))


def _words(name: str) -> list[str]:
    words = (word.translate(_HIRAGANA).translate(_KANA) for word in words_in(name))
    return [word for word in words if word not in ("", "the", "and")]


def _romanised(letters: str) -> str:
    return _SOUND.sub(lambda sound: _SOUNDS[sound[0]], letters.translate(_CYRILLIC))


@cache
def _names() -> _Names:
    starts: dict[str, str] = {}
    whole: dict[str, str] = {}
    romanised: dict[str, str] = {}
    for entry, category in lists.load("merchants").items():
        letters = "".join(_words(entry))
        names = whole if entry.startswith('"') else starts
        names[letters] = category
        if not entry.isascii():
            names.setdefault("".join(_words(entry.translate(_UMLAUTS))), category)
            is_russian = letters != letters.translate(_CYRILLIC)
            if is_russian and names is starts and len(letters) >= _SHORTEST_ROMANISED:
                romanised[_romanised(letters)] = category
    return _Names(starts, whole, romanised, sorted(starts))


@cache
def _codes() -> dict[str, str]:
    return {
        f"{code:04}": category
        for entry, category in lists.load("codes").items()
        for code in range(int(entry[:4]), int(entry[-4:]) + 1)
    }
