"""`louver quote`. It is run often, so with an unlocked daemon it does not import the solver."""

import click

from louver.cli.shared import wallet
from louver.cli.shared.options import json_option, only_option
from louver.cli.shared.quote_text import details_option, print_quote, wants_refresh
from louver.wallet.pricing.shapes import Quote
from louver_common.terminal import print_json

_QUOTE = "profiles.quote_decimal"
_REFRESH = "profiles.refresh_profile"


@click.command()
@click.argument("name")
@click.argument("amount")
@only_option
@details_option
@json_option
def quote(name: str, amount: str, only: list[str] | None, details: bool, as_json: bool) -> None:
    """Show what an offer of AMOUNT for profile NAME would give away."""
    quoted = wallet.call_by_name(_QUOTE, Quote, name=name, amount=amount, only=only)
    if not as_json and quoted.needs_refresh and wants_refresh():
        wallet.call_by_name(_REFRESH, object, name=name)
        quoted = wallet.call_by_name(_QUOTE, Quote, name=name, amount=amount, only=only)
    print_json(quoted) if as_json else print_quote(quoted, details=details)
