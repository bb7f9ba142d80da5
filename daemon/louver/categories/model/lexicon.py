"""The listed words and phrases, and how strongly each points to its category."""

import math
import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, cached_property
from itertools import chain, count, pairwise, repeat
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from louver.categories import lists
from louver.categories.model import embedding
from louver.categories.spelling import words_in
from louver.categories.taxonomy import CATEGORIES, SENSITIVE, UNKNOWN, TextKind

# Weights are added to the text model's logits. A sensitive keyword outweighs an ordinary one.
HINT = 0.6
BRAND = 2.5
KEYWORD = 3.0
SENSITIVE_KEYWORD = 4.5

# Finds the name in bbc.com and bbc.co.uk. Does not match news.google.com or gov.uk.
_SITE_NAME = re.compile(r"(?!(?:ac|edu|go|gob|gouv|gov)\.)([^.]+)(?:\.com?)?\.[^.]+")
_SHORTEST_BRAND = 5
_SHORTEST_PREFIX = 4


class Term(NamedTuple):
    category: str
    weight: float


class Lexicon:
    """Terms by their words, which are joined by single spaces."""

    def __init__(self, terms: dict[str, Term]) -> None:
        self.terms = terms
        phrases = [text.split(" ") for text in terms if " " in text]
        self._phrase_starts = {" ".join(each[:n]) for each in phrases for n in range(1, len(each))}
        self._known = self._phrase_starts | terms.keys()
        self._first_pairs = {tuple(each[:2]) for each in phrases}

    def find(self, words: Sequence[str]) -> dict[str, Term]:
        """The terms in a text. The words of a matched phrase do not count separately."""
        terms, phrase_starts, known = self.terms, self._phrase_starts, self._known
        if self._first_pairs.isdisjoint(pairwise(words)):  # no phrase, as in most texts
            return {word: terms[word] for word in filter(terms.__contains__, words)}
        found, free = {}, 0
        for start, text in enumerate(words):
            if start < free or text not in known:
                continue
            best, end = text, start + 1
            while text in phrase_starts and end < len(words):
                text, end = f"{text} {words[end]}", end + 1
                if text in terms:
                    best, free = text, end
            if best in terms:
                found[best] = terms[best]
        return found

    def find_in_all(self, texts: Sequence[Sequence[str]]) -> tuple[NDArray[np.int64], list[Term]]:
        """The index of its text, and the term, for all that `find` gives for each of the texts.

        Most texts hold no phrase. They are searched together, which is much quicker.
        """
        number, term_of, pairs = self._numbered
        size = len(number) + 1
        words = np.fromiter(map(number.get, chain.from_iterable(texts), repeat(size - 1)), np.int64)
        rows = np.arange(len(texts), dtype=np.int64).repeat(list(map(len, texts)))
        is_pair = np.isin(words[:-1] * size + words[1:], pairs) & (rows[:-1] == rows[1:])
        has_phrase = np.bincount(rows[1:][is_pair], minlength=len(texts)) > 0

        is_term = (words < len(term_of)) & ~has_phrase[rows]
        rows, words = np.divmod(np.unique(rows[is_term] * size + words[is_term]), size)
        found_in, found = rows.tolist(), list(map(term_of.__getitem__, words.tolist()))
        for row in np.flatnonzero(has_phrase).tolist():
            terms = self.find(texts[row]).values()
            found_in += [row] * len(terms)
            found += terms
        return np.array(found_in, np.int64), found

    def occurs_in(self, words: Sequence[str]) -> bool:
        """Whether a text has any term. Most have none, and are ruled out without a loop."""
        return not self._rarest_words.isdisjoint(words) and bool(self.find(words))

    def completed(self, stump: str) -> str:
        """The term that a bank cut short, if all terms with this start share a category.

        Words with no category count too: SUPP is more often "supply" than "suppository".
        """
        if len(stump) < _SHORTEST_PREFIX or stump in self.terms:
            return stump
        start, end = (bisect_left(self._sorted, key) for key in (stump, stump + "\uffff"))
        whole = [text for text in self._sorted[start:end] if " " not in text[len(stump) :]]
        return whole[0] if len({self.terms[word].category for word in whole}) == 1 else stump

    @cached_property
    def _numbered(self) -> tuple[dict[str, int], list[Term], NDArray[np.int64]]:
        """A number for each term and then for other words, the terms, and each first pair."""
        number = dict(zip(self.terms, count()))
        for word in chain.from_iterable(self._first_pairs):
            number.setdefault(word, len(number))
        pairs = [number[a] * (len(number) + 1) + number[b] for a, b in self._first_pairs]
        return number, list(self.terms.values()), np.array(pairs, np.int64)

    @cached_property
    def _rarest_words(self) -> set[str]:
        rank = embedding.whole_words()
        return {max(t.split(), key=lambda word: rank.get(word, math.inf)) for t in self.terms}

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(text for text, term in self.terms.items() if term.weight != BRAND)


