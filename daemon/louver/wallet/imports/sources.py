"""The files that were imported: listing, limiting, following and forgetting them.

None of this touches the edition on sale, which changes only when the owner refreshes it.
"""

import os
from datetime import date, timedelta
from pathlib import Path

from msgspec import Struct

from louver.errors import Conflict, Invalid, NotFound
from louver.sources.moments import EPOCH
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet.imports import currencies, events, source_table
from louver.wallet.imports.scans import Scan

_BROWSERS = ("chromium", "firefox", "safari")


class Source(Struct):
    """An imported file. Its days are in UTC."""

    id: int
    profile: str
    format: str
    path: str
    imported: date
    events: int
    counted: int
    """How many events lie between `since` and `until`. Other sources may hold them too."""
    first: date | None
    """The first and the last day on which it has events, ignoring events without a date."""
    last: date | None
    since: date | None
    until: date | None
    followed: bool
    problem: str | None
    """Why the daemon's latest update of it failed."""


def show_all(vault: Vault) -> list[Source]:
    with vault.read() as db:
        return _sources(db)


def limit(vault: Vault, id_: int, since: date | None, until: date | None) -> Source:
    """Count only the events of these days, both included. The others are kept."""
    if since and until and since > until:
        raise Invalid("bad_dates", f"{since} is after {until}.", "Give the earlier day first.")
    with vault.transaction() as db:
        profile = _load(db, id_).profile
        days = [None if day is None else (day - EPOCH).days for day in (since, until)]
        source_table.set_dates(db, id_, *days)
        events.recount(db, profile)
        return _load(db, id_)


def forget(vault: Vault, id_: int) -> Source:
    """Erase a source, and the events that no other source has. The file is not deleted."""
    with vault.transaction() as db:
        source = _load(db, id_)
        source_table.delete(db, id_)
        events.recount(db, source.profile)
        if all(other.profile != source.profile for other in _sources(db)):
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


def path_text(path: Path | bytes) -> str:
    """A path for showing. One that is not valid text could not be written as JSON."""
    return os.fsencode(path).decode(errors="replace")


def _load(db: Database, id_: int) -> Source:
    if found := [source for source in _sources(db) if source.id == id_]:
        return found[0]
    raise NotFound("unknown_source", f"There is no source {id_}.", Do.list_sources())


def _sources(db: Database) -> list[Source]:
    return [
        Source(
            id=row.id,
            profile=row.profile,
            format=row.format,
            path=path_text(row.path),
            imported=EPOCH + timedelta(row.imported),
            events=int(row.size) // events.RECORD_BYTES,
            counted=int(row.size_within_dates) // events.RECORD_BYTES,
            first=_date(row.first),
            last=_date(row.last),
            since=_date(row.since),
            until=_date(row.until),
            followed=bool(row.followed),
            problem=row.problem,
        )
        for row in source_table.rows(db)
    ]


def _date(day: int | None) -> date | None:
    return None if day is None else EPOCH + timedelta(day)
