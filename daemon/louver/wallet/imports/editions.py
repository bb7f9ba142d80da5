"""What is on sale: a frozen edition of a profile, which changes only when the owner says so."""

from collections import Counter

import msgspec

from louver.steps import Do, Notice
from louver.vault import Database, Vault
from louver.wallet.imports import corrections, currencies, item_table, totals
from louver.wallet.imports.corrections import Correction
from louver.wallet.profiles import profiles, spending, split_sites
from louver.wallet.profiles.profiles import Profile
from louver_common.sql import to_json

# From 100 visits, chance alone moves a share by up to ten points. People buy less often than
# they browse, so a spending profile needs only about a month of purchases.
_ENOUGH = {"browsing": (100, "visits"), "spending": (50, "purchases"), "posts": (50, "posts")}


def refresh(vault: Vault, name: str) -> None:
    """Put everything imported so far on sale, as a new edition if it differs from the last."""
    with vault.transaction() as db:
        profile = totals.imported_profile(db, name)
        freeze(db, profile)


def is_current(db: Database, profile: Profile) -> bool:
    if profile.kind == "manual":
        return True
    live = totals.by_category(db, profile.name)
    return all(entry.weight == float(live[entry.name].weight) for entry in profile.categories)


def warnings(db: Database, profile: Profile) -> list[Notice]:
    """What the owner should know before selling this edition.

    No warning stops a sale, because a refusal would tell a broker something for free.
    """
    if profile.kind == "manual":
        return []
    counts = _events(db, profile)
    count = sum(counts[entry.name] for entry in profile.on_sale)
    enough, unit = _ENOUGH[profile.kind]
    found = currencies.warnings(db, profile.name)
    if late := late_corrections(db, profile):
        message = (
            f"You moved {', '.join(late[:3])}{' and more' if late[3:] else ''} to a category that "
            "is not for sale, but the edition on sale was made before that and still counts it."
        )
        found.append(Notice(message, Do.refresh(profile=profile.name)))
    if profile.on_sale and count < enough:
        message = (
            f"There is too little data to sell: the categories on sale have only {count} of the "
            f"{enough} {unit} needed for a reliable profile."
        )
        found.append(Notice(message, Do.add_data(profile=profile.name)))
    return found


def late_corrections(db: Database, profile: Profile) -> list[str]:
    """The items that the owner has moved into a withheld category since the edition was made."""
    withheld = {category.name for category in profile.categories if category.withheld}
    moved = [one for one in corrections.stored(db, profile.name) if one.category in withheld]
    if not moved or is_current(db, profile):
        return []
    row = db.execute(
        "SELECT corrections FROM edition_corrections WHERE profile = ?", (profile.name,)
    ).fetchone()
    included = msgspec.json.decode(row[0], type=list[Correction]) if row else []
    return list(dict.fromkeys(one.name for one in moved if one not in included))


def _events(db: Database, profile: Profile) -> Counter[str]:
    """How many visits or purchases each category of the edition rests on."""
    counts: Counter[str] = Counter()
    rows = spending.counted(db, profile) or db.execute(
        "SELECT category, '', events, 0 FROM edition_events WHERE profile = ?", (profile.name,)
    )
    for category, _, events, _ in rows:
        counts[category] += events
    return counts


def freeze(db: Database, profile: Profile) -> None:
    included = to_json(corrections.stored(db, profile.name))
    db.execute("REPLACE INTO edition_corrections VALUES (?, ?)", (profile.name, included))
    if profile.kind == "spending":
        is_fixed = currencies.owners_choice(db, profile.name)
        sums = [] if is_fixed else item_table.by_category(db, profile.name)
        spending.freeze(db, profile.name, sums, currencies.by_statement(db, profile.name))
    else:
        sums = item_table.by_category(db, profile.name)
        split_sites.freeze(db, profile.name, sums, item_table.split_sites(db, profile.name))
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
