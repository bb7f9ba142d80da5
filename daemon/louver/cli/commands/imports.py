"""`louver import`."""

from collections.abc import Sequence
from pathlib import Path

import click

from louver.api.routes.imports import add_scans
from louver.categories import UNKNOWN, ProfileKind
from louver.cli.shared import progress, wallet
from louver.cli.shared.browsers import choose_browsers
from louver.cli.shared.options import json_option
from louver.cli.shared.output import percent, print_notice, print_result, table
from louver.cli.shared.statement_options import statement_options
from louver.errors import Invalid
from louver.sources import Options, installed
from louver.sources.events import NO_CURRENCY
from louver.sources.preview import Preview
from louver.wallet.imports import scans
from louver.wallet.imports.importing import Imported
from louver.wallet.imports.scans import Scan, Summary
from louver_common.terminal import print_json


@click.command("import")
@click.argument(
    "files", metavar="[FILE]...", nargs=-1, type=click.Path(path_type=Path, readable=False)
)
@click.option("--profile", metavar="NAME", help="The profile to add to, if not the usual one.")
@click.option("--refresh", is_flag=True, help="Put the result on sale as a new edition.")
@click.option("--follow", is_flag=True, help="Have the daemon keep this browser up to date.")
@click.option("--dry-run", is_flag=True, help="Only show what FILE holds. Needs no wallet.")
@statement_options
@json_option
def import_(
    files: Sequence[Path],
    profile: str | None,
    refresh: bool,
    follow: bool,
    dry_run: bool,
    options: Options,
    as_json: bool,
) -> None:
    """Add a browser's history, a Google Takeout, a bank statement or your posts to a profile.

    Without FILE, this lets you choose from the browsers on this computer. They may be running.
    With several files, either all or none are imported, and --json prints a list. Without FILE,
    --json lists the browsers and imports nothing.
    """
    if as_json and not files:
        print_json(installed.find())
        return
    chosen = files or choose_browsers()
    if dry_run:
        summaries = [(scan.summary(), scan.kind) for scan in _scan(chosen, options, not files)]
        if as_json:
            print_json([each for each, _ in summaries] if len(files) > 1 else summaries[0][0])
            return
        for summary, kind in summaries:
            _print_summary(summary, kind, dry_run=True)
        return
    wallet.connect()  # Ask for the passphrase before the slow work.
    scans = _scan(chosen, options, not files)
    with progress.showing("the result") as show:
        show("Storing", None)
        imported = wallet.call(add_scans, scans, profile, refresh, follow)
    if as_json:
        print_json(imported if len(files) > 1 else imported[0])
    else:
        _print_imported(imported, scans)


def _scan(files: Sequence[Path], options: Options, may_be_unused: bool) -> list[Scan]:
    """Scan each file. Among the browsers that were found, one that was never used is left out."""
    found: list[Scan] = []
    for file in files:
        try:
            with progress.showing(file.name) as show:
                found.append(scans.scan(file, options, show))
        except Invalid as error:
            if not (may_be_unused and error.code == "empty_file" and (found or file != files[-1])):
                raise
            print_notice(f"{error.message} It was left out.")
    scans.check_options(options, found)
    return found


def _print_imported(imported: list[Imported], scans: list[Scan]) -> None:
    for file, scan in zip(imported, scans, strict=True):
        _print_summary(file.file, scan.kind)
        print_result(
            f"Added {file.added:,} to {file.profile}; {file.repeated:,} were there already."
        )
        print_result()
    for name, last in {file.profile: file for file in imported}.items():
        for warning in last.warnings:
            print_notice(f"Warning: {warning}")
        if last.on_sale:
            print_result(f"Edition {last.edition} of {name} is on sale.")
            print_result(f"To see what an offer of 5 would give away, run `louver quote {name} 5`.")
        elif last.edition:
            refresh = f"louver profile refresh {name}"
            print_result(f"Edition {last.edition} stays on sale until you run `{refresh}`.")


def _print_summary(summary: Summary, kind: ProfileKind, *, dry_run: bool = False) -> None:
    skipped = ", ".join(f"{count:,} {reason}" for reason, count in summary.skipped.items())
    print_result(
        f"{summary.format}: read {summary.read:,}, counted {summary.counted:,}, "
        f"skipped {skipped or 'none'}."
    )
    if summary.spent_by_currency:
        amounts = [
            total if currency == NO_CURRENCY else f"{total} {currency}"
            for currency, total in summary.spent_by_currency.items()
        ]
        print_result(f"Spent {' and '.join(amounts)}.")
    for note in summary.notes:
        print_result(f"Note: {note}")
    if summary.preview and (dry_run or summary.preview.uncertain):
        _print_preview(summary.preview)
    if found := [(name, count) for name, count in summary.categories.items() if count]:
        found.sort(key=lambda row: (row[0] == UNKNOWN, -row[1]))
        rows = [(name, f"{count:,}", percent(count / summary.counted)) for name, count in found]
        unit = {"browsing": "Visits", "spending": "Purchases", "posts": "Posts"}[kind]
        table(["Category", f">{unit}", f">Of all {unit.lower()}"], rows)


def _print_preview(preview: Preview) -> None:
    check = "Check the first rows" if preview.uncertain else "The first rows"
    print_result(f"{check}, as Louver understood them. Money that leaves is negative.")
    rows = [
        (
            row.date or "none",
            row.payee,
            f"{row.amount} {row.currency}".strip(),
            f"no: {row.skipped}" if row.skipped else "yes",
        )
        for row in preview.rows
    ]
    table(["Date", "Payee", ">Amount", "Counted"], rows)
    if preview.uncertain and preview.headings:
        numbered = (f"{number} {name!r}" for number, name in enumerate(preview.headings, 1))
        print_result(f"The file's columns are {', '.join(numbered)}.")
    print_result()
