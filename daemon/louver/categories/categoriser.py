"""Place sites, searches and merchants in categories, by asking each kind's rules in turn."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from louver.categories import keywords, sites
from louver.categories.taxonomy import UNKNOWN

ClueKind = Literal["site", "search", "merchant"]


class Clue(NamedTuple):
    """What is known about one thing to be placed."""

    kind: ClueKind
    name: str
    """The host of a site or search engine, or a merchant's name."""
    text: str = ""
    """A page's title, the words of a search, or a payment's memo. It is never stored."""
    code: str = ""
    """A merchant category code (ISO 18245)."""


# A rule takes a whole batch, so that one with a fixed cost pays it once. It answers None where
# it cannot tell, and only those clues go on to the next rule.
Rule = Callable[[Sequence[Clue]], list[str | None]]


def _by_site(clues: Sequence[Clue]) -> list[str | None]:
    found = {host: sites.category_of(host) for host in {clue.name for clue in clues}}
    return [found[clue.name] for clue in clues]


def _by_words_of_name(clues: Sequence[Clue]) -> list[str | None]:
    return [keywords.category_of(clue.name) for clue in clues]


def _by_words_of_text(clues: Sequence[Clue]) -> list[str | None]:
    return [keywords.category_of(clue.text) for clue in clues]


_RULES: dict[ClueKind, tuple[Rule, ...]] = {
    "site": (_by_site,),
    "search": (_by_words_of_text,),
    "merchant": (_by_words_of_name, _by_words_of_text),
}


def categorise(clues: Sequence[Clue]) -> list[str]:
    """The category of each clue, or `unknown`."""
    categories = [UNKNOWN] * len(clues)
    for kind, rules in _RULES.items():
        unplaced = [index for index, clue in enumerate(clues) if clue.kind == kind]
        for rule in rules:
            if not unplaced:
                break
            answers = rule([clues[index] for index in unplaced])
            for index, answer in zip(unplaced, answers, strict=True):
                categories[index] = answer or UNKNOWN
            unplaced = [index for index in unplaced if categories[index] == UNKNOWN]
    return categories


def classify(kind: ClueKind, texts: Sequence[str]) -> list[str]:
    """The category of each text, or `unknown`. A site may be given as a host or as a URL."""
    if kind == "site":
        return categorise([Clue(kind, sites.host_in(text)) for text in texts])
    if kind == "search":
        return categorise([Clue(kind, "", text) for text in texts])
    return categorise([Clue(kind, text) for text in texts])
