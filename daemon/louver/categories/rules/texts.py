"""Place what has a subject of its own: searches, posts, and the titles of pages."""

from collections.abc import Sequence

import numpy as np

from louver.categories.model import clue_words, guesses, lexicon
from louver.categories.spelling import words_in
from louver.categories.taxonomy import SENSITIVE, UNKNOWN, Clue, Placement

# Their hints, such as "care", "grace" and "freedom", are common in the names of ordinary sites.
_NEED_A_KEYWORD = ("health", "religion", "politics")


def place_searches(clues: Sequence[Clue]) -> list[Placement]:
    """A search is categorised by its words, not by its search engine."""
    return guesses.answers("search", guesses.beliefs("search", [c.text for c in clues]), "content")


def place_posts(clues: Sequence[Clue]) -> list[Placement]:
    """A post goes by its words and, if it is in a community, by that community's name."""
    communities = [community_in(clue.name) for clue in clues]
    placed = by_name_and_text(communities, [clue.text for clue in clues])
    return [
        placement if community else placement._replace(basis="content")
        for placement, community in zip(placed, communities, strict=True)
    ]


def community_in(name: str) -> str:
    """`cooking` for `reddit.com/r/cooking`, and nothing for a network's own name."""
    return name.rpartition("/")[2] if "/" in name else ""


def by_text_or(usual: str, texts: Sequence[str]) -> list[Placement]:
    """The category of each text, or `usual` if it has no clear subject."""
    found = guesses.beliefs("search", texts) * guesses.leaning([usual])
    unclear, instead = Placement(UNKNOWN, "content"), Placement(usual, "content")
    return [instead if p == unclear else p for p in guesses.answers("search", found, "content")]


def by_name_and_text(names: Sequence[str], texts: Sequence[str]) -> list[Placement]:
    """Guess from an unlisted name and, unless that leaves no doubt, from the text as well."""
    index = {name: row for row, name in enumerate(dict.fromkeys(names))}
    by_name = guesses.beliefs("site", list(index))
    alone = list(map(_without_fragment, index, guesses.answers("site", by_name, "guess")))
    is_clear = guesses.is_certain(by_name) & [placement.category != UNKNOWN for placement in alone]
    # A fragment is no evidence, so the text must decide by itself.
    by_name[[p.category == UNKNOWN for p in alone] & guesses.is_certain(by_name)] **= 0.25

    name_at = np.array([index[name] for name in names], np.intp)
    placed = [alone[at] for at in name_at.tolist()]
    rows = np.flatnonzero(~is_clear[name_at] & np.array(list(map(bool, texts)), np.bool_)).tolist()
    found = by_name[name_at[rows]] * guesses.beliefs("search", [texts[row] for row in rows])
    unread = list(texts)
    for row, placement in zip(rows, guesses.answers("site", found, "guess"), strict=True):
        if not placement.may_be_sensitive:
            # An ordinary title does not clear a name that may be sensitive.
            if placed[row].category in SENSITIVE:
                placement = Placement(UNKNOWN, "guess", placed[row].category)
        elif lexicon.sensitive().occurs_in(words_in(texts[row])):
            placement = placement._replace(basis="content")
        placed[row], unread[row] = placement, ""
    move_sensitive(placed, unread)
    return placed


def _without_fragment(name: str, placement: Placement) -> Placement:
    """A name is sensitive only by a whole word. With less, as in `syndicat-ion`, it is a doubt."""
    category = placement.category
    least_weight = lexicon.KEYWORD if category in _NEED_A_KEYWORD else lexicon.HINT
    if category in SENSITIVE and not clue_words.has_whole_word(name, category, least_weight):
        return Placement(UNKNOWN, placement.basis, category)
    return placement


def can_become_sensitive(category: str) -> bool:
    """Whether sensitive content can move something out of this category."""
    return category not in SENSITIVE and category != "pets"


def move_sensitive(placed: list[Placement], texts: Sequence[str]) -> None:
    """Move each item whose text is sensitive to that category, or to `unknown` if in doubt.

    Only texts with a sensitive keyword go to the model, which skips nearly all of a history.
    """
    movable = {placement for placement in set(placed) if can_become_sensitive(placement.category)}
    holds_keyword = lexicon.sensitive().occurs_in
    rows = [
        row
        for row, text in enumerate(texts)
        if text and placed[row] in movable and holds_keyword(words_in(text))
    ]
    found = guesses.beliefs("search", [texts[row] for row in rows])
    found *= guesses.leaning([placed[row].category for row in rows])
    for row, guess in zip(rows, guesses.answers("search", found, "content"), strict=True):
        if guess.may_be_sensitive:
            placed[row] = guess
