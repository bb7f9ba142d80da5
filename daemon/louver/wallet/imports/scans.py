"""Read a file and categorise it. This needs no wallet, and can run in a process of its own."""

import gc
import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import numpy as np
from msgspec import UNSET, Struct, UnsetType
from numpy.typing import NDArray

from louver import sources
from louver.categories import CATEGORIES, SENSITIVE, UNKNOWN, ClueKind, Placement, item_name, place
from louver.categories.rules import merging
from louver.categories.taxonomy import Basis
from louver.errors import Invalid
from louver.sources.events import Records
from louver.sources.exports import tables
from louver.sources.preview import Preview
from louver.steps import Notice, leave_out

# Subjects are categorised in batches of about this size, to limit memory and show progress.
_BATCH = 20_000


class Item(NamedTuple):
    """What the wallet counts by. One site can be several items, one for each category."""

    kind: ClueKind
    name: str
    category: str
    currency: str
    basis: Basis
    suspected: str


class Summary(Struct, omit_defaults=True):
    """What a file holds. Each record that was read is either counted or skipped."""

    format: str
    read: int
    counted: int
    skipped: dict[str, int]
    categories: dict[str, int]
    """How many of the counted records are in each category."""
    notes: list[str]
    notices: list[Notice] = []
    """The same notes, with their next steps as data. It is left out if there are none."""
    spent: str | UnsetType | None = UNSET
    """A statement's outflow, own transfers included. Null if it is in several currencies."""
    spent_by_currency: dict[str, str] | UnsetType = UNSET
    preview: Preview | UnsetType = UNSET


@dataclass(frozen=True, eq=False, kw_only=True)
class Scan(Records):
    """A file's events, with items in place of their URLs, titles and search text."""

    path: Path
    items: list[Item]
    item: NDArray[np.int64]
    """An index into `items`."""
    digest: bytes
    """A hash of the content, if the source is known by that. Empty if it is known by its path."""

    def summary(self) -> Summary:
        categories = dict.fromkeys((*CATEGORIES, UNKNOWN), 0)
        counts = np.bincount(self.item, minlength=len(self.items))
        pairs = list(zip(self.items, counts.tolist(), strict=True))
        guessed = {item: n for item, n in pairs if (item.kind, item.basis) == ("site", "guess")}
        moves = merging.moves((item.name, item.category, n) for item, n in guessed.items())
        for item, count in pairs:
            main = moves.get((item.name, item.category)) if item in guessed else None
            categories[main or item.category] += count
        counted = len(self.item)
        read = counted + sum(self.skipped.values())
        skipped = dict(self.skipped)
        summary = Summary(self.format, read, counted, skipped, categories, self.notes, self.notices)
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
    return _scan(sources.locate(path), None, options, progress)


def scan_bytes(name: str, content: bytes, options: sources.Options | None = None) -> Scan:
    """Read and categorise a file that exists only in memory. Nothing is written to disk."""
    # This kind of path drops the folders of any system.
    name = PureWindowsPath(name.replace("\0", "")).name.encode(errors="replace").decode()
    return _scan(Path(name or "file"), content, options, sources.quietly)


def check_options(options: sources.Options | None, scans: Sequence[Scan]) -> None:
    """Refuse an option that none of the files has a use for."""
    if options is None or any(each.kind == "spending" for each in scans):
        return
    has_table = any(each.format == tables.FORMAT for each in scans)
    for name in options.__struct_fields__:
        if getattr(options, name) and not (has_table and name in ("date_order", "encoding")):
            words, file = name.replace("_", " "), scans[0].path.name
            message = f"The {words} option is for bank statements, and {file!r} is not one."
            raise Invalid("bad_option", message, leave_out(name))


@contextmanager
def without_gc() -> Iterator[None]:
    """Pause garbage collection: it takes a tenth of the time, and there are no cycles to find."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@without_gc()
def _scan(
    path: Path, content: bytes | None, options: sources.Options | None, progress: sources.Progress
) -> Scan:
    try:
        events = sources.read(path, options, progress, content)
        items, item_of_subject = _items(events.subjects, progress)
    except MemoryError:
        raise Invalid(
            "file_too_large",
            f"{str(path)!r} is too large for the memory that is free.",
            "Close other programs, or export a shorter period.",
        ) from None
    if not len(events.subject) and not any(events.skipped.values()):
        raise Invalid(
            "empty_file",
            f"{str(path)!r} is empty: it holds no visits, purchases or posts.",
            "Check that it is the right file, and that the export covers the right dates.",
        )
    for first, second in events.second_choices.items():
        if _strength(items[item_of_subject[second]]) > _strength(items[item_of_subject[first]]):
            item_of_subject[first] = item_of_subject[second]
    return Scan(
        path=path.resolve() if content is None else path,
        items=items,
        item=item_of_subject[events.subject],
        digest=_digest(path, content, events),
        **{field.name: getattr(events, field.name) for field in fields(Records)},
    )


def _strength(item: Item) -> tuple[bool, bool]:
    """Of two descriptions of one event, one that may be sensitive wins, and then a placed one."""
    return item.category in SENSITIVE or bool(item.suspected), item.category != UNKNOWN


def _items(
    subjects: list[sources.Subject], progress: sources.Progress
) -> tuple[list[Item], NDArray[np.int64]]:
    """The distinct items, and for each subject the index of its item."""
    index_of: dict[Item, int] = {}
    called = cache(item_name)

    @cache
    def index(kind: ClueKind, name: str, placement: Placement, currency: str) -> int:
        category, basis, suspected = placement
        item = Item(kind, called(kind, name), category, currency, basis, suspected)
        return index_of.setdefault(item, len(index_of))

    indices, done = np.empty(len(subjects), np.int64), 0
    for rows in _batches(subjects):
        progress("Categorising", done / len(subjects))
        batch = [subjects[row] for row in rows]
        indices[rows] = [
            index(s.kind, s.name, placement, s.currency)
            for s, placement in zip(batch, place(batch), strict=True)
        ]
        done += len(rows)
    return list(index_of), indices


def _batches(subjects: list[sources.Subject]) -> Iterator[list[int]]:
    """The subjects' indices. A site's pages stay together, so that its name is read only once."""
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


def _digest(path: Path, content: bytes | None, events: sources.Events) -> bytes:
    """An upload has no path. Other options may change a table's events, which must be replaced."""
    if content is not None:
        return hashlib.sha256(content).digest()
    if path.is_dir() or not (events.kind == "spending" or events.format == tables.FORMAT):
        return b""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()
