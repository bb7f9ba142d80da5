"""Imported events as stored: counts by day and item, in which no event counts twice.

Each source keeps all of its own events, and a profile counts the union of its sources. So files
may overlap, and removing a source keeps the events that other sources have.
"""

from collections.abc import Iterable, Iterator
from itertools import count, groupby

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from louver.vault import Database, Vault
from louver.wallet.imports import item_table, marks, source_table
from louver.wallet.imports.scans import Scan
from louver.wallet.imports.source_table import Key

_Records = NDArray[np.void]


class Stored(Struct):
    """How many of a file's events were new to the profile, and how many it had already."""

    added: int
    repeated: int
    source: int


def store(vault: Vault, profile: str, scan: Scan) -> Stored:
    """Add a file's events to a profile that exists: all of them, or on an error none."""
    records = np.empty(len(scan.item), source_table.RECORD)
    key = vault.secret("event-marks")
    records["weight"] = scan.weight
    with vault.transaction() as db:
        source = source_table.save(db, profile, scan)
        records["item"] = np.array(item_table.ids(db, profile, scan.items), np.uint32)[scan.item]
        known = _stored_marks(db, profile)
        # This file's zone may be wrong, or that of the source which has the same visits.
        shifts = {*scan.zone_shifts, *(-shift for shift in source_table.zone_shifts(db, profile))}
        records["mark"], days = marks.matched(key, scan, known, sorted(shifts))
        if scan.kind == "spending":
            records["mark"] = marks.of_purchases(records["mark"], scan, _purchases(db, profile))
        if scan.digest:
            source_table.clear_days(db, source)
        for day, of_day in _by_day(days, records):
            _add_day(db, source, day, of_day)
        recount(db, profile)
    repeated = len(np.intersect1d(records["mark"], known, assume_unique=True))
    return Stored(added=len(records) - repeated, repeated=repeated, source=source)


def recount(db: Database, profile: str) -> None:
    """Work out each item's sums from the sources, and drop the items that no source holds.

    Whatever changes a profile's sources calls this before it commits.
    """
    items = item_table.sums(db, profile)
    size = max((item for item, _, _ in items), default=0) + 1
    held = np.zeros(size, np.bool_)
    events, weights = np.zeros(size, np.int64), np.zeros(size, np.int64)
    for _, counts, records in _stored(db, profile, "day"):
        held[records["item"]] = True
        if counts:
            distinct = _distinct(records)
            # NumPy's quick path takes only plain arrays, and not the fields of records.
            indices = distinct["item"].astype(np.intp)
            np.add.at(events, indices, 1)
            np.add.at(weights, indices, distinct["weight"].copy())
    item_table.delete(db, [item for item, _, _ in items if not held[item]])
    sums = list(zip(count(), events.tolist(), weights.tolist()))
    item_table.set_sums(db, [sums[old[0]] for old in items if old != sums[old[0]]])


def daily(db: Database, profile: str) -> Iterator[tuple[int, int, int, int]]:
    """Each day and item id, with its events and their weight, ignoring date limits."""
    rows = source_table.days(db, profile)
    for day, group in groupby(rows, key=lambda row: row[0]):
        for item, events, weight in _sums(_joined(events for _, _, events in group)):
            yield day, item, events, weight


def counted(db: Database, profile: str, by: Key) -> Iterator[tuple[int, list[list[int]]]]:
    """Each day or source, with each item's id, events and weight within the date limits."""
    return ((key, _sums(records)) for key, counts, records in _stored(db, profile, by) if counts)


def _sums(records: _Records) -> list[list[int]]:
    """Each item's id, with its distinct events and their weight."""
    records = _distinct(records)
    items, of_record, counts = np.unique(records["item"], return_inverse=True, return_counts=True)
    weights = np.zeros(len(items), np.int64)
    np.add.at(weights, of_record, records["weight"])
    sums: list[list[int]] = np.column_stack([items, counts, weights]).tolist()
    return sums


def _stored_marks(db: Database, profile: str) -> NDArray[np.uint64]:
    found = np.sort(_joined(events for _, _, events in source_table.days(db, profile))["mark"])
    return np.delete(found, np.flatnonzero(found[1:] == found[:-1]))


def _purchases(db: Database, profile: str) -> Iterator[marks.Purchase]:
    items = item_table.by_id(db, profile)
    for day, from_format_1, events in source_table.purchase_days(db, profile):
        for mark, item, weight in _joined([events]).tolist():
            name, currency = items[item].name, items[item].currency
            yield marks.Purchase(mark, day, weight, None if from_format_1 else name, currency)


def _by_day(days: NDArray[np.int64], records: _Records) -> Iterator[tuple[int, _Records]]:
    order = np.argsort(days, kind="stable")
    distinct, starts = np.unique(days[order], return_index=True)
    for day, indices in zip(distinct.tolist(), np.split(order, starts)[1:], strict=True):
        yield day, records[indices]


def _add_day(db: Database, source: int, day: int, records: _Records) -> None:
    old = source_table.events_of_day(db, source, day)
    merged = _distinct(_joined([records.tobytes(), old])).tobytes()
    if merged != old:
        source_table.set_day(db, source, day, merged)


def _stored(db: Database, profile: str, by: Key) -> Iterator[tuple[int, bool, _Records]]:
    """Each day's or source's records within the dates, and those outside; latest import first."""
    rows = sorted(source_table.days(db, profile, by), key=lambda row: row[:2])
    for (key, counts), group in groupby(rows, key=lambda row: row[:2]):
        yield key, counts, _joined(events for _, _, events in group)


def _joined(blobs: Iterable[bytes]) -> _Records:
    return np.frombuffer(b"".join(blobs), source_table.RECORD)


def _distinct(records: _Records) -> _Records:
    """The first record with each mark, in the order of their marks."""
    _, first = np.unique(records["mark"], return_index=True)
    return records[first]
