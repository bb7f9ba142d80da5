"""Bring better lists to what was imported before an upgrade.

Only names are stored, so only what a name decided is placed again. The owner's corrections stand,
and the edition on sale does not change until it is refreshed.
"""

from louver.categories import Clue, lists, place
from louver.vault import Database, Vault


def place_again(vault: Vault) -> None:
    """Call this after opening a vault. It does nothing unless the lists have changed."""
    digest = lists.digest()
    with vault.read() as db:
        if db.execute("SELECT 1 FROM placed_by WHERE lists = ?", (digest,)).fetchone():
            return
    with vault.transaction() as db:
        _place_items(db)
        db.execute("DELETE FROM placed_by")
        db.execute("INSERT INTO placed_by VALUES (?)", (digest,))


def _place_items(db: Database) -> None:
    # Imported late: most commands open a vault, and few need the readers or the text model.
    from louver.categories.rules.upgrading import better
    from louver.wallet.imports import corrections, item_table

    items = [item for item in item_table.stored(db) if item.kind in ("site", "merchant")]
    clues = list({Clue(item.kind, item.name) for item in items})
    by_name = dict(zip(clues, place(clues), strict=True))
    held = {(item.profile, item.kind, item.name, item.placement.category) for item in items}
    changed = {}
    for item in items:
        clue = Clue(item.kind, item.name)
        was_listed = (item.profile, item.kind, item.name, by_name[clue].category) in held
        new = better(clue, item.placement, by_name[clue], was_listed=was_listed)
        if new == item.placement:
            continue
        made = corrections.of_part(db, item)
        if made is None or new.category == item.placement.category:
            changed[item.id] = new
        elif not was_listed:
            # The item stays under its correction, which must also cover what is imported later.
            corrections.extend(db, item.profile, made, new.category)
    item_table.set_placements(db, changed)
