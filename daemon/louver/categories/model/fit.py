"""Fit the head to the word lists and examples: `python -m louver.categories.model.fit`.

The loss is strictly convex and nothing is drawn at random, so the lists determine the head.
"""

import hashlib
import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import log_softmax

from louver.categories import lists
from louver.categories.model import clue_words, head, lexicon
from louver.categories.model.head import ANSWERS, KINDS, Features, Head
from louver.categories.spelling import words_in
from louver.categories.taxonomy import UNKNOWN

# A listed word has weight 1. Examples get more: they are fewer, and more like real input.
_EXAMPLE_WEIGHT = 3.0
# Listed names get less: they are many, and most do not show their subject.
_NAME_WEIGHT = 0.4
# So do medicines: the head should learn endings such as -pril, and not that any odd word is one.
_MEDICINE_WEIGHT = 0.2
# Penalties on the squared weights: of meaning, of each kind's difference from it, and of spelling.
_SHARED_PENALTY = 0.35
_KIND_PENALTY = 1.4
_SPELLING_PENALTY = 0.1


class Examples(NamedTuple):
    """What the head is fitted on, a row for each text."""

    features: Features
    kind: NDArray[np.int64]
    """An index into `KINDS`, or one past them for a word that serves every kind."""
    answer: NDArray[np.int64]
    weight: NDArray[np.float32]


def _rows() -> list[tuple[list[str], int, str, float]]:
    """The words, kind, category and weight of each text."""
    rows = [
        (words_in(text), len(KINDS), category, weight)
        for name, weight in {"keywords": 1.0, "hints": 1.0, "medicines": _MEDICINE_WEIGHT}.items()
        for text, category in lists.load(name).items()
        if category != UNKNOWN
    ]
    for index, kind in enumerate(KINDS):
        for text, category in lists.load(f"examples/{kind}").items():
            rows.append((clue_words.words_of(kind, text), index, category, _EXAMPLE_WEIGHT))
        for text, category in lexicon.own(kind, "words").items():
            rows.append((words_in(text), index, category, 1.0))
        for text, category in lexicon.own(kind, "hints").items():
            rows += [(words_in(text), index, answer, 1.0) for answer in (category, UNKNOWN)]
        # Many real names do not show their trade. They teach the head to be less certain.
        for text, category in lexicon.listed_names(kind).items():
            rows.append((clue_words.words_of_unlisted(kind, text), index, category, _NAME_WEIGHT))
    return rows


def digest() -> str:
    """A digest of the training data. It is stored with the head, to detect an outdated head."""
    settings = (_SHARED_PENALTY, _KIND_PENALTY, _SPELLING_PENALTY, head.BUCKETS)
    return hashlib.sha256(json.dumps([settings, sorted(_rows())]).encode()).hexdigest()


def examples() -> Examples:
    texts, kinds, categories, weights = zip(*_rows(), strict=True)
    answers = [ANSWERS.index(category) for category in categories]
    return Examples(
        head.features(texts), np.array(kinds), np.array(answers), np.array(weights, np.float32)
    )


def loss(head: Head, data: Examples) -> tuple[float, Head]:
    """The penalised cross-entropy of a head, and its gradient."""
    # The penalties are least when the shared weights are this multiple of the kinds' sum.
    share = _KIND_PENALTY / (_SHARED_PENALTY + len(KINDS) * _KIND_PENALTY)
    shared = share * head.meaning.sum(axis=0)
    own = head.meaning - shared
    rows = [np.flatnonzero(data.kind == kind) for kind in range(len(KINDS) + 1)]
    blocks = [data.features.meaning[block] for block in rows]

    logits = data.features.spelling @ head.spelling
    for block, meaning, weights in zip(rows, blocks, [*head.meaning, shared], strict=True):
        logits[block] += meaning @ weights
    logs = log_softmax(logits, axis=1)
    right = (np.arange(len(logs)), data.answer)
    errors = np.exp(logs)
    errors[right] -= 1
    errors *= data.weight[:, None]

    *of_kinds, of_shared = (meaning.T @ errors[b] for b, meaning in zip(rows, blocks, strict=True))
    gradient = Head(
        np.array(of_kinds) + share * of_shared + _KIND_PENALTY * own,
        data.features.spelling.T @ errors + _SPELLING_PENALTY * head.spelling,
    )
    penalty = (
        _SHARED_PENALTY * np.square(shared).sum()
        + _KIND_PENALTY * np.square(own).sum()
        + _SPELLING_PENALTY * np.square(head.spelling).sum()
    )
    return float(penalty / 2 - data.weight @ logs[right]), gradient


def fit(data: Examples) -> Head:
    """The head with the least loss."""
    shape = (len(KINDS), data.features.meaning.shape[1], len(ANSWERS))
    split = int(np.prod(shape))

    def head_in(flat: NDArray[np.float64]) -> Head:
        weights = flat.astype(np.float32)
        return Head(weights[:split].reshape(shape), weights[split:].reshape(-1, len(ANSWERS)))

    def objective(flat: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        value, gradient = loss(head_in(flat), data)
        return value, np.concatenate([part.ravel() for part in gradient], dtype=np.float64)

    start = np.zeros(split + head.BUCKETS * len(ANSWERS))
    found = minimize(
        objective, start, jac=True, method="L-BFGS-B", options={"ftol": 1e-6, "maxcor": 5}
    )
    return head_in(found.x)


def main() -> None:
    data = examples()
    fitted = fit(data)
    path = Path(__file__).parents[1] / "data" / head.HEAD_FILE
    # Steps of 1/64 change no answer that matters, and the file compresses to half the size.
    meaning, spelling = ((np.round(part * 64) / 64).astype(np.float16) for part in fitted)
    np.savez_compressed(path, meaning=meaning, spelling=spelling, digest=digest())
    print(f"Fitted on {len(data.answer):,} texts, and wrote {path}.")


if __name__ == "__main__":
    main()
