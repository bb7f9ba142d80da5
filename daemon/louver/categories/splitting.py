"""Split words that are run together, as they are in the names of sites."""

from functools import cache

from louver.categories import embedding, lexicon, lists
from louver.categories.words import words_in

# The split with the least total cost wins, so few, long and listed words are preferred.
_LISTED = 1.0
_PLAIN = 1.1
_RARE = 0.5  # added in full for the rarest word of the vocabulary
_STRAY_LETTER = 0.8

_LONGEST_NAME = 63
_SHORT = 3
_TWO_LETTERS = "my of to in on at go up me we it is us uk by de du le la en et au el il di da"


def split(name: str) -> list[str]:
    """The likeliest words in a run of letters. What is no word stays together as one piece."""
    name = name[:_LONGEST_NAME]
    costs = _costs()
    if costs.get(name):
        return _phrases().get(name, name).split()
    # best[i] is the least cost of name[i:], and cut[i] where its first word ends (0 for none).
    size = len(name)
    best, cut = [0.0] * (size + 1), [0] * size
    for start in range(size - 1, -1, -1):
        least = best[start + 1] + _STRAY_LETTER
        for end in range(start + 2, size + 1):
            if (cost := costs.get(name[start:end])) is None:
                break
            if cost and cost + best[end] <= least:
                least, cut[start] = cost + best[end], end
        best[start] = least
    return " ".join(_phrases().get(piece, piece) for piece in _pieces(name, cut)).split()


def _pieces(name: str, cut: list[int]) -> list[str]:
    pieces: list[str] = []
    start = stray = 0
    while start < len(name):
        end = cut[start]
        # Three letters turn up by chance, so next to stray ones they are no word.
        if end and end - start <= _SHORT and (stray < start or (end < len(name) and not cut[end])):
            start = end
        elif end:
            pieces += filter(None, (name[stray:start], name[start:end]))
            start = stray = end
        else:
            start += 1
    return [*pieces, name[stray:]] if stray < len(name) else pieces


@cache
def _phrases() -> dict[str, str]:
    return {text.replace(" ", ""): text for text in lexicon.of("site").terms if " " in text}


@cache
def _costs() -> dict[str, float]:
    """The cost of each word, and 0 for what only begins one, so that a search can stop early."""
    vocabulary = embedding.whole_words()
    rarest = max(vocabulary.values())
    costs = {w: _PLAIN + _RARE * token / rarest for w, token in vocabulary.items() if len(w) > 2}
    costs |= dict.fromkeys(_TWO_LETTERS.split(), _PLAIN)
    for text in lists.load("examples/search"):
        costs |= {word: _PLAIN for word in words_in(text) if len(word) > _SHORT}
    for text, term in lexicon.of("site").terms.items():
        if len(text) > 2 or term.weight >= lexicon.KEYWORD:
            costs[text.replace(" ", "")] = _LISTED
    for word in list(costs):
        while len(word := word[:-1]) > 1 and word not in costs:
            costs[word] = 0.0
    return costs
