"""Place a payment by its code, else by the list of merchants, else by its name and memo."""

from collections.abc import Sequence
from functools import cache

from louver.categories import lists
from louver.categories.model import clue_words, embedding, guesses, lexicon
from louver.categories.rules import merchants, texts, trades
from louver.categories.spelling import words_in
from louver.categories.taxonomy import PRODUCT, UNKNOWN, Clue, Placement


def place_payments(clues: Sequence[Clue]) -> list[Placement]:
    name_of = {name: merchants.merchant_of(name) for name in {clue.name for clue in clues}}
    names = [name_of[clue.name] for clue in clues]
    listed = {name: trades.listing_of(name) for name in set(names)}

    placed = []
    for clue, name, guess in zip(clues, names, _guesses(names, clues), strict=True):
        brand, category = listed[name]
        if coded := trades.category_of_code(clue.code):
            placement = Placement(coded, "content")
        elif not category or _says_more(guess, name, brand):
            placement = guess
        else:
            placement = Placement(category, "name")
        counter = trades.counter_in(name, placement.category)
        placed.append(placement._replace(category=counter) if counter else placement)

    memos = [c.text if p.category == "shopping" else "" for c, p in zip(clues, placed, strict=True)]
    texts.move_sensitive(placed, memos)

    rows = [row for row, clue in enumerate(clues) if clue.code == PRODUCT]
    by_title = texts.by_text_or("shopping", [clues[row].text for row in rows])
    for row, placement in zip(rows, by_title, strict=True):
        placed[row] = placement
    return placed


def _guesses(names: list[str], clues: Sequence[Clue]) -> list[Placement]:
    bare = cache(merchants.without_stock_phrases)
    names, memos = list(map(bare, names)), [bare(clue.text) for clue in clues]
    by_name = guesses.beliefs("merchant", names)
    both = guesses.answers("merchant", by_name * guesses.beliefs("search", memos), "guess")
    alone = guesses.answers("merchant", by_name, "guess")
    # All that a bank prints sounds like finance, so that guess needs a word that says so.
    for row, guess in enumerate(both):
        if guess.category == "finance" and not shows_finance(names[row], memos[row]):
            is_other = alone[row].category != "finance"
            both[row] = alone[row] if is_other else Placement(UNKNOWN, "guess")
    return both


def _says_more(guess: Placement, name: str, brand: str) -> bool:
    """Whether a guess is better than the listed name that this one begins with."""
    if not merchants.without_stock_phrases(brand):  # PAYPAL is only the way to pay.
        return True
    words = words_in(name)
    # BOULANGER sells devices, but BOULANGERIE is a word of its own.
    if words and len(words[0]) > len(brand) and _names_trade(words[:1], guess.category):
        return True
    # SHELL sells fuel, but anyone can use a common word: SHELL BEACH CAFE sells food.
    return brand in embedding.whole_words() and _names_trade(words[1:], guess.category)


def shows_finance(name: str, memo: str = "") -> bool:
    """Whether a name or memo has a word for a financial service."""
    name = merchants.without_stock_phrases(name)
    in_name = _names_trade(clue_words.words_of("merchant", name), "finance")
    return in_name or _finance_words().occurs_in(words_in(f"{name} {memo}"))


def _names_trade(words: list[str], category: str) -> bool:
    terms = lexicon.of("merchant").find(words).values()
    return any(term.category == category and term.weight >= lexicon.KEYWORD for term in terms)


@cache
def _finance_words() -> lexicon.Lexicon:
    term = lexicon.Term("finance", lexicon.KEYWORD)
    return lexicon.Lexicon({" ".join(words_in(text)): term for text in lists.load("finance_words")})
