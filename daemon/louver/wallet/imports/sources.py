"""The files that were imported: listing, limiting, following and forgetting them.

None of this touches the edition on sale, which changes only when the owner refreshes it.
"""

from datetime import date
from pathlib import Path

from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet.imports import currencies, events, source_table
from louver.wallet.imports.scans import Scan
from louver.wallet.imports.source_table import Source as Source

_BROWSERS = ("chromium", "firefox", "safari")


def show_all(vault: Vault) -> list[Source]:
    with vault.read() as db:
        return source_table.rows(db)


def limit(vault: Vault, id_: int, since: date | None, until: date | None) -> Source:
    """Count only the events of these days, both included. The others are kept."""
    if since and until and since > until:
        raise Invalid("bad_dates", f"{since} is after {until}.", "Give the earlier day first.")
    with vault.transaction() as db:
        profile = _load(db, id_).profile
        source_table.set_dates(db, id_, since, until)
        events.recount(db, profile)
        return _load(db, id_)


def forget(vault: Vault, id_: int) -> Source:
    """Erase a source, and the events that no other source has. The file is not deleted."""
    with vault.transaction() as db:
        source = _load(db, id_)
        source_table.delete(db, id_)
        events.recount(db, source.profile)
        if all(other.profile != source.profile for other in source_table.rows(db)):
            currencies.forget(db, source.profile)
    return source


def follow(vault: Vault, id_: int, *, followed: bool) -> Source:
    """Have the daemon keep a browser's history up to date, or stop it."""
    with vault.transaction() as db:
        source = _load(db, id_)
        if followed and source.format not in _BROWSERS:
            raise Conflict(
                "not_a_browser",
                f"{source.path!r} is not a browser's history, so it cannot be followed.",
                "Import it without following it. Import again when you have a newer file.",
            )
        if followed and not Path(source.path).is_absolute():
            raise Conflict(
                "not_a_browser",
                f"{source.path!r} was uploaded, so Louver does not know where its file is.",
                "Import the browser's own file, and follow that.",
            )
        source_table.set_followed(db, id_, followed)
        return _load(db, id_)


def followed(vault: Vault) -> dict[int, Path]:
    with vault.read() as db:
        return {id_: path for id_, (_, _, path) in source_table.followed(db).items()}


def update(vault: Vault, id_: int, scan: Scan) -> None:
    """Add a new scan of a followed source, unless the owner has stopped following it."""
    with vault.transaction() as db:
        row = source_table.followed(db).get(id_)
        if row is None:
            return
        if row[1:] != (scan.format, scan.path):
            raise Conflict(
                "source_changed",
                "The file is no longer the history that was imported.",
                "Import it again, and follow the new source.",
            )
        events.store(vault, row[0], scan)


def note_problem(vault: Vault, id_: int, problem: str) -> None:
    with vault.transaction() as db:
        source_table.set_problem(db, id_, problem)


def _load(db: Database, id_: int) -> Source:
    if found := [source for source in source_table.rows(db) if source.id == id_]:
        return found[0]
    raise NotFound("unknown_source", f"There is no source {id_}.", Do.list_sources())
