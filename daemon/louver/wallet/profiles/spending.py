"""Which currency a spending edition counts, when the owner has not chosen one.

It is the main currency of the first statement that has purchases on sale, so later statements do
not change it. Withheld purchases must not affect it, even if they were withheld after the import.
So the edition keeps its sums in every currency, and the choice is made again whenever the owner
withholds or frees a category.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from louver.sources.events import NO_CURRENCY
from louver.vault import Database
from louver.wallet.profiles.profiles import Profile

Sum = tuple[str, str, int, int]
"""A category, a currency, the number of purchases and their weight."""
Purchases = tuple[int, str, str, int]
"""A statement's source id, a category, a currency and the number of purchases."""


class Choice(NamedTuple):
    currency: str
    unnamed: str
    """The currency that a statement is taken to be in when it names none."""

    def counts(self, currency: str) -> bool:
        return (self.unnamed if currency == NO_CURRENCY else currency) == self.currency


def automatic(profile: Profile, sums: Sequence[Sum], statements: Sequence[Purchases]) -> Choice:
    """Without `statements`, all of `sums` is taken as one statement.

    Visits have the currency "". If nothing is on sale, the choice changes no release.
    """
    on_sale = {category.name for category in profile.on_sale}
    rows = [row for row in statements or [(0, *row[:3]) for row in sums] if row[1] in on_sale]
    first = min((row[0] for row in rows), default=None)
    purchases = Counter({currency: 0 for _, currency, _, _ in sums})
    for source, _, currency, events in rows:
        purchases[currency] += events * (source == first)
    currency = max(sorted(purchases), key=purchases.__getitem__, default="")
    return Choice(currency, currency)


def freeze(db: Database, name: str, sums: Sequence[Sum], statements: Sequence[Purchases]) -> None:
    db.execute("DELETE FROM edition_spending WHERE profile = ?", (name,))
    db.executemany(
        "INSERT INTO edition_spending VALUES (?, ?, ?, ?, ?)", [(name, *row) for row in sums]
    )
    db.execute("DELETE FROM edition_statements WHERE profile = ?", (name,))
    db.executemany(
        "INSERT INTO edition_statements VALUES (?, ?, ?, ?, ?)", [(name, *r) for r in statements]
    )


def counted(db: Database, profile: Profile) -> list[Sum] | None:
    """The edition's sums in the currency that counts. None if that currency is fixed."""
    sums: list[Sum] = db.execute(
        "SELECT category, currency, events, weight FROM edition_spending WHERE profile = ?",
        (profile.name,),
    ).fetchall()
    statements: list[Purchases] = db.execute(
        "SELECT source, category, currency, events FROM edition_statements WHERE profile = ?",
        (profile.name,),
    ).fetchall()
    choice = automatic(profile, sums, statements)
    return [row for row in sums if choice.counts(row[1])] if sums else None


def choose_again(db: Database, profile: Profile) -> bool:
    """Set the weights of `profile` for what it now withholds, and say whether they changed."""
    if (sums := counted(db, profile)) is None:
        return False
    before = [category.weight for category in profile.categories]
    for category in profile.categories:
        category.weight = float(sum(row[3] for row in sums if row[0] == category.name))
    return before != [category.weight for category in profile.categories]
