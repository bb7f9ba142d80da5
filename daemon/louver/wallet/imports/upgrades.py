"""Bring better lists to what was imported before an upgrade.

Only names are stored, so only what a name decided is placed again. The owner's corrections stand,
and the edition on sale does not change until it is refreshed.
"""

from louver.categories import Clue, Placement, lists, place
from louver.vault import Database, Vault
from louver.wallet.profiles import profiles


def place_again(vault: Vault) -> None:
    """Call this after opening a vault. It does nothing unless the lists have changed."""
    digest = lists.digest()
    with vault.read() as db:
        if db.execute("SELECT 1 FROM placed_by WHERE lists = ?", (digest,)).fetchone():
            return
    with vault.transaction() as db:
        for profile in profiles.names(db):
            _place_items(db, profile)
        db.execute("DELETE FROM placed_by")
        db.execute("INSERT INTO placed_by VALUES (?)", (digest,))


def _place_items(db: Database, profile: str) -> None:
    # Imported late: most commands open a vault, and few need the readers or the text model.
    from louver.categories.rules.upgrading import better
    from louver.wallet.imports import corrections, item_table

    stored = item_table.by_id(db, profile).items()
    items = {id_: item for id_, item in stored if item.kind in ("site", "merchant")}
    clues = list({Clue(item.kind, item.name) for item in items.values()})
    by_name = dict(zip(clues, place(clues), strict=True))
    held = {(item.kind, item.name, item.category) for item in items.values()}
    changed = {}
    for id_, item in items.items():
        clue, old = Clue(item.kind, item.name), Placement(item.category, item.basis, item.suspected)
        was_listed = (item.kind, item.name, by_name[clue].category) in held
        if (new := better(clue, old, by_name[clue], was_listed=was_listed)) == old:
            continue
        made = corrections.of_part(db, profile, item)
        if made is None or new.category == old.category:
            changed[id_] = new
        elif not was_listed:
            # The item stays under its correction, which must also cover what is imported later.
            corrections.extend(db, profile, made, new.category)
    item_table.set_placements(db, changed)
