"""The tables of imported files, and of the packed events that each holds for each day."""

import json
import os
from datetime import date, timedelta
from pathlib import Path
from typing import Literal

import numpy as np
from msgspec import Struct

from louver.sources.moments import DAY, EPOCH
from louver.vault import Database
from louver.wallet import clock
from louver.wallet.imports.scans import Scan

# The stored form of an event. A row holds a whole day: one row per event is many times slower.
RECORD = np.dtype([("mark", "<u8"), ("item", "<u4"), ("weight", "<i8")])

Key = Literal["day", "source"]

_WITHIN_DATES = "day BETWEEN ifnull(since, day) AND ifnull(until, day)"
_DAYS = " FROM source_days JOIN sources ON sources.id = source WHERE profile = ?"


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


def rows(db: Database) -> list[Source]:
    events = f"length(events) / {RECORD.itemsize}"
    found = db.execute(
        f"SELECT id, profile, format, path, imported, ifnull(sum({events}), 0),"  # noqa: S608
        f" ifnull(sum({events} * ({_WITHIN_DATES})), 0),"
        " min(nullif(day, 0)), max(nullif(day, 0)), since, until, followed, problem"
        " FROM sources LEFT JOIN source_days ON source = id GROUP BY id ORDER BY id"
    )
    sources = []
    for id_, profile, format, path, day, held, counted, *days, is_followed, problem in found:
        first, last, since, until = (None if n is None else EPOCH + timedelta(n) for n in days)
        file = (id_, profile, format, path_text(path), EPOCH + timedelta(day), held, counted)
        sources.append(Source(*file, first, last, since, until, bool(is_followed), problem))
    return sources


def path_text(path: Path | bytes) -> str:
    """A path for showing. One that is not valid text could not be written as JSON."""
    return os.fsencode(path).decode(errors="replace")


def save(db: Database, profile: str, scan: Scan) -> int:
    """Note that a file was imported now, and return its id."""
    path, today = os.fsencode(scan.path), clock.now() // DAY
    [(source,)] = db.execute(
        "INSERT INTO sources (profile, format, path, identity, imported, zone_shifts, turn)"
        " VALUES (?, ?, ?, ?, ?, ?, (SELECT ifnull(max(turn), 0) + 1 FROM sources))"
        " ON CONFLICT DO UPDATE SET path = excluded.path, imported = excluded.imported,"
        " zone_shifts = excluded.zone_shifts, turn = excluded.turn, problem = NULL RETURNING id",
        (profile, scan.format, path, scan.digest or path, today, json.dumps(scan.zone_shifts)),
    ).fetchall()
    return int(source)


def zone_shifts(db: Database, profile: str) -> set[int]:
    """The seconds by which the times of a profile's sources may be wrong."""
    found = db.execute("SELECT zone_shifts FROM sources WHERE profile = ?", (profile,))
    return {shift for (shifts,) in found for shift in json.loads(shifts)}


def delete(db: Database, source: int) -> None:
    db.execute("DELETE FROM sources WHERE id = ?", (source,))


def set_dates(db: Database, source: int, since: date | None, until: date | None) -> None:
    days = (day and (day - EPOCH).days for day in (since, until))
    db.execute("UPDATE sources SET since = ?, until = ? WHERE id = ?", (*days, source))


def set_followed(db: Database, source: int, followed: bool) -> None:
    db.execute("UPDATE sources SET followed = ?, problem = NULL WHERE id = ?", (followed, source))


def set_problem(db: Database, source: int, problem: str) -> None:
    db.execute(
        "UPDATE sources SET problem = ?1 WHERE id = ?2 AND followed AND problem IS NOT ?1",
        (problem, source),
    )


def followed(db: Database) -> dict[int, tuple[str, str, Path]]:
    """The profile, format and path of each followed source."""
    found = db.execute("SELECT id, profile, format, path FROM sources WHERE followed")
    return {id_: (profile, kind, Path(os.fsdecode(path))) for id_, profile, kind, path in found}


def events_of_day(db: Database, source: int, day: int) -> bytes:
    found = db.execute("SELECT events FROM source_days WHERE source = ? AND day = ?", (source, day))
    return b"".join(events for (events,) in found)


def set_day(db: Database, source: int, day: int, events: bytes) -> None:
    db.execute("REPLACE INTO source_days VALUES (?, ?, ?)", (source, day, events))


def clear_days(db: Database, source: int) -> None:
    db.execute("DELETE FROM source_days WHERE source = ?", (source,))


def purchase_days(db: Database, profile: str) -> list[tuple[int, bool, bytes]]:
    """Each day of each source, whether a format 1 wallet imported that source, and its events."""
    return db.execute(f"SELECT day, from_format_1, events{_DAYS}", (profile,)).fetchall()


def days(db: Database, profile: str, by: Key = "day") -> list[tuple[int, bool, bytes]]:
    """For each day of each source: its `by`, whether it is within the source's dates, its events.

    They are in order of `by`. Within a day, the latest import comes first.
    """
    return db.execute(
        f"SELECT {by}, {_WITHIN_DATES}, events{_DAYS} ORDER BY {by}, turn DESC, day", (profile,)
    ).fetchall()
