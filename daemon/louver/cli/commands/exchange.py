"""`louver exchange`: the relay's messages as files, for brokers without a page."""

from collections.abc import Callable
from typing import BinaryIO

import click

from louver.cli.shared.inputs import input_file, only_option, read_text
from louver.cli.shared.output import print_json
from louver.cli.shared.passphrase import open_vault
from louver.errors import Invalid
from louver.vault import Vault
from louver.wallet.broker import door
from louver.wallet.desk import VaultDesk
from louver.wallet.selling import inbox
from louver.wallet.selling.sites import owners_origin
from louver_protocol import ProtocolError, Status
from louver_protocol.wallet_side import read_payment

_RETRY = "Nothing is lost. Run this again later, with the same token."

# Every reply is JSON already. The flag is taken so that scripts may pass it to any command.
_always_json = click.option("--json", is_flag=True, expose_value=False, hidden=True)


@click.group()
def exchange() -> None:
    """Pass a broker's messages as files. Each command prints the JSON to send back.

    ORIGIN is the broker's address. No browser checks it here, so check yourself that the file came
    from that broker.
    """


@exchange.command()
@click.argument("origin")
@click.option("--profile", metavar="NAME", help="By default browsing, or else the first.")
@only_option
@_always_json
def card(origin: str, profile: str | None, only: list[str] | None) -> None:
    """Print the rate card for an allowed broker."""
    _reply(lambda vault: door.rate_card(VaultDesk(vault), owners_origin(origin), profile, only))


@exchange.command()
@click.argument("origin")
@click.argument("file", type=input_file)
@_always_json
def offer(origin: str, file: BinaryIO) -> None:
    """Put the signed offer in FILE in the inbox."""
    signed = read_text(file).strip()
    _reply(lambda vault: door.receive_offer(VaultDesk(vault), owners_origin(origin), signed))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@_always_json
def status(offer_id: str) -> None:
    """Print the state of an offer, with the acceptance if there is one."""
    _reply(lambda vault: door.status(VaultDesk(vault), *_address(vault, offer_id)))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@click.argument("file", type=input_file)
@_always_json
def pay(offer_id: str, file: BinaryIO) -> None:
    """Take the ecash in FILE, a payment message or a bare Cashu token, for an accepted offer."""
    text = read_text(file).strip()

    def take(vault: Vault) -> Status:
        origin, paid_for = _address(vault, offer_id)
        payment = read_payment(text) if text.startswith("{") else None
        if payment and payment.offer != paid_for:
            raise ProtocolError("not_awaiting_payment", f"It is for offer {payment.offer}.")
        return door.pay(VaultDesk(vault), origin, paid_for, payment.token if payment else text)

    _reply(take)


@exchange.command()
@click.argument("offer_id", metavar="ID")
@_always_json
def release(offer_id: str) -> None:
    """Print the sealed release of a paid offer."""
    _reply(lambda vault: door.release(VaultDesk(vault), *_address(vault, offer_id)))


def _address(vault: Vault, prefix: str) -> tuple[str, str]:
    found = inbox.find(vault, prefix)
    return found.origin, found.id


def _reply(ask: Callable[[Vault], object]) -> None:
    with open_vault() as vault:
        try:
            print_json(ask(vault))
        except ProtocolError as error:
            advice = {
                "site_not_allowed": "Allow it with `louver sites allow ORIGIN`.",
                "key_changed": "See the new key with `louver sites list`.",
                "unknown_profile": "See yours with `louver profile list`.",
                "named_sales_off": "Turn them on with `louver rates set NAME --named`.",
                "not_paid": "Once the money has arrived, run `louver offers confirm ID`.",
                "mint_unavailable": _RETRY,
                "payment_pending": _RETRY,
            }.get(error.code, f"Tell the broker: {error.advice}")
            raise Invalid(error.code, error.message, advice) from None
