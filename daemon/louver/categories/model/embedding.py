"""Word vectors, from the two data files of the `wordllama` package.

The package itself is never imported: its loader downloads by default, and its tokenizer brings a
hub client with it.
"""

from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from itertools import repeat
from operator import add
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from louver.categories.spelling import words_in
from louver.errors import Unavailable

DIMENSIONS = 256

_VOCABULARY_FILE = "tokenizers/l2_supercat_tokenizer_config.json"
_VECTORS_FILE = "weights/l2_supercat_256.safetensors"
_WORD_START = "▁"
_NO_TOKEN = 0

_Numbers = NDArray[np.int64]


class _Model(msgspec.Struct):
    vocab: dict[str, int]
    merges: list[str]
    """Each pair of pieces that make a piece, with a space between them."""


class _Tokenizer(msgspec.Struct):
    model: _Model


@cache
def whole_words() -> dict[str, int]:
    """The token of each word that is a single token. A lower number means a more common word."""
    plain: dict[str, int] = {}
    variants: dict[str, int] = {}
    for piece, token in _model().vocab.items():
        if piece[0] == _WORD_START and (word := piece[1:]).isalpha():
            spelling = "".join(words_in(word))
            (plain if spelling == word else variants).setdefault(spelling, token)
    # People type "paris", and the vocabulary knows only "Paris".
    return variants | plain


def tokens_of(words: list[str]) -> "csr_array[np.float32]":
    """How often each word has each token. Characters that the vocabulary lacks are skipped."""
    whole = _numbers(whole_words(), words)
    others = np.flatnonzero(whole == _NO_TOKEN)
    spelt = [_WORD_START + words[row] for row in others.tolist()]
    rows, tokens = others.repeat(list(map(len, spelt))), _numbers(_model().vocab, "".join(spelt))
    finished = [(np.arange(len(words)), whole)]
    while len(rows):
        rows, tokens, goes_on = _join_once(rows, tokens)
        finished.append((rows[~goes_on], tokens[~goes_on]))
        rows, tokens = rows[goes_on], tokens[goes_on]
    rows, tokens = map(np.concatenate, zip(*finished, strict=True))
    kept = (tokens != _NO_TOKEN) & (tokens != _model().vocab[_WORD_START])
    ones = np.ones(kept.sum(), np.float32)
    return csr_array((ones, (rows[kept], tokens[kept])), (len(words), len(_model().vocab)))


def _join_once(rows: _Numbers, tokens: _Numbers) -> tuple[_Numbers, _Numbers, NDArray[np.bool_]]:
    """One step of byte-pair encoding, in all words at once.

    In each word, the two neighbours that make the most common piece are joined. Returns each
    token's word, the tokens, and whether that word changed.
    """
    joined = _joins()[tokens, np.roll(tokens, -1)].astype(np.int64)
    at = np.flatnonzero((joined != _NO_TOKEN) & (np.diff(rows, append=-1) == 0))
    starts = np.flatnonzero(np.diff(rows[at], prepend=-1))
    # The least number in each word gives its most common piece, and of equal ones the first.
    best = np.minimum.reduceat(joined[at] * len(rows) + at, starts) % len(rows)
    tokens[best] = joined[best]
    changed = np.isin(rows, rows[best], kind="table")
    return np.delete(rows, best + 1), np.delete(tokens, best + 1), np.delete(changed, best + 1)


def _numbers(tokens: dict[str, int], pieces: Iterable[str]) -> _Numbers:
    return np.fromiter(map(tokens.get, pieces, repeat(_NO_TOKEN)), np.int64)


@cache
def _joins() -> "csr_array[np.int64]":
    """For a left and a right token, the token that they make together."""
    vocabulary, halves = _model().vocab, " ".join(_model().merges).split(" ")
    joined = _numbers(vocabulary, map(add, halves[::2], halves[1::2]))
    left, right = _numbers(vocabulary, halves).reshape(-1, 2).T
    return csr_array((joined, (left, right)), (len(vocabulary), len(vocabulary)))


@cache
def vectors() -> NDArray[np.float32]:
    """One row for each token."""
    # A safetensors file is the length of its header, the header, and here one array.
    data = _read(_VECTORS_FILE)
    start = 8 + int.from_bytes(data[:8], "little")
    return np.frombuffer(data, "<f2", offset=start).reshape(-1, DIMENSIONS).astype(np.float32)


@cache
def _model() -> _Model:
    return msgspec.json.decode(_read(_VOCABULARY_FILE), type=_Tokenizer).model


def _read(name: str) -> bytes:
    package = find_spec("wordllama")
    if package and package.origin and (path := Path(package.origin).parent / name).is_file():
        return path.read_bytes()
    raise Unavailable(
        "text_model_missing",
        "The word vectors that the categoriser needs are not installed.",
        "Install them with: pip install 'wordllama>=0.4,<0.5'",
    )
