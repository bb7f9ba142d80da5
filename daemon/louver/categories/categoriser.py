"""Place sites, searches and merchants in categories."""

from collections.abc import Sequence

from louver.categories.rules import merchants, sites
from louver.categories.taxonomy import Clue, ClueKind, Placement, TextKind


def place(clues: Sequence[Clue]) -> list[Placement]:
    """Where each clue belongs, and why. No clue affects another, but a batch is much faster."""
    # Imported late: every command loads this package, and few of them need the text model.
    from louver.categories.rules import pages, payments, texts

    rules = {
        "site": pages.place_pages,
        "search": texts.place_searches,
        "post": texts.place_posts,
        "merchant": payments.place_payments,
    }
    kinds = [clue.kind for clue in clues]
    placed = {kind: iter(rules[kind]([c for c in clues if c.kind == kind])) for kind in set(kinds)}
    return [next(placed[kind]) for kind in kinds]


def categorise(clues: Sequence[Clue]) -> list[str]:
    """The category of each clue, or `unknown`."""
    return [placement.category for placement in place(clues)]


def likely_categories(kind: ClueKind, name: str) -> list[str]:
    """The categories that an item's name suggests, the likeliest first."""
    from louver.categories.model import guesses
    from louver.categories.rules import texts

    if kind == "merchant":
        return guesses.likeliest("merchant", name)
    words = sites.listing_of(name).rest if kind == "site" else texts.community_in(name)
    return guesses.likeliest("site", words)


def classify(kind: TextKind, texts: Sequence[str]) -> list[str]:
    """The category of each text, or `unknown`. A site may be given as a host or as a URL."""
    if kind == "site":
        return categorise([Clue(kind, sites.host_in(text)) for text in texts])
    if kind == "search":
        return categorise([Clue(kind, "", text) for text in texts])
    return categorise([Clue(kind, text) for text in texts])


def item_name(kind: str, name: str) -> str:
    """The name under which the wallet counts a clue, without branches, subdomains and the like."""
    if kind == "merchant":
        return merchants.merchant_of(name)
    return name.casefold() if kind == "post" else sites.site_of(name)
