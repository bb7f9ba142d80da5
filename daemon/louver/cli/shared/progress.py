"""Showing how far an import has come, on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from louver.cli.shared.output import plain, print_notice
from louver.sources import Progress

# A log gets a line only now and then, and none from a quick import.
_SECONDS_BETWEEN_LINES = 1.0


@contextmanager
def showing(what: str) -> Iterator[Progress]:
    with (_bar if sys.stderr.isatty() else _lines)(plain(what)) as progress:
        yield progress


@contextmanager
def _bar(what: str) -> Iterator[Progress]:
    from rich import progress as bars
    from rich.console import Console

    label = bars.TextColumn("{task.description}", markup=False)
    columns = label, bars.BarColumn(), bars.TaskProgressColumn()
    with bars.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(what, total=None)

        def show(stage: str, done: float | None) -> None:
            total = None if done is None else 1
            bar.update(task, description=f"{stage} {what}", total=total, completed=done or 0)

        yield show


@contextmanager
def _lines(what: str) -> Iterator[Progress]:
    last = time.monotonic()

    def show(stage: str, done: float | None) -> None:
        nonlocal last
        if time.monotonic() - last >= _SECONDS_BETWEEN_LINES:
            last = time.monotonic()
            print_notice(f"{stage} {what}" + ("" if done is None else f": {done:.0%}"))

    yield show
