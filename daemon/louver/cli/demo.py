"""`louver demo`: one whole sale, told step by step."""

import sys
from typing import Any

import click
import msgspec

from louver.api.client import Client
from louver.cli.offers import print_offer
from louver.cli.output import json_option, percent, print_json, say, table, tell
from louver.demo.stage import sample_wallet
from louver.wallet.inbox import OfferDetail
from louver.wallet.money import format_amount
from louver_protocol import ApparentProfile, Broker

_ORIGIN = "https://sample-broker.example"


@click.command()
@click.option("--yes", is_flag=True, help="Run in the terminal, and ask nothing.")
@json_option
def demo(yes: bool, as_json: bool) -> None:
    """Watch one whole sale in a throw-away wallet, with a sample profile and broker.

    Your own wallet is not touched, and no real money moves.
    """
    ask = not (yes or as_json) and sys.stdin.isatty()
    with sample_wallet() as owner:
        bought = _sale(owner, ask=ask, quiet=as_json)
    if as_json:
        print_json(bought)
    elif bought:
        table(
            ["Category", ">The broker sees"],
            zip(bought.categories, (percent(ppm / 1e6) for ppm in bought.apparent), strict=True),
        )
        say()
        say("Sale complete. The demo wallet is gone. To start your own: `louver init`.")
    else:
        say("Declined. The broker got nothing.")


def _sale(owner: Client, *, ask: bool, quiet: bool) -> ApparentProfile | None:
    step = tell if quiet else _heading
    broker = Broker.create(_ORIGIN, "Sample Broker")
    code = owner.call("POST", "/v1/pairing-codes", {"scope": "relay"})["code"]
    relay = Client.pair(code, "demo relay")

    def send(message: str, **fields: str) -> Any:
        return relay.call("POST", f"/v1/relay/{message}", {"origin": _ORIGIN, **fields})

    step("1. A throw-away wallet holds a made-up sample profile. You allow a sample broker.")
    owner.call("PUT", "/v1/sites", {"origin": _ORIGIN, "access": "allowed"})
    card = send("card")
    full_price = format_amount(card["full_price"], card["currency"])
    step(f"2. The broker reads your rate card (full price {full_price}) and signs an offer.")
    signed = broker.sign_offer(
        card, card["full_price"] // 3, purpose="Audience statistics", retention_days=30
    )
    offer = send("offer", offer=signed)["offer"]
    detail = msgspec.convert(owner.call("GET", f"/v1/offers/{offer}"), OfferDetail)
    if not quiet:
        print_offer(detail)
        say()
    if ask and not click.confirm("Accept this offer?", err=True):
        owner.call("POST", f"/v1/offers/{offer}/decline", {})
        return None

    step("3. You accept. The release is now fixed, but the broker cannot have it before paying.")
    owner.call("POST", f"/v1/offers/{offer}/accept", {})
    if ask:
        click.pause("The broker pays (in pretence). Press any key to confirm it.", err=True)
    step("4. You confirm the payment. The broker opens its sealed release.")
    owner.call("POST", f"/v1/offers/{offer}/confirm", {})
    return broker.open_release(send("release", offer=offer), card=card, offer=signed)


def _heading(text: str) -> None:
    click.secho(f"{text}\n", bold=True)
