"""A study's reports in the terminal. Participants write some of the text, so all is escaped."""

import sys
import textwrap
from collections.abc import Sequence

import click

from louver_common.spreadsheets import to_csv
from louver_study import limits
from louver_study.config import Config
from louver_study.results import Estimate, Results, summary

_BAR_WIDTH = 30


def line(text: str = "", *, err: bool = False) -> None:
    shown = "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)
    encoding = (sys.stderr if err else sys.stdout).encoding or "ascii"
    click.echo(shown.encode(encoding, "backslashreplace").decode(encoding), err=err)


def table(rows: Sequence[Sequence[object]], *, csv: bool = False) -> None:
    """The first row may be headings. CSV needs them."""
    if csv:
        click.echo(to_csv([str(cell) for cell in rows[0]], rows[1:]), nl=False)
        return
    cells = [["" if cell is None else str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        line("  ".join(map(str.ljust, row, widths)).rstrip())


def results(config: Config, found: Results) -> None:
    line(f"{found.name}: {found.profile}{' (closed)' if found.closed else ''}")
    line()
    table(summary(config, found))
    line()
    if not found.participants:
        line("There are no estimates yet.")
        return
    rows = [[e.category, f"{e.mean:.1%}", _interval(e), e.iab, e.topics] for e in found.estimates]
    table([["Category", "Mean", "95% interval", "IAB", "Topics"], *rows])
    for estimate in found.estimates:
        line()
        line(f"{estimate.category}: people by their share")
        _histogram(estimate.histogram)
    line()
    for part in textwrap.wrap(found.caution, 80):
        line(part)


def _interval(estimate: Estimate) -> str:
    return "" if estimate.low is None else f"{estimate.low:.1%} to {estimate.high:.1%}"


def _histogram(counts: list[int]) -> None:
    used = [place for place, count in enumerate(counts) if count]
    for place in range(used[0], used[-1] + 1):
        bar = "#" * -(-_BAR_WIDTH * counts[place] // max(counts))
        line(f"  from {place * limits.BIN_PERCENT:2}%  {counts[place]:5,}  {bar}".rstrip())
