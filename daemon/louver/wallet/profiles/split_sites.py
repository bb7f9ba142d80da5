"""An edition's guessed sites whose pages are in several categories.

Such a site counts in its main category, among those that are on sale. Withheld pages must not
affect that, even if they were withheld after the edition was made. So the edition keeps each site's
parts, and they are merged again whenever the owner withholds or frees a category.
"""

from collections import Counter
from collections.abc import Sequence

from louver.categories.rules import merging
from louver.vault import Database
from louver.wallet.profiles.profiles import Profile
from louver.wallet.profiles.spending import Sum

_ALL = 0


def freeze(
    db: Database, name: str, sums: Sequence[Sum], parts: Sequence[tuple[str, str, int]]
) -> None:
    """Keep the edition's sums before merging, and the visits by split site and category."""
    db.execute("DELETE FROM edition_split_sites WHERE profile = ?", (name,))
    if not parts:
        return
    number = {site: n for n, site in enumerate(dict.fromkeys(site for site, _, _ in parts), 1)}
    rows = [(_ALL, category, weight) for category, _, _, weight in sums]
    rows += [(number[site], category, weight) for site, category, weight in parts]
    db.executemany(
        "INSERT INTO edition_split_sites VALUES (?, ?, ?, ?)", [(name, *row) for row in rows]
    )


def merge_again(db: Database, profile: Profile) -> bool:
    """Set the weights of `profile` for what it now withholds, and say whether they changed."""
    rows: list[tuple[int, str, int]] = db.execute(
        "SELECT site, category, weight FROM edition_split_sites WHERE profile = ?", (profile.name,)
    ).fetchall()
    if not rows:
        return False
    weights = Counter({category: weight for site, category, weight in rows if site == _ALL})
    parts = [row for row in rows if row[0] != _ALL]
    moves = merging.moves(parts, {c.name for c in profile.categories if c.withheld})
    for site, category, weight in parts:
        weights[category] -= weight
        weights[moves.get((site, category), category)] += weight
    before = [category.weight for category in profile.categories]
    for entry in profile.categories:
        entry.weight = float(weights[entry.name])
    return before != [category.weight for category in profile.categories]
