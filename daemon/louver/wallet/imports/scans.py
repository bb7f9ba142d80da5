"""Read a file and categorise it. This needs no wallet, and can run in a process of its own."""

import gc
import hashlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec import UNSET, Struct, UnsetType
from numpy.typing import NDArray

from louver import sources
from louver.categories import CATEGORIES, UNKNOWN, Clue, ProfileKind, categorise
from louver.categories.rules.merchants import merchant_of
from louver.categories.rules.sites import site_of
from louver.sources.preview import Preview

# Subjects are categorised in batches of about this size, to limit memory and show progress.
_BATCH = 20_000


class Item(NamedTuple):
    """What the wallet counts by. One site can be several items, one for each category."""

    kind: str
    name: str
    category: str
    currency: str


class Summary(Struct):
    """What a file holds. Each record that was read is either counted or skipped."""

    format: str
    read: int
    counted: int
    skipped: dict[str, int]
    categories: dict[str, int]
    """How many of the counted records are in each category."""
    notes: list[str]
    spent: str | UnsetType | None = UNSET
    """A statement's outflow, own transfers included. Null if it is in several currencies."""
    spent_by_currency: dict[str, str] | UnsetType = UNSET
    preview: Preview | UnsetType = UNSET


@dataclass(frozen=True, eq=False)
class Scan:
    """A file's events, without URLs, titles and search text. The arrays are as in `Events`."""

    path: Path
    format: str
    kind: ProfileKind
    skipped: dict[str, int]
    items: list[Item]
    item: NDArray[np.int64]
    """An index into `items`."""
    day: NDArray[np.int64]
    weight: NDArray[np.int64]
    fingerprint: NDArray[np.uint64]
    spent: dict[str, Decimal]
    notes: list[str]
    digest: bytes
    """A hash of a statement's content. Empty for a history, which changes as it is used."""
    preview: Preview | None = None
    """Only for showing. It is never stored."""

    def summary(self) -> Summary:
        categories = dict.fromkeys((*CATEGORIES, UNKNOWN), 0)
        counts = np.bincount(self.item, minlength=len(self.items))
        for item, count in zip(self.items, counts.tolist(), strict=True):
            categories[item.category] += count
        counted = len(self.item)
        read = counted + sum(self.skipped.values())
        summary = Summary(self.format, read, counted, dict(self.skipped), categories, self.notes)
        if self.kind == "spending":
            totals = {currency: f"{total:f}" for currency, total in self.spent.items()}
            summary.spent_by_currency = totals
            summary.spent = next(iter(totals.values()), "0.00") if len(totals) < 2 else None
        if self.preview:
            summary.preview = self.preview
        return summary


def scan(
    path: Path,
    options: sources.Options | None = None,
    progress: sources.Progress = sources.quietly,
) -> Scan:
    """Read and categorise a file, whose format is detected from its content."""
    path = sources.locate(path)
    with _without_gc():
        events = sources.read(path, options, progress)
        items, item_of_subject = _items(events.subjects, progress)
    return Scan(
        path=path.resolve(),
        format=events.format,
        kind=events.kind,
        skipped=events.skipped,
        items=items,
        item=item_of_subject[events.subject],
        day=events.day,
        weight=events.weight,
        fingerprint=events.fingerprint,
        spent=events.spent,
        notes=events.notes,
        digest=_digest(path) if events.kind == "spending" else b"",
        preview=events.preview,
    )


@contextmanager
def _without_gc() -> Iterator[None]:
    """Pause garbage collection: it takes a tenth of the time, and there are no cycles to find."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _items(
    subjects: list[sources.Subject], progress: sources.Progress
) -> tuple[list[Item], NDArray[np.int64]]:
    """The distinct items, and for each subject the index of its item."""
    index_of: dict[Item, int] = {}
    site = cache(site_of)

    @cache
    def index(kind: str, name: str, category: str, currency: str) -> int:
        called = merchant_of(name) if kind == "merchant" else site(name)
        return index_of.setdefault(Item(kind, called, category, currency), len(index_of))

    indices, done = np.empty(len(subjects), np.int64), 0
    for rows in _batches(subjects):
        progress("Categorising", done / len(subjects))
        batch = [subjects[row] for row in rows]
        categories = categorise([Clue(s.kind, s.name, s.text, s.code) for s in batch])
        indices[rows] = [
            index(s.kind, s.name, category, s.currency)
            for s, category in zip(batch, categories, strict=True)
        ]
        done += len(rows)
    return list(index_of), indices


def _batches(subjects: list[sources.Subject]) -> Iterator[list[int]]:
    """The subjects' indices. A site's pages stay together, since they all affect its category."""
    by_name: defaultdict[str, list[int]] = defaultdict(list)
    for row, subject in enumerate(subjects):
        by_name[subject.name].append(row)
    batch: list[int] = []
    for rows in by_name.values():
        batch += rows
        if len(batch) >= _BATCH:
            yield batch
            batch = []
    if batch:
        yield batch


def _digest(path: Path) -> bytes:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()
