"""`louver sources`."""

from datetime import date, datetime

import click

from louver.api.routes import sources as api
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.cli.shared.profile_text import remind_to_refresh
from louver.sources.events import NO_CURRENCY
from louver_common.terminal import print_json

_source = click.argument("source", type=int)
_DAY = click.DateTime(["%Y-%m-%d"])


@click.group()
def sources() -> None:
    """List, limit, follow and forget what was imported. SOURCE is a number from the list."""


@sources.command("list")
@json_option
def list_(as_json: bool) -> None:
    """List the files that were imported."""
    listed = wallet.call(api.list_sources)
    if as_json:
        print_json(listed)
        return
    if not listed:
        print_result("Nothing was imported yet. Run `louver import`.")
        return
    rows = [
        (
            source.id,
            source.profile,
            source.format,
            source.events,
            _span(source.first, source.last),
            _span(source.since, source.until),
            "yes" if source.followed else "",
            source.path,
        )
        for source in listed
    ]
    table([">#", "Profile", "Format", ">Events", "Days", "Limited to", "Followed", "File"], rows)
    for source in listed:
        if source.problem:
            print_notice(f"Source {source.id} could not be updated: {source.problem}")


@sources.command()
@_source
@click.option("--since", type=_DAY, metavar="YYYY-MM-DD", help="The first day that counts.")
@click.option("--until", type=_DAY, metavar="YYYY-MM-DD", help="The last day that counts.")
@json_option
def limit(source: int, since: datetime | None, until: datetime | None, as_json: bool) -> None:
    """Count only some days of a source. Without dates, count all of it again."""
    first, last = (day.date() if day else None for day in (since, until))
    limited = wallet.call(api.limit_source, source, api.SetDates(first, last))
    if as_json:
        print_json(limited)
        return
    print_result(f"{limited.counted} of the {limited.events} events of source {source} count.")
    remind_to_refresh(limited.profile)


@sources.command()
@_source
@json_option
def forget(source: int, as_json: bool) -> None:
    """Erase a source from the wallet. The file itself is not changed."""
    forgotten = wallet.call(api.forget_source, source)
    if as_json:
        print_json(forgotten)
        return
    print_result(f"Forgot {forgotten.path}.")
    remind_to_refresh(forgotten.profile)


@sources.command()
@_source
@json_option
def follow(source: int, as_json: bool) -> None:
    """Have the daemon keep a browser's history up to date."""
    followed = wallet.call(api.follow_source, source, api.SetFollowed(True))
    print_json(followed) if as_json else print_result(f"Following {followed.path}.")


@sources.command()
@_source
@json_option
def unfollow(source: int, as_json: bool) -> None:
    """Stop keeping a browser's history up to date. What was imported stays."""
    left = wallet.call(api.follow_source, source, api.SetFollowed(False))
    print_json(left) if as_json else print_result(f"No longer following {left.path}.")


@sources.command()
@click.argument("profile")
@click.argument("code", required=False)
@click.option("--unnamed", metavar="CODE", help="The currency of statements that state none.")
@json_option
def currency(profile: str, code: str | None, unnamed: str | None, as_json: bool) -> None:
    """Show or choose the one currency that a spending profile counts."""
    if code or unnamed:
        chosen = api.SetSpendingCurrency(code, unnamed)
        found = wallet.call(api.set_spending_currency, profile, chosen)
    else:
        found = wallet.call(api.show_spending_currency, profile)
    if as_json:
        print_json(found)
        return
    taken = "unnamed" if found.unnamed == NO_CURRENCY else f"unnamed, taken as {found.unnamed}"
    rows = [
        (
            taken if entry.currency == NO_CURRENCY else entry.currency,
            entry.purchases,
            entry.spent,
            "yes" if entry.counted else "no",
        )
        for entry in found.spending
    ]
    table(["Currency", ">Purchases", ">Spent", "Counts"], rows)
    if code or unnamed:
        remind_to_refresh(profile)


def _span(first: date | None, last: date | None) -> str:
    if first and last:
        return f"{first} to {last}"
    return f"from {first}" if first else f"to {last}" if last else ""
