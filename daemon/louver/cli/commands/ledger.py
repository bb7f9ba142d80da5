"""`louver ledger` and `louver earnings`."""

from typing import get_args

import click

from louver.api.routes import ledger as api
from louver.api.routes.offers import list_offers
from louver.cli.shared import wallet
from louver.cli.shared.offer_text import print_knowledge, print_offers
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_result, table
from louver.wallet.money import format_amount
from louver.wallet.selling.ledger import Entry, Period
from louver.wallet.selling.sites import owners_origin
from louver_common.terminal import print_json, when


@click.command()
@click.option("--site", metavar="ORIGIN", help="Only this buyer.")
@click.option("--limit", type=click.IntRange(1, 10**9), default=20, help="How many to list.")
@json_option
def ledger(site: str | None, limit: int, as_json: bool) -> None:
    """Show the latest sales, what each buyer and all together know, and how offers ended.

    `louver offers show ID` shows exactly what one sale released.
    """
    origin = None if site is None else owners_origin(site)
    sales = wallet.call(api.list_sales, origin=origin, limit=limit)
    shown = wallet.call(api.list_exposure, origin)
    known = wallet.call(api.list_knowledge, origin)
    unpaid = wallet.call(list_offers, limit, origin, unpaid=True)
    latest = wallet.call(list_offers, limit, origin)
    if as_json:
        record = {"unpaid": unpaid, "offers": latest}
        print_json({"sales": sales, "exposure": shown, "knowledge": known} | record)
        return
    if sales:
        _print_sales(sales)
        print_result()
        print_knowledge(known)
    else:
        print_result("Nothing has been sold.")
    unsold = [offer for offer in latest if offer.outcome != "sold" and offer not in unpaid]
    for heading, listed in ("Accepted, but not paid:", unpaid), ("Other offers:", unsold):
        if listed:
            print_result()
            print_result(heading)
            print_offers(listed)
    if len(latest) == limit:
        print_result()
        print_result("For earlier offers, raise --limit, or run `louver offers list --all`.")


def _print_sales(sales: list[Entry]) -> None:
    table(
        ["Paid", "Offer", "Buyer", ">Received", "Profile", "Collected"],
        (
            (
                *(when(sale.paid_at), sale.offer[:8], sale.origin),
                format_amount(sale.received, sale.currency),
                f"{sale.quote.profile} #{sale.quote.edition}",
                "yes" if sale.collected else "not yet",
            )
            for sale in sales
        ),
    )


@click.command()
@click.option("--by", "period", type=click.Choice(get_args(Period)), default="month")
@json_option
def earnings(period: Period, as_json: bool) -> None:
    """Add up what was really paid, by period and buyer."""
    earned = wallet.call(api.list_earnings, period)
    if as_json:
        print_json(earned)
    elif earned:
        rows = (
            (e.period, e.origin, e.sales, format_amount(e.received, e.currency)) for e in earned
        )
        table(["Period", "Buyer", ">Sales", ">Received"], rows)
    else:
        print_result("Nothing has been sold.")
