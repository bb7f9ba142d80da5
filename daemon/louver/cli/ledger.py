"""`louver ledger` and `louver earnings`."""

from typing import get_args

import click

from louver.cli.output import json_option, percent, print_json, say, table, when
from louver.cli.passphrase import open_vault
from louver.wallet import exposure
from louver.wallet.earnings import Period, add_up
from louver.wallet.exposure import Exposure, Known
from louver.wallet.inference import Inferred
from louver.wallet.ledger import entries
from louver.wallet.money import format_amount
from louver.wallet.sites import owners_origin


@click.command()
@click.option("--site", metavar="ORIGIN", help="Only this broker.")
@click.option("--limit", type=click.IntRange(1, 10**9), default=20, help="How many sales to list.")
@json_option
def ledger(site: str | None, limit: int, as_json: bool) -> None:
    """Show the latest sales, and what each broker and all together have been shown.

    `louver offers show ID` shows exactly what one sale released.
    """
    origin = None if site is None else owners_origin(site)
    with open_vault() as vault:
        sales = entries(vault, origin=origin, limit=limit)
        shown = exposure.show_all(vault, origin)
    if as_json:
        print_json({"sales": sales, "exposure": shown})
        return
    if not sales:
        say("Nothing has been sold.")
        return
    table(
        [
            "Paid",
            "Offer",
            "Broker",
            ">Received",
            "Profile",
            ">Face value",
            ">Inferable",
            "Collected",
        ],
        (
            (
                when(sale.paid_at),
                sale.offer[:8],
                sale.origin,
                format_amount(sale.received, sale.currency),
                f"{sale.quote.profile} #{sale.quote.edition}",
                percent(sale.quote.face_value),
                _inferable(sale.quote.inferred),
                "yes" if sale.collected else "not yet",
            )
            for sale in sales
        ),
    )
    say()
    print_exposure(shown)
    say()
    say("Inferable: a careful buyer can work out at least this much of what sets you apart.")


@click.command()
@click.option("--by", "period", type=click.Choice(get_args(Period)), default="month")
@json_option
def earnings(period: Period, as_json: bool) -> None:
    """Add up what was really paid, by period and broker."""
    with open_vault() as vault:
        earned = add_up(vault, period)
    if as_json:
        print_json(earned)
    elif earned:
        rows = (
            (e.period, e.origin, e.sales, format_amount(e.received, e.currency)) for e in earned
        )
        table(["Period", "Broker", ">Sales", ">Received"], rows)
    else:
        say("Nothing has been sold.")


def _inferable(inferred: Inferred | Known) -> str:
    return "assume all" if inferred.method == "assumed" else percent(inferred.overall)


def print_exposure(rows: list[Exposure]) -> None:
    table(
        ["Shown to", "Profile", ">Sales", ">Inferable", "Categories opened"],
        (
            (
                row.origin or "all together",
                f"{row.profile} #{row.edition}",
                row.sales,
                _inferable(row.inferred),
                ", ".join(f"{name} {share:.0%}" for name, share in row.shown.items()) or "none",
            )
            for row in rows
        ),
    )
