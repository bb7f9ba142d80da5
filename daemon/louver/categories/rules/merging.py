"""Count a guessed site in one category, although each of its pages was placed by itself."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable
from typing import TypeVar

from louver.categories.taxonomy import CATEGORIES, SENSITIVE

Site = TypeVar("Site", bound=Hashable)

_ORDINARY = frozenset(CATEGORIES) - SENSITIVE


def moves(
    parts: Iterable[tuple[Site, str, int]], withheld: Collection[str] = ()
) -> dict[tuple[Site, str], str]:
    """The new category of each site's part that is not in the site's main category.

    `parts` has the weight of each site in each category. Only ordinary categories that are on sale
    take part. So a withheld page neither moves nor moves another page (promise 3).
    """
    weights: defaultdict[Site, dict[str, int]] = defaultdict(dict)
    for site, category, weight in parts:
        if category in _ORDINARY and category not in withheld:
            weights[site][category] = weights[site].get(category, 0) + weight
    found = {}
    for site, of_site in weights.items():
        if len(of_site) > 1:
            main, *others = sorted(sorted(of_site), key=of_site.__getitem__, reverse=True)
            for category in others:
                found[site, category] = main
    return found
