"""Find the words in a site's name, a merchant's name or a search. Each needs its own method."""

import re

from louver.categories.model import embedding, lexicon, splitting
from louver.categories.spelling import words_in
from louver.categories.taxonomy import TextKind

_LETTERS = re.compile(r"[^\W\d_]+")
_SHORTEST_COMPOUND = 7
# Card networks cut a name off at about 20 to 25 characters, including any prefix.
CUT_OFF = 17


def words_of(kind: TextKind, text: str) -> list[str]:
    if kind == "site":
        return _words_of_site(text)
    return _words_of_merchant(text) if kind == "merchant" else words_in(text)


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
