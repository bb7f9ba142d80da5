"""Split words that are run together, as they are in the names of sites."""

from functools import cache

from louver.categories import lists
from louver.categories.model import embedding, lexicon
from louver.categories.spelling import words_in

# The split with the least total cost wins, so few, long and listed words are preferred.
_LISTED = 1.0
_PLAIN = 1.1
_RARE = 0.5  # added in full for the rarest word of the vocabulary
_STRAY_LETTER = 0.8

_LONGEST_NAME = 63
_SHORT = 3
# The vocabulary has nearly every run of two or three letters, so the real words are named here.
_SMALL_WORDS = """my of to in on at go up me we it is us uk by de du le la en et au el il di da
    the and for you all new hot big top net web one two usa our get now day way red sun sea sky
    bay old pro max hub lab man men boy kid guy fun bad ask try see off out mon mes les des une sur
    aux bon der die das und los las del con por que"""
# These count at the start or the end of a name, whatever the rest of it is.
_START_WORDS = frozenset({"sex", "xxx", "job", "jeu", "bet", "fc", "btc", "mmo", "rpg", "ski"})
_END_WORDS = frozenset(
    {"sex", "xxx", "job", "bet", "fc", "fm", "tv", "fcu", "jeu", "btc", "mmo", "rpg"}
)


def split(name: str) -> list[str]:
    """The likeliest words in a run of letters. Letters that form no word stay in one piece."""
    name = name[:_LONGEST_NAME]
    return _phrases().get(name, name).split() if is_word(name) else split_up(name)


def split_up(name: str) -> list[str]:
    """As `split`, but the whole of the name does not count as a word."""
    cost_of = _costs().get
    # best[i] is the least cost of name[i:], and cut[i] where its first word ends (0 for none).
    size = len(name)
    best, cut = [0.0] * (size + 1), [0] * size
    for start in range(size - 1, -1, -1):
        least = best[start + 1] + _STRAY_LETTER
        for end in range(start + 2, size + (start > 0)):
            if (cost := cost_of(name[start:end])) is None:
                break
            if cost and cost + best[end] <= least:
                least, cut[start] = cost + best[end], end
        best[start] = least
    return " ".join(_phrases().get(piece, piece) for piece in _pieces(name, cut)).split()


def is_word(piece: str) -> bool:
    """Whether a piece of a split is a word, and not what was left over."""
    return bool(_costs().get(piece))


def _pieces(name: str, cut: list[int]) -> list[str]:
    pieces: list[str] = []
    start = stray = 0
    while start < len(name):
        if not (end := cut[start]):
            start += 1
            continue
        word, last = name[start:end], end == len(name)
        by_strays = stray < start or not (last or cut[end])
        affix = (start == 0 and word in _START_WORDS) or (last and word in _END_WORDS)
        # Three letters often match by chance, so next to leftover letters they do not count.
        if len(word) > _SHORT or affix or not by_strays:
            pieces += filter(None, (name[stray:start], word))
            stray = end
        start = end
    return [*pieces, name[stray:]] if stray < len(name) else pieces


@cache
def _phrases() -> dict[str, str]:
    return {text.replace(" ", ""): text for text in lexicon.of("site").terms if " " in text}


@cache
def _costs() -> dict[str, float]:
    """The cost of each word, and 0 for a mere prefix of one, so that a search can stop early."""
    vocabulary = embedding.whole_words()
    rarest = max(vocabulary.values())
    costs = {w: _PLAIN + _RARE * at / rarest for w, at in vocabulary.items() if len(w) > _SHORT}
    costs |= dict.fromkeys(_SMALL_WORDS.split(), _PLAIN)
    costs |= dict.fromkeys(lists.load("plain_words"), _PLAIN)
    for text in (*lists.load("examples/search"), *lists.load("examples/merchant")):
        costs |= {word: _PLAIN for word in words_in(text) if len(word) > _SHORT}
    for text, term in lexicon.of("site").terms.items():
        if len(text) > 2 or term.weight >= lexicon.KEYWORD:
            costs[text.replace(" ", "")] = _LISTED
    for word in list(costs):
        while len(word := word[:-1]) > 1 and word not in costs:
            costs[word] = 0.0
    return costs
