"""`louver import`."""

from pathlib import Path

import click

from louver.categories import UNKNOWN
from louver.cli.output import json_option, print_json, say, table
from louver.cli.passphrase import open_vault
from louver.wallet import editions, imports


@click.command("import")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--profile", metavar="NAME", help="The profile to add to, if not the usual one.")
@click.option("--refresh", is_flag=True, help="Put the result on sale as a new edition.")
@click.option("--dry-run", is_flag=True, help="Only show what FILE holds. Needs no wallet.")
@json_option
def import_(file: Path, profile: str | None, refresh: bool, dry_run: bool, as_json: bool) -> None:
    """Add a browser's history to your profile. The browser may be running."""
    if dry_run:
        summary = imports.scan(file).summary()
        print_json(summary) if as_json else _print_summary(summary)
        return
    with open_vault() as vault:
        imported = editions.add_scan(vault, imports.scan(file), profile, refresh=refresh)
    if as_json:
        print_json(imported)
        return
    _print_summary(imported.file)
    say()
    say(f"Added {imported.added} to {imported.profile}; {imported.repeated} were there already.")
    if imported.on_sale:
        say(f"Edition {imported.edition} is on sale. Try `louver quote {imported.profile} 1.00`.")
    else:
        say(
            f"Edition {imported.edition} stays on sale until you run "
            f"`louver profile refresh {imported.profile}`."
        )


def _print_summary(summary: imports.Summary) -> None:
    skipped = ", ".join(f"{count} {reason}" for reason, count in summary.skipped.items())
    say(
        f"{summary.format}: read {summary.read}, counted {summary.counted}, "
        f"skipped {skipped or 'none'}."
    )
    found = [(name, count) for name, count in summary.categories.items() if count]
    table(["Category", ">Count"], sorted(found, key=lambda row: (row[0] == UNKNOWN, -row[1])))
