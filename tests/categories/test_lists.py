import numpy as np
import pytest

from louver.categories import CATEGORIES, UNKNOWN, lists
from louver.categories.model import embedding, fit, head, lexicon
from louver.categories.rules import sites, trades


def test_the_head_was_fitted_on_the_lists_as_they_are():
    with np.load(lists.DATA / head.HEAD_FILE) as stored:
        assert stored["digest"] == fit.digest(), "Run: python -m louver.categories.model.fit"


def test_the_fit_learns_what_it_is_shown():
    texts = [["puppy"], ["kitten"], ["casino"], ["roulette"]]
    answers = np.array([head.ANSWERS.index(c) for c in ("pets", "pets", "gambling", "gambling")])
    fitted = fit.fit(fit.Examples(head.features(texts), np.zeros(4, int), answers, np.full(4, 5.0)))
    unseen = head.features([["dog"], ["poker"]]).meaning
    assert (unseen @ fitted.meaning[0]).argmax(axis=1).tolist() == answers[1:3].tolist()


def test_the_scores_are_the_head_applied_to_the_features_that_it_was_fitted_on():
    texts = [["cheap", "flights", "cheap"], ["zorvia"], ["a", "42"], ["天", "気"], []]
    meaning, spelling = head.features(texts)
    for kind, weights in zip(head.KINDS, head.head().meaning, strict=True):
        wanted = meaning @ weights + spelling @ head.head().spelling
        assert head.scores(kind, texts) == pytest.approx(wanted, abs=1e-4)


def test_words_become_the_tokens_of_byte_pair_encoding():
    piece_of = {token: piece for piece, token in embedding._model().vocab.items()}
    tokens = embedding.tokens_of(["music", "", "zorvia", "ꙮ"]).tolil().rows
    assert [{piece_of[token] for token in row} for row in tokens] == [
        {"▁music"},
        set(),
        {"▁z", "or", "via"},
        set(),
    ]


def test_terms_are_the_same_whether_texts_are_searched_together_or_alone():
    texts = [t.split() for t in ("hot", "dog dog food", "", "a hot dog", "cat zorvia cat", "hot")]
    known = lexicon.of("search")
    alone = [(row, term) for row, words in enumerate(texts) for term in known.find(words).values()]
    rows, terms = known.find_in_all(texts)
    assert sorted(zip(rows.tolist(), terms, strict=True)) == sorted(alone)


def test_every_listed_site_and_merchant_can_match():
    for entry, category in lists.load("sites").items():
        assert sites.listing_of(f"www.{entry}".replace("*", "de")).category == category, entry
    for entry, category in lists.load("merchants").items():
        assert trades.listing_of(entry)[1] == category, entry


@pytest.mark.parametrize("name", ["sites", "merchants", "keywords", "codes"])
def test_a_list_covers_every_category(name):
    assert set(lists.load(name).values()) - {UNKNOWN, lists.ANY, lists.TOOL} == set(CATEGORIES)


@pytest.mark.parametrize(
    ("text", "fault"),
    [("[nwes]\na", "not a category"), ("a", "before any"), ("[news]\na\n[tech]\na", "twice")],
)
def test_a_slip_in_a_list_is_refused(text, fault):
    with pytest.raises(ValueError, match=fault):
        lists.parse(text)
