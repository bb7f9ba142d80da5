"""What the owner should look at: the heaviest items that are unknown, guessed or in doubt."""

from collections import Counter, defaultdict
from typing import Literal

from msgspec import Struct

from louver.categories import CATEGORIES, SENSITIVE, UNKNOWN, ClueKind, likely_categories
from louver.vault import Vault
from louver.wallet.imports import items
from louver.wallet.imports.corrections import DOUBTFUL, ORDINARY
from louver.wallet.imports.item_table import Placed
from louver.wallet.imports.totals import Total

ReviewReason = Literal["sensitive", "unknown", "guessed"]

_MOST_LIKELY = 3


class ReviewItem(Struct):
    """To place or confirm it, make a correction with its `kind`, `name` and `only`."""

    kind: ClueKind
    name: str
    only: str
    """The part of the item that is meant: `doubtful`, or `ordinary` (all that is not sensitive)."""
    category: str
    """Where most of it counts now."""
    events: int
    spent: str | None
    share: float
    reason: ReviewReason
    why: str
    """The reason as a sentence."""
    likely: list[str]
    """Up to three categories, the likeliest first."""


class Review(Struct):
    total: int
    """How many there are to review, of which `items` are the largest."""
    items: list[ReviewItem]


def show(vault: Vault, name: str, limit: int = 20) -> Review:
    with vault.read() as db:
        scale, rows = items.Scale(db, name), items.counted(db, name)
    parts: defaultdict[tuple[ClueKind, str, str], list[Placed]] = defaultdict(list)
    sensitive: defaultdict[tuple[ClueKind, str], Counter[str]] = defaultdict(Counter)
    for row in rows.values():
        if row.category in SENSITIVE:
            sensitive[row.kind, row.name][row.category] += row.weight
        elif _needs_review(row):
            parts[row.kind, row.name, DOUBTFUL if row.suspected else ORDINARY].append(row)
    heaviest = sorted(parts, key=lambda key: (-sum(row.weight for row in parts[key]), key))
    found = [_item(parts[key], key[2], sensitive[key[:2]], scale) for key in heaviest[:limit]]
    return Review(len(parts), found)


def _needs_review(row: Placed) -> bool:
    """Searches and the like have no one subject, so they are listed only if they are in doubt."""
    is_unplaced = row.category == UNKNOWN and row.basis != "content"
    return not row.corrected and bool(row.suspected or row.basis == "guess" or is_unplaced)


def _item(rows: list[Placed], only: str, sensitive: Counter[str], scale: items.Scale) -> ReviewItem:
    """`sensitive` has the weights of the item's other parts, in sensitive categories."""
    kind, name = rows[0].kind, rows[0].name
    total = Total(sum(row.events for row in rows), sum(row.weight for row in rows))
    counted = _ranked([(row.category, row.weight) for row in rows if row.category != UNKNOWN])
    category = counted[0] if counted else UNKNOWN
    seen = _ranked([(row.suspected or row.original, row.weight) for row in rows])
    # Promise 3 keeps a site's sensitive pages from moving its others, so the owner is asked.
    if only == DOUBTFUL or sensitive.total() >= total.weight:
        seen = seen if only == DOUBTFUL else [*_ranked(list(sensitive.items())), *seen]
        reason: ReviewReason = "sensitive"
        why = f"It may be about {seen[0]}. " + (
            f"Some of it counts as {category}." if counted else "It is left out for now."
        )
    elif counted:
        reason, why = "guessed", f"It is on no list, so {category} is a guess."
    else:
        reason, why = "unknown", "No category was found for it."
    likely = [c for c in dict.fromkeys([*seen, *likely_categories(kind, name)]) if c in CATEGORIES]
    share, spent = scale.share(category, total), scale.spent(total)
    return ReviewItem(
        kind, name, only, category, total.events, spent, share, reason, why, likely[:_MOST_LIKELY]
    )


def _ranked(weights: list[tuple[str, int]]) -> list[str]:
    """The categories by their summed weights, the heaviest first."""
    sums: Counter[str] = Counter()
    for category, weight in weights:
        sums[category] += weight
    return sorted(sums, key=lambda category: (-sums[category], category))
