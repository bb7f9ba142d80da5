"""Compare words whatever their case, accents and punctuation."""

import re
import unicodedata

_UNMARKED = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ı": "i", "æ": "ae", "ð": "d"})
_ACCENTS = re.compile("[\u0300-\u036f]")
_BETWEEN_WORDS = re.compile(r"[\W_]+")
_LONGEST = 400


def plain(text: str) -> str:
    """The text's words in lower case and without accents, with one space between them."""
    text = text[:_LONGEST].casefold()
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).translate(_UNMARKED)
        text = unicodedata.normalize("NFC", text)
    return _BETWEEN_WORDS.sub(" ", text).strip()


def phrases(listing: str) -> list[str]:
    """The plain form of each phrase in a list separated by commas or line ends."""
    return [phrase for each in re.split(r"[,\n]", listing) if (phrase := plain(each))]


def any_of(listing: str) -> re.Pattern[str]:
    """A pattern that finds a listed phrase in plain text. `*` allows more letters there."""
    by_start: dict[str, list[str]] = {r"\b": [], "": []}
    for each in re.split(r"[,\n]", listing):
        if phrase := plain(each):
            start = "" if each.strip().startswith("*") else r"\b"
            by_start[start].append(phrase if each.strip().endswith("*") else rf"{phrase}\b")
    return re.compile("|".join(f"{start}(?:{'|'.join(p)})" for start, p in by_start.items() if p))
