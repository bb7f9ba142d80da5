"""Guess the category of unlisted texts, by combining the listed words and the text model.

A belief is a row of probabilities, one for each category. A text with no information gives equal
probabilities, so beliefs from a name and from a title combine by multiplying.
"""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from louver.categories.model import clue_words, head, lexicon
from louver.categories.taxonomy import CATEGORIES, SENSITIVE, UNKNOWN, Basis, Placement, TextKind

Beliefs = NDArray[np.float32]

# The probability that an answer needs. A wrong sensitive label is the worse mistake.
_ENOUGH: dict[TextKind, float] = {"search": 0.45, "site": 0.45, "merchant": 0.6}
_ENOUGH_IF_SENSITIVE = 0.50
_CERTAIN = 0.75
# No ordinary answer is given if a sensitive category has more than this.
_DOUBT: dict[TextKind, float] = {"search": 0.028, "site": 0.025, "merchant": 0.06}
# With no answer, one sensitive category needs this much to be suspected.
_SUSPICION = 0.2
# How much the model is trusted. It can be too confident about an invented name.
_TRUST: dict[TextKind, float] = {"search": 0.85, "site": 0.85, "merchant": 0.7}
_LEANING = 1.2

_BATCH = 16_384
_COLUMN = {answer: column for column, answer in enumerate(head.ANSWERS)}
# Support groups, churches and campaigns are much more common under .org than elsewhere.
_IF_NON_PROFIT = np.where(np.isin(CATEGORIES, ["health", "religion", "politics", "dating"]), 3, 1)
_FIRST_SENSITIVE = len(CATEGORIES) - len(SENSITIVE)


def beliefs(kind: TextKind, texts: Sequence[str]) -> Beliefs:
    """The belief for each text. Each kind of text is split into words in its own way."""
    index = {text: row for row, text in enumerate(dict.fromkeys(texts))}
    distinct = list(index)
    found = np.empty((len(distinct), len(CATEGORIES)), np.float32)
    for start in range(0, len(distinct), _BATCH):
        found[start : start + _BATCH] = _beliefs(kind, distinct[start : start + _BATCH])
    return found[[index[text] for text in texts]]


def leaning(categories: Sequence[str]) -> Beliefs:
    """Beliefs that favour the given categories a little."""
    logits = np.zeros((len(categories), len(head.ANSWERS)), np.float32)
    logits[np.arange(len(categories)), [_COLUMN[c] for c in categories]] = _LEANING
    return np.exp(logits[:, :-1])


def is_certain(found: Beliefs) -> NDArray[np.bool_]:
    """Whether each belief is so certain that more evidence is not needed."""
    certain: NDArray[np.bool_] = found.max(axis=1) >= _CERTAIN * found.sum(axis=1)
    return certain


def answers(kind: TextKind, found: Beliefs, basis: Basis) -> list[Placement]:
    """The best category of each belief (or product of beliefs), or `unknown` if too unsure."""
    shares = found / found.sum(axis=1, keepdims=True)
    best, sensitive = shares.argmax(axis=1), shares[:, _FIRST_SENSITIVE:]
    needed = np.where(best < _FIRST_SENSITIVE, 0, _ENOUGH_IF_SENSITIVE).clip(min=_ENOUGH[kind])
    sure = shares.max(axis=1) >= needed
    doubted = (best < _FIRST_SENSITIVE) & (sensitive.max(axis=1) > _DOUBT[kind])
    suspected = np.where(sure, doubted, sensitive.max(axis=1) >= _SUSPICION)
    columns = np.where(sure, best, len(CATEGORIES))
    columns[suspected] = len(head.ANSWERS) + sensitive.argmax(axis=1)[suspected]
    return list(map(_placements(basis).__getitem__, columns.tolist()))


def likeliest(kind: TextKind, text: str) -> list[str]:
    """The categories of a text that are well above chance, the likeliest first."""
    [belief] = beliefs(kind, [text])
    shares = belief / belief.sum()
    return [CATEGORIES[at] for at in np.argsort(-shares) if shares[at] > 2 / len(CATEGORIES)]


@cache
def _placements(basis: Basis) -> list[Placement]:
    """Each of the head's answers, and then `unknown` for each category that can be suspected."""
    doubts = [Placement(UNKNOWN, basis, category) for category in CATEGORIES[_FIRST_SENSITIVE:]]
    return [Placement(answer, basis) for answer in head.ANSWERS] + doubts


def _beliefs(kind: TextKind, texts: Sequence[str]) -> Beliefs:
    worded = [clue_words.words_of(kind, text) for text in texts]
    logits = _TRUST[kind] * head.scores(kind, worded)
    logits[[not words for words in worded], :-1] = -np.inf
    _add_votes(logits, kind, worded)

    shares = np.exp(logits - logits.max(axis=1, keepdims=True))
    shares /= shares.sum(axis=1, keepdims=True)
    # A floor, so that no single text can rule a category out.
    spread: Beliefs = shares[:, :-1] + (shares[:, -1:] + 0.01) / len(CATEGORIES)
    if kind == "site":
        spread[[text.endswith(clue_words.NON_PROFIT) for text in texts]] *= _IF_NON_PROFIT
    return spread


def _add_votes(logits: head.Matrix, kind: TextKind, worded: list[list[str]]) -> None:
    """Add the weight of each listed term to its category."""
    rows, every = lexicon.of(kind).find_in_all(worded)
    columns = np.array([_COLUMN[term.category] for term in every], np.intp)
    weights = np.array([term.weight for term in every], np.float32)

    def texts_with(votes: NDArray[np.bool_]) -> NDArray[np.bool_]:
        return np.bincount(rows[votes], minlength=len(worded)) > 0

    # A dog's illness says nothing of its owner's health.
    is_pet = (columns == _COLUMN["pets"]) & (weights == lexicon.KEYWORD)
    of_pets = texts_with(is_pet)
    columns[of_pets[rows] & (columns == _COLUMN["health"])] = _COLUMN["pets"]
    logits[of_pets, _COLUMN["health"]] -= lexicon.KEYWORD
    # "Pizza recipes for diabetes" is about health, but a HOSPITAL CAFE sells food.
    is_sensitive = (columns >= _FIRST_SENSITIVE) & (columns < len(CATEGORIES))
    decided = texts_with(is_sensitive & (weights == lexicon.SENSITIVE_KEYWORD))
    decided &= kind != "merchant"
    weights[decided[rows] & ~is_sensitive & ~is_pet] = 0
    np.add.at(logits, (rows, columns), weights)

    # A name of several words, such as "wells fargo", is listed as one.
    brand = lexicon.brands().get
    for row, words in enumerate(worded):
        if len(words) > 1:
            category = brand("".join(words[:3])) or brand(words[0] + words[1])
            if category and not decided[row]:
                logits[row, _COLUMN[category]] += lexicon.BRAND
