"""`louver exchange`: the relay's messages as files, for buyers without a page."""

from typing import BinaryIO

import click

from louver.api.routes import relay
from louver.api.routes.offers import find_offer
from louver.cli.shared import wallet
from louver.cli.shared.inputs import input_file, read_text
from louver.cli.shared.options import only_option
from louver.errors import Invalid
from louver.wallet.selling.sites import owners_origin
from louver_common.terminal import print_json
from louver_protocol import ProtocolError

_RETRY = "Nothing is lost. Run this again later, with the same token."
_ADVICE = {
    "site_not_allowed": "Allow it with `louver sites allow ORIGIN`.",
    "key_changed": "See the new key with `louver sites list`.",
    "unknown_profile": "See yours with `louver profile list`.",
    "named_sales_off": "Turn them on with `louver rates set NAME --named`.",
    "not_paid": "Once the money has arrived, run `louver offers confirm ID`.",
    "mint_unavailable": _RETRY,
    "payment_pending": _RETRY,
}

# Every reply is JSON already. The flag is taken so that scripts may pass it to any command.
_always_json = click.option("--json", is_flag=True, expose_value=False, hidden=True)


class _AdvisingTheOwner(click.Group):
    """A refusal is written for the buyer, but here the owner reads it."""

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except ProtocolError as error:
            advice = _ADVICE.get(error.code, f"Tell the buyer: {error.advice}")
            raise Invalid(error.code, error.message, advice) from None


@click.group(cls=_AdvisingTheOwner)
def exchange() -> None:
    """Pass a buyer's messages as files. Each command prints the JSON to send back.

    ORIGIN is the buyer's address. No browser checks it here, so check yourself that the file came
    from that buyer.
    """


@exchange.command()
@click.argument("origin")
@click.option("--profile", metavar="NAME", help="By default browsing, or else the first.")
@only_option
@_always_json
def card(origin: str, profile: str | None, only: list[str] | None) -> None:
    """Print the rate card for an allowed buyer."""
    print_json(wallet.call(relay.card_for_file, owners_origin(origin), profile, only))


@exchange.command()
@click.argument("origin")
@click.argument("file", type=input_file)
@_always_json
def offer(origin: str, file: BinaryIO) -> None:
    """Put the signed offer in FILE in the inbox."""
    signed = read_text(file).strip()
    print_json(wallet.call(relay.relay_offer, relay.NewOffer(owners_origin(origin), signed)))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@_always_json
def status(offer_id: str) -> None:
    """Print the state of an offer, with the acceptance if there is one."""
    print_json(wallet.call(relay.relay_status, _about(offer_id)))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@click.argument("file", type=input_file)
@_always_json
def pay(offer_id: str, file: BinaryIO) -> None:
    """Take the ecash in FILE, a payment message or a bare Cashu token, for an accepted offer."""
    text = read_text(file).strip()
    print_json(wallet.call(relay.pay_from_file, _about(offer_id), text))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@_always_json
def release(offer_id: str) -> None:
    """Print the sealed release of a paid offer."""
    print_json(wallet.call(relay.relay_release, _about(offer_id)))


def _about(prefix: str) -> relay.AboutOffer:
    found = wallet.call(find_offer, prefix)
    return relay.AboutOffer(found.origin, found.id)
