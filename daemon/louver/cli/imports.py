"""`louver import`."""

import shlex
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import click

from louver.categories import UNKNOWN
from louver.cli import progress
from louver.cli.output import json_option, print_json, say, table, tell, when
from louver.cli.passphrase import open_vault
from louver.cli.sources import wake_daemon
from louver.cli.statement_options import statement_options
from louver.sources import Options
from louver.sources.events import NO_CURRENCY
from louver.wallet import browsers, editions, imports
from louver.wallet.browsers import BrowserProfile
from louver.wallet.editions import Imported
from louver.wallet.imports import Scan, Summary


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
    """Add a browser's history, a Google Takeout or a bank statement to your profile.

    Without FILE, this offers the browsers on this computer. They may be running.
    With several, all are imported or none, and --json prints a list.
    """
    files = files or _offer_browsers(as_json)
    if not files:
        return
    if dry_run:
        summaries = [_scan(file, options).summary() for file in files]
        if as_json:
            print_json(summaries if len(files) > 1 else summaries[0])
            return
        for summary in summaries:
            _print_summary(summary)
        return
    with open_vault() as vault:
        scans = [_scan(file, options) for file in files]
        with progress.showing("the result") as show:
            show("Storing", None)
            imported = editions.add_scans(vault, scans, profile, refresh=refresh, follow=follow)
    if as_json:
        print_json(imported if len(files) > 1 else imported[0])
    else:
        _print_imported(imported)
    if follow:
        wake_daemon()


def _scan(file: Path, options: Options) -> Scan:
    with progress.showing(file.name) as show:
        return imports.scan(file, options, show)


def _offer_browsers(as_json: bool) -> list[Path]:
    """The histories that the owner picks. Without a terminal, they are only listed."""
    found = browsers.find()
    if as_json:
        print_json(found)
    elif found:
        rows = [(n, p.browser, p.name, when(p.used), p.path) for n, p in enumerate(found, 1)]
        table([">#", "Browser", "Profile", "Last used", "History"], rows)
    if not found:
        tell("No browser profile was found on this computer.")
        tell("Name a history, a Google Takeout or a bank statement: `louver import FILE`.")
        return []
    if as_json or not sys.stdin.isatty():
        quote = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
        tell("Nothing was imported. To import the one that was used last, run:")
        tell(f"  {quote(['louver', 'import', found[0].path])}")
        return []
    picked: list[Path] = click.prompt(
        "Import which? Give numbers, or `all`",
        default="1",
        value_proc=lambda answer: _picked(answer, found),
        err=True,
    )
    return picked


def _picked(answer: str, found: list[BrowserProfile]) -> list[Path]:
    paths = {str(number): Path(profile.path) for number, profile in enumerate(found, 1)}
    numbers = answer.lower().replace(",", " ").split()
    if numbers == ["all"]:
        return list(paths.values())
    if not numbers or not paths.keys() >= set(numbers):
        raise click.UsageError(f"Give numbers from 1 to {len(paths)}, or `all`.")
    return [paths[number] for number in dict.fromkeys(numbers)]


def _print_imported(imported: list[Imported]) -> None:
    for file in imported:
        _print_summary(file.file)
        say(f"Added {file.added} to {file.profile}; {file.repeated} were there already.")
        say()
    for name, last in {file.profile: file for file in imported}.items():
        if last.on_sale:
            say(f"Edition {last.edition} is on sale. Try `louver quote {name} 1.00`.")
        else:
            refresh = f"louver profile refresh {name}"
            say(f"Edition {last.edition} stays on sale until you run `{refresh}`.")
        for warning in last.warnings:
            tell(f"Warning: {warning}")


def _print_summary(summary: Summary) -> None:
    skipped = ", ".join(f"{count} {reason}" for reason, count in summary.skipped.items())
    say(
        f"{summary.format}: read {summary.read}, counted {summary.counted}, "
        f"skipped {skipped or 'none'}."
    )
    if summary.spent_by_currency:
        amounts = [
            total if currency == NO_CURRENCY else f"{total} {currency}"
            for currency, total in summary.spent_by_currency.items()
        ]
        say(f"Spent {' and '.join(amounts)}.")
    for note in summary.notes:
        say(note)
    if found := [(name, count) for name, count in summary.categories.items() if count]:
        table(["Category", ">Count"], sorted(found, key=lambda row: (row[0] == UNKNOWN, -row[1])))
