"""`louver ledger`."""

import click

from louver.cli.output import json_option, percent, print_json, say, table, when
from louver.cli.passphrase import open_vault
from louver.wallet import exposure
from louver.wallet.exposure import Exposure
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
        ["Paid", "Offer", "Broker", ">Received", "By", "Profile", ">Face value", "Collected"],
        (
            (
                when(sale.paid_at),
                sale.offer[:8],
                sale.origin,
                format_amount(sale.received, sale.currency),
                sale.method,
                f"{sale.quote.profile} #{sale.quote.edition}",
                percent(sale.quote.face_value),
                "yes" if sale.collected else "not yet",
            )
            for sale in sales
        ),
    )
    say()
    print_exposure(shown)


def print_exposure(rows: list[Exposure]) -> None:
    table(
        ["Shown to", "Profile", ">Sales", "Categories opened"],
        (
            (
                row.origin or "all together",
                f"{row.profile} #{row.edition}",
                row.sales,
                ", ".join(f"{name} {share:.0%}" for name, share in row.shown.items()) or "none",
            )
            for row in rows
        ),
    )
