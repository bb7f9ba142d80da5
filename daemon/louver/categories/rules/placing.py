"""The rules for each kind of clue, in the order in which they are tried."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from louver.categories.lists import ANY, TOOL
from louver.categories.model import embedding, guesses, lexicon
from louver.categories.rules import merchants, sites, trades
from louver.categories.spelling import words_in
from louver.categories.taxonomy import SENSITIVE, UNKNOWN, Clue

# An unlisted site is categorised once: by its name and, if that is unclear, this many titles.
_TITLES_FOR_A_SITE = 3
# Sites in these categories have sections on other subjects.
_GENERAL = ("news", "social")


def place_searches(clues: Sequence[Clue]) -> list[str]:
    """A search is categorised by its words, not by its search engine."""
    return guesses.answers(guesses.beliefs("search", [clue.text for clue in clues]))


def place_sites(clues: Sequence[Clue]) -> list[str]:
    """A page gets its site's category, unless its title is sensitive or the site is `any`."""
    titles: dict[str, list[str]] = defaultdict(list)
    for clue in clues:
        titles[clue.name].append(clue.text)
    listings = {host: sites.listing_of(host) for host in titles}
    listings |= {h: sites.Listing(UNKNOWN, "") for h, of in listings.items() if of.category == TOOL}
    of_host = _place_hosts(listings, titles)
    categories = [of_host[clue.name] for clue in clues]

    tools = {host for host, listing in listings.items() if listing.category == UNKNOWN}
    _move_sensitive(categories, ["" if clue.name in tools else clue.text for clue in clues])

    pages = [row for row, category in enumerate(categories) if category == ANY]
    by_name = guesses.beliefs("site", [listings[clues[row].name].rest for row in pages])
    by_title = guesses.beliefs("search", [clues[row].text for row in pages])
    for row, category in zip(pages, guesses.answers(by_name * by_title), strict=True):
        categories[row] = category
    return categories


def place_merchants(clues: Sequence[Clue]) -> list[str]:
    """Use a payment's code, else the list of merchants, else its name and memo."""
    name_of = {name: merchants.merchant_of(name) for name in {clue.name for clue in clues}}
    names = [name_of[clue.name] for clue in clues]
    listed = {name: trades.listing_of(name) for name in set(names)}
    judged = guesses.beliefs("merchant", names) * guesses.beliefs("search", [c.text for c in clues])

    categories = []
    for clue, name, guess in zip(clues, names, guesses.answers(judged), strict=True):
        brand, category = listed[name]
        # SHELL sells fuel, but anyone can use a common word: SHELL BEACH CAFE sells food.
        if brand in embedding.whole_words() and guess != UNKNOWN and _names_a_trade(name, guess):
            category = guess
        category = trades.category_of_code(clue.code) or category or guess
        categories.append(trades.counter_in(name, category) or category)

    memos = [c.text if of == "shopping" else "" for c, of in zip(clues, categories, strict=True)]
    _move_sensitive(categories, memos)
    return categories


def _names_a_trade(name: str, category: str) -> bool:
    terms = lexicon.of("merchant").find(words_in(name)[1:]).values()
    return any(term.category == category and term.weight >= lexicon.KEYWORD for term in terms)


def _place_hosts(
    listings: dict[str, sites.Listing], titles: dict[str, list[str]]
) -> dict[str, str]:
    found = {host: listing.category or UNKNOWN for host, listing in listings.items()}

    unlisted = [host for host, listing in listings.items() if listing.category is None]
    judged = guesses.beliefs("site", [listings[host].rest for host in unlisted])
    if unclear := np.flatnonzero(~guesses.is_certain(judged)).tolist():
        samples = [_sample(titles[unlisted[row]]) for row in unclear]
        sizes = np.array([len(sample) for sample in samples])
        by_title = guesses.beliefs("search", [title for sample in samples for title in sample])
        judged[unclear] *= np.add.reduceat(by_title, sizes.cumsum() - sizes)
    found.update(zip(unlisted, guesses.answers(judged), strict=True))

    # A section can have a subject of its own, as health.example.com and sport.example.com would.
    sections = [
        host
        for host, (category, rest) in listings.items()
        if rest and category and category != UNKNOWN and _can_become_sensitive(category)
    ]
    answers = guesses.answers(guesses.beliefs("site", [listings[host].rest for host in sections]))
    for host, guess in zip(sections, answers, strict=True):
        if guess in SENSITIVE or (found[host] in _GENERAL and guess != UNKNOWN):
            found[host] = guess
    return found


def _sample(titles: list[str]) -> list[str]:
    """A few titles from across the site, whatever order they came in."""
    distinct = sorted(set(titles) - {""}) or [""]
    return distinct[:: -(-len(distinct) // _TITLES_FOR_A_SITE)]


def _can_become_sensitive(category: str) -> bool:
    """Whether sensitive content can move something out of this category."""
    return category not in SENSITIVE and category not in ("pets", ANY)


def _move_sensitive(categories: list[str], texts: Sequence[str]) -> None:
    """Move each item whose text is sensitive to that category.

    Only texts with a sensitive keyword go to the model, which skips nearly all of a history.
    """
    movable = set(filter(_can_become_sensitive, set(categories)))
    holds_keyword = lexicon.sensitive().occurs_in
    rows = [
        row
        for row, text in enumerate(texts)
        if text and categories[row] in movable and holds_keyword(words_in(text))
    ]
    by_text = guesses.beliefs("search", [texts[row] for row in rows])
    by_place = guesses.leaning([categories[row] for row in rows])
    for row, guess in zip(rows, guesses.answers(by_text * by_place), strict=True):
        if guess in SENSITIVE:
            categories[row] = guess
