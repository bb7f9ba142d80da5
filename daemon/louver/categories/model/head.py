"""The text model: a linear head over a text's mean word vector and its words' letter groups."""

from collections.abc import Iterable, Sequence, Sized
from functools import cache
from itertools import chain
from typing import Final, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from louver.categories import lists
from louver.categories.model import embedding
from louver.categories.taxonomy import CATEGORIES, UNKNOWN, TextKind

ANSWERS: Final = (*CATEGORIES, UNKNOWN)
KINDS: Final[tuple[TextKind, ...]] = ("site", "search", "merchant")
BUCKETS: Final = 1 << 15
HEAD_FILE: Final = "head.npz"

# About the size of the other features. A constant of 1 takes four times as many steps to fit.
_CONSTANT = 0.1
_GROUP = 4
_LONGEST_WORD = 24

Matrix = NDArray[np.float32]


class Features(NamedTuple):
    """What the head sees of some texts, a row for each."""

    meaning: Matrix
    """The mean word vector at unit length, then a constant."""
    spelling: "csr_array[np.float32]"
    """Groups of four letters, hashed. They still match if a word is inflected or cut short."""


class Head(NamedTuple):
    """The fitted weights, with a column for each of `ANSWERS`."""

    meaning: Matrix
    """One matrix for each of `KINDS`: "Golden Dragon" is a game as a search, not as a merchant."""
    spelling: Matrix


@cache
def head() -> Head:
    with (lists.DATA / HEAD_FILE).open("rb") as file, np.load(file) as arrays:
        return Head(*(arrays[name].astype(np.float32) for name in Head._fields))


def scores(kind: TextKind, texts: Sequence[Sequence[str]]) -> Matrix:
    """The logit of each of `ANSWERS`, for each text.

    This is the head applied to `features`. It is linear, so it is applied to each token and word
    instead, which are far fewer than the texts.
    """
    in_text, tokens, groups = _parts(texts)
    in_tokens = in_text @ tokens
    meaning = (in_tokens @ _token_scores(kind)) / _lengths(in_tokens @ embedding.vectors())
    sizes = np.sqrt(in_text @ groups.sum(axis=1)).clip(min=1)
    spelling = (in_text @ (groups @ head().spelling)) / sizes[:, None]
    logits: Matrix = meaning + _CONSTANT * head().meaning[KINDS.index(kind), -1] + spelling
    return logits


def features(texts: Sequence[Sequence[str]]) -> Features:
    """The features of texts that are given as words."""
    in_text, tokens, groups = _parts(texts)
    sums = (in_text @ tokens) @ embedding.vectors()
    constant = np.full(len(texts), _CONSTANT, np.float32)
    spelling = in_text @ groups
    spelling.data /= np.sqrt(spelling.sum(axis=1)).repeat(np.diff(spelling.indptr))
    return Features(np.column_stack([sums / _lengths(sums), constant]), spelling)


def _parts(texts: Sequence[Sequence[str]]) -> tuple["csr_array[np.float32]", ...]:
    """The distinct words in each text, and the tokens and the letter groups in each such word."""
    every = list(chain.from_iterable(texts))
    index = {word: i for i, word in enumerate(dict.fromkeys(every))}
    words = [word[:_LONGEST_WORD] if word.isalpha() else "" for word in index]
    in_text = _counts(map(index.__getitem__, every), texts, len(index))
    return in_text, embedding.tokens_of(words), _letter_groups(words)


@cache
def _token_scores(kind: TextKind) -> Matrix:
    weights = head().meaning[KINDS.index(kind), :-1].T.copy()
    # Unlike a matrix product, this starts no thread pool, which would go on using CPU.
    found: Matrix = np.einsum("td,ad->ta", embedding.vectors(), weights, order="C")
    return found


def _lengths(rows: Matrix) -> Matrix:
    """A column with each row's length, which is never 0."""
    lengths: Matrix = np.sqrt(np.einsum("td,td->t", rows, rows)).clip(min=1e-6)
    return lengths[:, None]


def _counts(columns: Iterable[int], rows: Sequence[Sized], width: int) -> "csr_array[np.float32]":
    """A sparse matrix of 1s. Each row takes the next `len(row)` entries of `columns`."""
    ends = np.cumsum([0, *map(len, rows)])
    ones = np.ones(ends[-1], np.float32)
    return csr_array((ones, np.fromiter(columns, np.int64), ends), (len(rows), width))


def _letter_groups(words: list[str]) -> "csr_array[np.float32]":
    """How often each word has each hashed group. Its two ends count as letters."""
    letters = np.frombuffer("".join(f" {word} " for word in words).encode("utf-32-le"), "<u4")
    word_at = np.arange(len(words)).repeat([len(word) + 2 for word in words])
    starts = np.flatnonzero(word_at[: 1 - _GROUP] == word_at[_GROUP - 1 :])
    hashes = np.zeros(len(starts), np.uint32)
    for offset in range(_GROUP):
        hashes = (hashes ^ letters[starts + offset]) * np.uint32(0x9E37_79B1)
    places = (word_at[starts], (hashes >> 16) % BUCKETS)
    return csr_array((np.ones(len(starts), np.float32), places), (len(words), BUCKETS))
