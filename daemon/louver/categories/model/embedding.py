"""Word vectors, from the two data files of the `wordllama` package.

The package itself is never imported: its loader downloads by default, and its tokenizer brings a
hub client with it.
"""

from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import repeat
from operator import add
from pathlib import Path

import msgspec
import numpy as np
from numpy.typing import NDArray

from louver.categories.spelling import words_in
from louver.errors import Unavailable

DIMENSIONS = 256

_VOCABULARY_FILE = "tokenizers/l2_supercat_tokenizer_config.json"
_VECTORS_FILE = "weights/l2_supercat_256.safetensors"
_WORD_START = "▁"
_NO_PIECE = 1 << 20


class _Model(msgspec.Struct):
    vocab: dict[str, int]


class _Tokenizer(msgspec.Struct):
    model: _Model


@cache
def whole_words() -> dict[str, int]:
    """The token of each word that is a single token. A lower number means a more common word."""
    plain: dict[str, int] = {}
    variants: dict[str, int] = {}
    for piece, token in _pieces().items():
        if piece[0] == _WORD_START and (word := piece[1:]).isalpha():
            spelling = "".join(words_in(word))
            (plain if spelling == word else variants).setdefault(spelling, token)
    # People type "paris", and the vocabulary knows only "Paris".
    return variants | plain


@lru_cache(maxsize=1 << 16)
def tokens_of(word: str) -> tuple[int, ...]:
    """The tokens of a word. Characters that the vocabulary lacks are skipped."""
    if (token := whole_words().get(word)) is not None:
        return (token,)
    # Byte-pair encoding: keep joining the two neighbours that make the most common piece.
    rank, parts = _pieces().get, [_WORD_START, *word]
    joins = list(map(rank, map(add, parts, word), repeat(_NO_PIECE)))
    while joins and (best := min(joins)) != _NO_PIECE:
        at = joins.index(best)
        parts[at] += parts.pop(at + 1)
        del joins[at]
        if at:
            joins[at - 1] = rank(parts[at - 1] + parts[at], _NO_PIECE)
        if at < len(joins):
            joins[at] = rank(parts[at] + parts[at + 1], _NO_PIECE)
    return tuple(filter(None, map(rank, parts[1:] if parts[0] == _WORD_START else parts)))


@cache
def vectors() -> NDArray[np.float32]:
    """One row for each token."""
    # A safetensors file is the length of its header, the header, and here one array.
    data = _read(_VECTORS_FILE)
    start = 8 + int.from_bytes(data[:8], "little")
    return np.frombuffer(data, "<f2", offset=start).reshape(-1, DIMENSIONS).astype(np.float32)


@cache
def _pieces() -> dict[str, int]:
    return msgspec.json.decode(_read(_VOCABULARY_FILE), type=_Tokenizer).model.vocab


def _read(name: str) -> bytes:
    package = find_spec("wordllama")
    if package and package.origin and (path := Path(package.origin).parent / name).is_file():
        return path.read_bytes()
    raise Unavailable(
        "text_model_missing",
        "The word vectors that the categoriser needs are not installed.",
        "Install them with: pip install 'wordllama>=0.4,<0.5'",
    )
