"""`louver curve`: the trade-off of a profile or of a problem file, drawn or as data."""

import csv
import io
import os
import shutil
from functools import partial
from typing import BinaryIO, cast

import click

from louver.cli.shared import curve_reports
from louver.cli.shared.curve_reports import Report
from louver.cli.shared.inputs import input_file
from louver.cli.shared.options import json_option
from louver.cli.shared.output import plain, print_notice, print_result, table
from louver.pictures import svg, terminal
from louver_common.terminal import print_json

_NARROWEST, _WIDEST = 56, 100
_EVENTS = ("opens", "fills", "recedes", "closes")

_export_option = partial(
    click.option,
    type=click.Path(dir_okay=False, allow_dash=True),
    is_flag=False,
    flag_value="-",
    metavar="[OUT]",
)


@click.command()
@click.argument("source", metavar="NAME|FILE")
@_export_option("--csv", "csv_path", help="Write the points as CSV, to OUT or standard output.")
@_export_option("--svg", "svg_path", help="Write the picture as SVG, to OUT or standard output.")
@json_option
def curve(source: str, csv_path: str | None, svg_path: str | None, as_json: bool) -> None:
    """Draw what each price would give away, and list each category's thresholds.

    A category "opens" at the price where it starts to be shown, and "fills" where all of it is.

    NAME is a profile. FILE is a problem as `louver solve` takes it, and needs no wallet: give a
    path that ends in .json or has a slash, or - for standard input.
    """
    printed = [csv_path, svg_path].count("-") + as_json
    if printed > 1:
        raise click.UsageError("Only one of --csv, --svg and --json can go to standard output.")
    if source == "-" or source.lower().endswith(".json") or {"/", os.sep} & set(source):
        file = input_file(source, ctx=click.get_current_context())
        report = curve_reports.of_problem(cast("BinaryIO", file))
    else:
        report = curve_reports.of_profile(source)

    if csv_path is not None:
        _write(csv_path, _as_csv(report))
    if svg_path is not None:
        _write(svg_path, _as_svg(report))
    if as_json:
        print_json(report.data)
    elif csv_path is None and svg_path is None:
        _draw(report)


def _draw(report: Report) -> None:
    width = min(max(shutil.get_terminal_size().columns, _NARROWEST), _WIDEST)
    print_result(report.title)
    for chart in report.charts:
        for line in ("", *terminal.draw(chart, width)):
            click.echo(plain(line))
    if report.thresholds:
        print_result()
        _list_thresholds(report)
    if report.notes:
        print_result()
    for note in report.notes:
        print_result(note)


def _list_thresholds(report: Report) -> None:
    amounts: dict[str, dict[str, list[str]]] = {}
    for amount, category, event in report.thresholds:
        amounts.setdefault(category, {}).setdefault(event, []).append(report.write_number(amount))
    events = [event for event in _EVENTS if any(event in row for row in amounts.values())]
    table(
        ["Category", *(f">{event.capitalize()} at" for event in events)],
        ([name, *(", ".join(row.get(e, ())) for e in events)] for name, row in amounts.items()),
    )


def _as_csv(report: Report) -> str:
    text = io.StringIO()
    rows = csv.DictWriter(text, list(report.rows[0]), lineterminator="\n")
    rows.writeheader()
    rows.writerows(report.rows)
    return text.getvalue()


def _as_svg(report: Report) -> str:
    marks = [(amount, plain(f"{name} {event}")) for amount, name, event in report.thresholds]
    return svg.draw(plain(report.title), report.charts, marks)


def _write(path: str, text: str) -> None:
    if path == "-":
        click.echo(text.encode(), nl=False)
        return
    with open(path, "wb", opener=partial(os.open, mode=0o600)) as file:
        file.write(text.encode())
    print_notice(
        f"Wrote {path}. It is not encrypted, and the curve reveals much about your profile."
    )