@cache
def of(kind: TextKind) -> Lexicon:
    """The lexicon for one kind of text."""
    hints = _terms(own(kind, "hints"), HINT, HINT)
    words = _terms(own(kind, "words"), KEYWORD, SENSITIVE_KEYWORD)
    return Lexicon(_common_terms() | _plurals(hints) | hints | words)


def own(kind: TextKind, part: Literal["words", "hints"]) -> dict[str, str]:
    """The words that have a meaning of their own in this kind of text, or that only hint at one."""
    return {} if kind == "search" else lists.load(f"{kind}_{part}")


def listed_names(kind: TextKind) -> dict[str, str]:
    """The category of each listed merchant, or of each listed site by its name with no ending."""
    if kind == "search":
        return {}
    # A merchant in quotes has a common word for its name.
    listed = {e: c for e, c in lists.load(f"{kind}s").items() if c in CATEGORIES and e[0] != '"'}
    if kind == "merchant":
        return listed
    return {found[1]: c for entry, c in listed.items() if (found := _SITE_NAME.fullmatch(entry))}


@cache
def sensitive() -> Lexicon:
    """The sensitive keywords alone."""
    terms = _common_terms().items()
    return Lexicon({text: term for text, term in terms if term.weight == SENSITIVE_KEYWORD})


@cache
def brands() -> dict[str, str]:
    """The category of listed sites and merchants by their bare names, written without spaces.

    Names that are also plain words are left out. So are sensitive ones, which only a keyword or
    the list itself should assign.
    """
    names = (*listed_names("site").items(), *listed_names("merchant").items())
    plain = embedding.whole_words().keys() | lists.load("plain_words").keys()
    return {
        name: category
        for text, category in names
        if category not in SENSITIVE
        and len(name := "".join(words_in(text))) >= _SHORTEST_BRAND
        and name not in plain
    }


@cache
def _common_terms() -> dict[str, Term]:
    of_brand = {category: Term(category, BRAND) for category in CATEGORIES}
    names = {name: of_brand[category] for name, category in brands().items()}
    hints = _terms(lists.load("hints"), HINT, HINT)
    keywords = _terms(lists.load("medicines") | lists.load("keywords"), KEYWORD, SENSITIVE_KEYWORD)
    return names | _plurals(hints) | _plurals(keywords) | hints | keywords


def _terms(listed: dict[str, str], ordinary: float, sensitive: float) -> dict[str, Term]:
    weights = dict.fromkeys(CATEGORIES, ordinary) | dict.fromkeys(SENSITIVE, sensitive)
    terms = {c: Term(c, weight) for c, weight in (weights | {UNKNOWN: 0.0}).items()}
    return {" ".join(words_in(text)): terms[category] for text, category in listed.items()}


def _plurals(terms: dict[str, Term]) -> dict[str, Term]:
    return {f"{text}s": term for text, term in terms.items() if len(text) > 2 and text.isascii()}
