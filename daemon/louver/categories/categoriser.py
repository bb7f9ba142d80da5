"""Place sites, searches and merchants in categories."""

from collections.abc import Sequence

from louver.categories.rules import merchants, sites
from louver.categories.taxonomy import UNKNOWN, Clue, Placement, TextKind


def categorise(clues: Sequence[Clue]) -> list[str]:
    """The category of each clue, or `unknown`.

    Pass all of a file's clues at once. That is much faster, and an unlisted site is then
    categorised from several of its titles together.
    """
    # Imported late: every command loads this package, and few of them need the text model.
    from louver.categories.rules import placing

    categories = [UNKNOWN] * len(clues)
    for kind, rule in (
        ("site", placing.place_sites),
        ("search", placing.place_searches),
        ("post", placing.place_searches),
        ("product", placing.place_searches),
        ("merchant", placing.place_merchants),
    ):
        if rows := [row for row, clue in enumerate(clues) if clue.kind == kind]:
            for row, category in zip(rows, rule([clues[row] for row in rows]), strict=True):
                categories[row] = category
    return categories


def classify(kind: TextKind, texts: Sequence[str]) -> list[str]:
    """The category of each text, or `unknown`. A site may be given as a host or as a URL."""
    if kind == "site":
        return categorise([Clue(kind, sites.host_in(text)) for text in texts])
    if kind == "search":
        return categorise([Clue(kind, "", text) for text in texts])
    return categorise([Clue(kind, text) for text in texts])


def place(clues: Sequence[Clue]) -> list[Placement]:
    """Where each clue belongs, and why."""
    return [Placement(category, "old") for category in categorise(clues)]


def item_name(kind: str, name: str) -> str:
    """The name under which the wallet counts a clue, without branches, subdomains and the like."""
    if kind in ("merchant", "product"):
        return merchants.merchant_of(name)
    return name.casefold() if kind == "post" else sites.site_of(name)
