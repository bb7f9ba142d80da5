"""Find the words in a site's name, a merchant's name or a search. Each needs its own method."""

import re

from louver.categories.model import embedding, lexicon, splitting
from louver.categories.spelling import words_in
from louver.categories.taxonomy import TextKind

_LETTERS = re.compile(r"[^\W\d_]+")
_SHORTEST_COMPOUND = 7
_LONGEST_ENDING = 4
_SHORT_WORD = 3
_IN_NO_OTHER_WORD = ("casino", "erotic", "hentai", "lesbian", "lgbt", "poker", "porn", "xxx")
# Card networks cut a name off at about 20 to 25 characters, including any prefix.
CUT_OFF = 17
# Ends the name of a site under .org or .org.uk. It is not a word of the name.
NON_PROFIT = " .org"


def words_of(kind: TextKind, text: str) -> list[str]:
    if kind == "search":
        return words_in(text)
    return _words_of_site(text) if kind == "site" else _words_of_merchant(text)


def words_of_unlisted(kind: TextKind, name: str) -> list[str]:
    """The words of a listed name, split as they would be if it were not listed."""
    words = words_of(kind, name)
    if kind != "site" or len(words) > 1 or "".join(words) not in lexicon.brands():
        return words
    return [word for run in _LETTERS.findall(words[0]) for word in splitting.split_up(run)]


def has_whole_word(name: str, category: str, least_weight: float = 0.0) -> bool:
    """Whether a site's name has a word of this category that is more than part of another word."""

    def find(words: list[str]) -> list[str]:
        found = lexicon.of("site").find(words).items()
        return [text for text, t in found if t.category == category and t.weight >= least_weight]

    runs = [splitting.split(run) for part in words_in(name) for run in _LETTERS.findall(part)]
    is_in_run = any(not _is_fragment(text, pieces) for pieces in runs for text in find(pieces))
    return is_in_run or bool(find(words_in(name)))


def _is_fragment(text: str, pieces: list[str]) -> bool:
    """Whether the letters that are left over around a word make it part of a longer one."""
    if text.startswith(_IN_NO_OTHER_WORD):
        return False
    before, _, after = f" {' '.join(pieces)} ".partition(f" {text} ")
    start, end = "".join(before.split()[-1:]), "".join(after.split()[:1])
    if len(text) <= _SHORT_WORD and 1 < len(start) <= _SHORT_WORD and not splitting.is_word(start):
        return True  # sus-sex, ti-bet
    if end in ("", "s") or len(end) > _LONGEST_ENDING or splitting.is_word(end):
        return False
    return len(text) <= _SHORT_WORD or len(end) == 1 or end[0] in "aeiouy"  # babe-l, syndicat-ion


def _words_of_site(name: str) -> list[str]:
    terms = lexicon.of("site").terms
    return [
        word
        for part in words_in(name.removesuffix(NON_PROFIT))
        for run in ([part] if part in terms else _LETTERS.findall(part))
        for word in splitting.split(run)
    ]


def _words_of_merchant(name: str) -> list[str]:
    """Banks drop the spaces from a name, and cut off its end."""
    known = lexicon.of("merchant")
    words = words_in(name)
    if words and (len(name) >= CUT_OFF or words[-1] not in embedding.whole_words()):
        phrase = known.completed(" ".join(words[-2:])) if len(words[-1]) > 1 else ""
        words[-1] = phrase.split()[-1] if phrase in known.terms else known.completed(words[-1])
    return [piece for word in words for piece in ([word] if word in known.terms else _parts(word))]


def _parts(word: str) -> list[str]:
    """The words in a compound. Anything else, such as a surname, stays whole."""
    parts = splitting.split(word) if len(word) >= _SHORTEST_COMPOUND else [word]
    return parts if all(map(splitting.is_word, parts)) else [word]
