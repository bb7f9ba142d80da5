"""What is on sale: a frozen edition of a profile, which changes only when the owner says so."""

from louver.vault import Database, Vault
from louver.wallet.imports import currencies, totals
from louver.wallet.profiles import profiles
from louver.wallet.profiles.profiles import Profile

# From 100 visits, chance alone moves a share by up to ten points. People buy less often than
# they browse, so a spending profile needs only about a month of purchases.
_ENOUGH = {"browsing": (100, "visits"), "spending": (50, "purchases"), "posts": (50, "posts")}


def refresh(vault: Vault, name: str) -> None:
    """Put everything imported so far on sale, as a new edition if it differs from the last."""
    with vault.transaction() as db:
        profile = totals.imported_profile(db, name)
        currencies.choose_if_needed(db, profile)
        freeze(db, profile)


def is_current(db: Database, profile: Profile) -> bool:
    if profile.kind == "manual":
        return True
    live = totals.by_category(db, profile.name)
    return all(entry.weight == float(live[entry.name].weight) for entry in profile.categories)


def warnings(db: Database, profile: Profile) -> list[str]:
    """What the owner should know before selling this edition.

    No warning stops a sale, because a refusal would tell a broker something for free.
    """
    if profile.kind == "manual":
        return []
    rows = db.execute(
        "SELECT category, events FROM edition_events WHERE profile = ?", (profile.name,)
    )
    counts = dict(rows.fetchall())
    count = sum(counts.get(entry.name, 0) for entry in profile.categories if not entry.withheld)
    enough, unit = _ENOUGH[profile.kind]
    messages = currencies.warnings(db, profile.name)
    if count < enough:
        messages.append(
            f"There is too little data to sell: the categories on sale have only {count} of the "
            f"{enough} {unit} needed for a reliable profile. Import more, or categorise items "
            f"with `louver items`, and then run `louver profile refresh {profile.name}`."
        )
    return messages


def freeze(db: Database, profile: Profile) -> None:
    live = totals.by_category(db, profile.name)
    db.executemany(
        "REPLACE INTO edition_events VALUES (?, ?, ?)",
        [(profile.name, entry.name, live[entry.name].events) for entry in profile.categories],
    )
    if profile.edition and is_current(db, profile):
        return
    for category in profile.categories:
        category.weight = float(live[category.name].weight)
    profiles.next_edition(db, profile)
    profiles.save(db, profile)
