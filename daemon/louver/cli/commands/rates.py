"""`louver rates`."""

from typing import Literal

import click

from louver.api.routes.profiles import change_rates, show_profile
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice
from louver.cli.shared.profile_text import print_profile
from louver.errors import Invalid
from louver.wallet.money import check_currency, parse_amount
from louver.wallet.profiles.rates import RateChange


@click.group()
def rates() -> None:
    """Set prices, and what is not for sale.

    A price is what fully showing a category earns. A high price does not protect a category: it
    is shown first, because it earns the most. To make it not for sale, use `never`.
    """


@rates.command()
@click.argument("name")
@json_option
def show(name: str, as_json: bool) -> None:
    """Show the prices of NAME."""
    print_profile(wallet.call(show_profile, name), as_json)


@rates.command("set")
@click.argument("name")
@click.argument("settings", nargs=-1, metavar="[CATEGORY=PRICE]...")
@click.option("--total", metavar="AMOUNT", help="Scale the prices to add up to this full price.")
@click.option("--currency", metavar="CODE", help="Price in this currency. Nothing is converted.")
@click.option("--publish/--no-publish", default=None, help="Show each price on the rate card.")
@click.option(
    "--named/--no-named",
    default=None,
    help="Let buyers buy single categories, which shows them those prices.",
)
@json_option
def set_(
    name: str,
    settings: tuple[str, ...],
    total: str | None,
    currency: str | None,
    publish: bool | None,
    named: bool | None,
    as_json: bool,
) -> None:
    """Set prices of profile NAME, such as `travel=1.50 health=never`."""
    if not settings and {total, currency, publish, named} == {None}:
        raise click.UsageError("Give CATEGORY=PRICE, --total, --currency, --publish or --named.")
    before = wallet.call(show_profile, name)
    unit = before.currency if currency is None else check_currency(currency)
    changes = RateChange(
        currency=unit,
        rates=dict(_parse(setting, unit) for setting in settings),
        total=None if total is None else parse_amount(total, unit),
        publish=publish,
        named_sales=named,
    )
    print_profile(wallet.call(change_rates, name, changes), as_json)
    if unit != before.currency:
        print_notice(f"The prices are now in {unit}. No exchange rate was applied, so check them.")


def _parse(setting: str, currency: str) -> tuple[str, int | Literal["never"]]:
    category, equals, rate = setting.rpartition("=")
    if not equals:
        raise Invalid(
            "bad_rate",
            f"{setting!r} does not set a price.",
            "Write CATEGORY=PRICE, such as travel=1.50 or health=never.",
        )
    return category, "never" if rate.lower() == "never" else parse_amount(rate, currency)
