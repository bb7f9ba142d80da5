"""Find the words in a site's name, a merchant's name or a search. Each needs its own method."""

import re

from louver.categories.model import embedding, lexicon, splitting
from louver.categories.spelling import words_in
from louver.categories.taxonomy import TextKind

_LETTERS = re.compile(r"[^\W\d_]+")
_SHORTEST_COMPOUND = 7
_LONGEST_ENDING = 4
# Card networks cut a name off at about 20 to 25 characters, including any prefix.
CUT_OFF = 17


def words_of(kind: TextKind, text: str) -> list[str]:
    if kind == "site":
        return _words_of_site(text)
    return _words_of_merchant(text) if kind == "merchant" else words_in(text)


def has_whole_word(name: str, category: str) -> bool:
    """Whether a site's name has a word of this category that is more than part of another word."""
    for run in {run for part in words_in(name) for run in (part, *_LETTERS.findall(part))}:
        pieces = splitting.split(run) if run.isalpha() else [run]
        for text, term in lexicon.of("site").find(pieces).items():
            before, _, after = f" {' '.join(pieces)} ".partition(f" {text} ")
            neighbours = before.split()[-1:] + after.split()[:1]
            if term.category == category and not any(map(_is_leftover, neighbours)):
                return True
    # A phrase can span several runs, as it does in a script without spaces.
    terms = lexicon.of("site").find(words_in(name)).values()
    return any(term.category == category for term in terms)


def _is_leftover(piece: str) -> bool:
    """Whether a piece is too short to be a name, and is not a word or a plural's ending."""
    return len(piece) <= _LONGEST_ENDING and piece != "s" and not splitting.is_word(piece)


def _words_of_site(name: str) -> list[str]:
    terms = lexicon.of("site").terms
    return [
        word
        for part in words_in(name)
        for run in ([part] if part in terms else _LETTERS.findall(part))
        for word in splitting.split(run)
    ]


def _words_of_merchant(name: str) -> list[str]:
    """Banks drop the spaces from a name, and cut off its end."""
    known = lexicon.of("merchant")
    words = words_in(name)
    if words and (len(name) >= CUT_OFF or words[-1] not in embedding.whole_words()):
        words[-1] = known.completed(words[-1])
    return [piece for word in words for piece in ([word] if word in known.terms else _parts(word))]


def _parts(word: str) -> list[str]:
    """The words in a compound. Anything else, such as a surname, stays whole."""
    parts = splitting.split(word) if len(word) >= _SHORTEST_COMPOUND else [word]
    return parts if all(map(splitting.is_word, parts)) else [word]
