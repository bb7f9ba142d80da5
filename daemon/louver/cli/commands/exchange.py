"""`louver exchange`: the relay's messages as files, for brokers without a page."""

from typing import BinaryIO

import click

from louver.api.commands import exchange as messages
from louver.cli.shared.inputs import input_file, only_option, read_text
from louver.cli.shared.output import print_json
from louver.cli.shared.wallet import open_wallet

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
    with open_wallet() as wallet:
        print_json(wallet.call(messages.card, origin, profile, only))


@exchange.command()
@click.argument("origin")
@click.argument("file", type=input_file)
@_always_json
def offer(origin: str, file: BinaryIO) -> None:
    """Put the signed offer in FILE in the inbox."""
    signed = read_text(file).strip()
    with open_wallet() as wallet:
        print_json(wallet.call(messages.offer, origin, signed))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@_always_json
def status(offer_id: str) -> None:
    """Print the state of an offer, with the acceptance if there is one."""
    with open_wallet() as wallet:
        print_json(wallet.call(messages.status, offer_id))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@click.argument("file", type=input_file)
@_always_json
def pay(offer_id: str, file: BinaryIO) -> None:
    """Take the ecash in FILE, a payment message or a bare Cashu token, for an accepted offer."""
    text = read_text(file).strip()
    with open_wallet() as wallet:
        print_json(wallet.call(messages.pay, offer_id, text))


@exchange.command()
@click.argument("offer_id", metavar="ID")
@_always_json
def release(offer_id: str) -> None:
    """Print the sealed release of a paid offer."""
    with open_wallet() as wallet:
        print_json(wallet.call(messages.release, offer_id))
