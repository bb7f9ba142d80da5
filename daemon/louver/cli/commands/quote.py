"""`louver quote`."""

import click

from louver.cli.shared.inputs import only_option
from louver.cli.shared.output import json_option, print_json
from louver.cli.shared.passphrase import open_vault
from louver.cli.shared.quote_text import details_option, offer_refresh, print_quote
from louver.wallet.money import parse_amount
from louver.wallet.pricing import quotes
from louver.wallet.selling import overview


@click.command()
@click.argument("name")
@click.argument("amount")
@only_option
@details_option
@json_option
def quote(name: str, amount: str, only: list[str] | None, details: bool, as_json: bool) -> None:
    """Show what an offer of AMOUNT for profile NAME would give away."""
    with open_vault() as vault:
        money = parse_amount(amount, overview.show(vault, name).currency)
        quoted = quotes.quote(vault, name, money, only=only)
        if not as_json and offer_refresh(vault, quoted):
            quoted = quotes.quote(vault, name, money, only=only)
    print_json(quoted) if as_json else print_quote(quoted, details=details)
