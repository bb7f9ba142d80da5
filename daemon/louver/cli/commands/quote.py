"""`louver quote`."""

import click

from louver.cli.shared.output import json_option, print_json
from louver.cli.shared.passphrase import open_vault
from louver.cli.shared.quote_text import print_quote
from louver.wallet.imports import overview
from louver.wallet.money import parse_amount
from louver.wallet.pricing import quotes


@click.command()
@click.argument("name")
@click.argument("amount")
@json_option
def quote(name: str, amount: str, as_json: bool) -> None:
    """Show what an offer of AMOUNT for profile NAME would give away."""
    with open_vault() as vault:
        currency = overview.show(vault, name).currency
        quoted = quotes.quote(vault, name, parse_amount(amount, currency))
    print_json(quoted) if as_json else print_quote(quoted)
