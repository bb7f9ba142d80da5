"""The files that were imported: listing, limiting, following and forgetting them.

None of this touches the edition on sale, which changes only when the owner refreshes it.
"""

import os
from datetime import date, timedelta
from pathlib import Path

from msgspec import Struct

from louver.errors import Conflict, Invalid, NotFound
from louver.vault import Database, Vault
from louver.wallet import events
from louver.wallet.imports import Scan

_EPOCH = date(1970, 1, 1)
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
    """Those of its events that lie within `since` and `until`. Other sources may hold them too."""
    first: date | None
    """The first and the last day on which it has events, those without a date aside."""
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
        days = [None if day is None else (day - _EPOCH).days for day in (since, until)]
        db.execute("UPDATE sources SET since = ?, until = ? WHERE id = ?", (*days, id_))
        events.recount(db, profile)
        return _load(db, id_)


def forget(vault: Vault, id_: int) -> Source:
    """Erase a source, and all that only it held. The file itself is left alone."""
    with vault.transaction() as db:
        source = _load(db, id_)
        db.execute("DELETE FROM sources WHERE id = ?", (id_,))
        events.recount(db, source.profile)
        db.execute(
            "DELETE FROM spending_currencies"
            " WHERE profile = ? AND profile NOT IN (SELECT profile FROM sources)",
            (source.profile,),
        )
    return source


def follow(vault: Vault, id_: int, *, followed: bool) -> Source:
    """Have the daemon keep a browser's history up to date, or stop it."""
    with vault.transaction() as db:
        source = _load(db, id_)
        if followed and source.format not in _BROWSERS:
            raise Conflict(
                "not_a_browser",
                f"{source.path!r} is not a browser's history, so it cannot be followed.",
                "Import it without following it, and again when you have a newer one.",
            )
        db.execute("UPDATE sources SET followed = ?, problem = NULL WHERE id = ?", (followed, id_))
        return _load(db, id_)


def followed(vault: Vault) -> dict[int, Path]:
    with vault.read() as db:
        rows = db.execute("SELECT id, path FROM sources WHERE followed")
        return {id_: Path(os.fsdecode(path)) for id_, path in rows}


def update(vault: Vault, id_: int, scan: Scan) -> None:
    """Add a new scan of a followed source, unless the owner has let go of it meanwhile."""
    with vault.transaction() as db:
        row = db.execute(
            "SELECT profile, format, path FROM sources WHERE id = ? AND followed", (id_,)
        ).fetchone()
        if row is None:
            return
        if row[1:] != (scan.format, os.fsencode(scan.path)):
            raise Conflict(
                "source_changed",
                "The file is no longer the history that was imported.",
                "Import it again, and follow that.",
            )
        events.store(vault, row[0], scan)


def note_problem(vault: Vault, id_: int, problem: str) -> None:
    with vault.transaction() as db:
        db.execute(
            "UPDATE sources SET problem = ?1 WHERE id = ?2 AND followed AND problem IS NOT ?1",
            (problem, id_),
        )


def path_text(path: Path | bytes) -> str:
    """A path for showing. One that is not valid text could not be written as JSON."""
    return os.fsencode(path).decode(errors="replace")


def _load(db: Database, id_: int) -> Source:
    if found := [source for source in _sources(db) if source.id == id_]:
        return found[0]
    raise NotFound("unknown_source", f"There is no source {id_}.", "See `louver sources list`.")


def _sources(db: Database) -> list[Source]:
    rows = db.execute(
        "SELECT id, profile, format, path, followed, problem, total(length(events)),"
        " total(length(events) * (day BETWEEN ifnull(since, day) AND ifnull(until, day))),"
        " imported, min(nullif(day, 0)), max(nullif(day, 0)), since, until"
        " FROM sources LEFT JOIN source_days ON source = id GROUP BY id ORDER BY id"
    )
    found = []
    for id_, profile, format_, path, is_followed, problem, held, counted, imported, *days in rows:
        first, last, since, until = (None if day is None else _date(day) for day in days)
        found.append(
            Source(
                id=id_,
                profile=profile,
                format=format_,
                path=path_text(path),
                imported=_date(imported),
                events=int(held) // events.RECORD_BYTES,
                counted=int(counted) // events.RECORD_BYTES,
                first=first,
                last=last,
                since=since,
                until=until,
                followed=bool(is_followed),
                problem=problem,
            )
        )
    return found


def _date(day: int) -> date:
    return _EPOCH + timedelta(day)
