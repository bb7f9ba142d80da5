"""Cut a text into words, spelt so that case, accents and punctuation make no difference."""

import unicodedata

# The start of a title or search is enough to show its subject, and this limits the work.
_MAX_TEXT = 300

_APOSTROPHES = "'’`´"
_ACCENTS = range(0x300, 0x370)
_UNSPACED_SCRIPTS = ("CJK", "HIRAGANA", "KATAKANA", "HANGUL", "THAI")
_STROKED = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe"})


class _Spellings(dict[int, str]):
    """A table for `str.translate` that computes each character's entry on first use."""

    def __missing__(self, code: int) -> str:
        self[code] = spelling = _spelling_of(chr(code))
        return spelling


def _spelling_of(character: str) -> str:
    if character in _APOSTROPHES or ord(character) in _ACCENTS:
        return ""
    if unicodedata.category(character)[0] not in "LMN":
        return " "
    if unicodedata.name(character, "").startswith(_UNSPACED_SCRIPTS):
        return f" {character} "
    parts = unicodedata.normalize("NFKD", character).casefold().translate(_STROKED)
    return "".join(part for part in parts if ord(part) not in _ACCENTS)


_SPELLINGS = _Spellings()
_ASCII = bytes(ord(_spelling_of(chr(code)) or " ") for code in range(128)).ljust(256)


def words_in(text: str) -> list[str]:
    """The words of a text.

    In scripts that are written without spaces, each character counts as a word. Their real words
    are then matched as phrases.
    """
    text = text[:_MAX_TEXT]
    if text.isascii():  # three times as fast, and every title of a history comes through here
        return text.encode().translate(_ASCII, b"'`").decode().split()
    return unicodedata.normalize("NFKC", text).translate(_SPELLINGS).split()
