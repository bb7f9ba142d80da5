"""`louver offers` and `louver payment`."""

import sys

import click
from msgspec.structs import replace

from louver.api.routes import offers as api
from louver.api.routes.profiles import refresh_profile
from louver.cli.shared import wallet
from louver.cli.shared.offer_text import print_offer
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.cli.shared.quote_text import details_option, wants_refresh
from louver.cli.shared.ways_to_pay import ask_for_way_to_pay
from louver.wallet.money import format_amount, parse_price
from louver.wallet.selling.inbox import OfferView
from louver_common.terminal import print_json, when

_offer_id = click.argument("offer_id", metavar="ID")


@click.group()
def offers() -> None:
    """Read, accept and decline offers. The first few characters of an ID are enough."""


@offers.command("list")
@click.option("--all", "everything", is_flag=True, help="Include the offers that have ended.")
@click.option("--limit", type=click.IntRange(1, 10**9), default=50, help="With --all: how many.")
@json_option
def list_(everything: bool, limit: int, as_json: bool) -> None:
    """List the offers that wait for a decision or a payment."""
    waiting = wallet.call(api.show_inbox)
    listed = wallet.call(api.list_offers, limit) if everything else waiting.offers
    if as_json:
        print_json(listed)
        return
    rows = [
        (
            o.id[:8],
            o.origin,
            format_amount(o.amount, o.currency),
            o.profile,
            "stale" if o.stale else o.state,
            when(o.received),
        )
        for o in listed
    ]
    table(
        ["ID", "From", ">Amount", "Profile", "State", "Received"], rows
    ) if rows else print_result("No offers.")
    for site in waiting.sites:
        if site.access == "asking":
            print_result(f"{site.origin} asks to make offers. Allow it with `louver sites allow`.")
        else:
            print_result(f"{site.origin} has changed its key. See `louver sites list`.")


@offers.command()
@_offer_id
@details_option
@json_option
def show(offer_id: str, details: bool, as_json: bool) -> None:
    """Show an offer, and what it gives away."""
    detail = wallet.call(api.show_offer, offer_id)
    print_json(detail) if as_json else print_offer(detail, details=details)


@offers.command()
@_offer_id
@click.option("--yes", is_flag=True, help="On a terminal, don't show the offer and ask first.")
@json_option
def accept(offer_id: str, yes: bool, as_json: bool) -> None:
    """Accept an offer. What it buys is then fixed. Until it is paid, you can withdraw.

    On a terminal, if the buyer has no way to pay you, this first asks you to set one up.
    """
    shown = None
    if sys.stdin.isatty() and not (yes or as_json):
        shown = _ask_first(offer_id)
    offer = wallet.call(api.accept_offer, offer_id, api.Accept(shown))
    _report(offer, as_json)


@offers.command()
@_offer_id
@click.option("--counter", metavar="AMOUNT", help="Tell the buyer a price that you would consider.")
@json_option
def decline(offer_id: str, counter: str | None, as_json: bool) -> None:
    """Decline an offer."""
    price = _price(offer_id, counter)
    _report(wallet.call(api.decline_offer, offer_id, api.Decline(price)), as_json)


@offers.command()
@_offer_id
@json_option
def withdraw(offer_id: str, as_json: bool) -> None:
    """Take back an acceptance that is still unpaid."""
    offer = wallet.call(api.withdraw_acceptance, offer_id)
    _report(offer, as_json)
    print_notice(
        "If money was already sent outside the wallet, send it back, or complete the sale with "
        f"`louver offers confirm {offer.id[:8]}`."
    )


@offers.command()
@_offer_id
@click.option("--received", metavar="AMOUNT", help="What arrived, if not the offer's amount.")
@json_option
def confirm(offer_id: str, received: str | None, as_json: bool) -> None:
    """Confirm that a payment outside the wallet has arrived. The buyer then gets its release.

    Run it again with --received to correct a wrong amount.
    """
    amount = _price(offer_id, received)
    _report(wallet.call(api.confirm_payment, offer_id, api.Confirm(amount)), as_json)


@click.command()
@click.option("--instructions", metavar="TEXT", help="What buyers are told when you accept.")
@click.option("--on/--off", "enabled", default=None, help="Whether to take such payments at all.")
@json_option
def payment(instructions: str | None, enabled: bool | None, as_json: bool) -> None:
    """Show or set how buyers pay outside the wallet, such as by transfer or voucher.

    An account number or an address in the instructions tells the buyer who you are.
    """
    given = {"instructions": instructions, "enabled": enabled}
    manual = wallet.call(api.show_manual_payment)
    if changes := {name: value for name, value in given.items() if value is not None}:
        manual = wallet.call(api.set_manual_payment, replace(manual, **changes))
    if as_json:
        print_json(manual)
    else:
        print_result(f"Payment outside the wallet is {'on' if manual.enabled else 'off'}.")
        print_result(f"Instructions: {manual.instructions or 'none'}")


def _ask_first(offer_id: str) -> list[int] | None:
    """Show an undecided offer and ask. Return the release that the owner has agreed to."""
    detail = wallet.call(api.show_offer, offer_id)
    if detail.quote and detail.quote.needs_refresh and wants_refresh():
        wallet.call(refresh_profile, detail.quote.profile)
        detail = wallet.call(api.show_offer, offer_id)
    if not (detail.quote and detail.offer.state == "offered"):
        return None
    print_offer(detail)
    ask_for_way_to_pay(detail.offer)
    # The top of the offer may have scrolled away.
    amount = format_amount(detail.offer.amount, detail.offer.currency)
    print_notice()
    print_notice(f"{detail.offer.origin} offers {amount}.")
    click.confirm("Accept?", abort=True, err=True)
    return detail.quote.released


def _price(offer_id: str, text: str | None) -> int | None:
    if text is None:
        return None
    return parse_price(text, wallet.call(api.find_offer, offer_id).currency)


def _report(offer: OfferView, as_json: bool) -> None:
    for warning in offer.warnings:
        print_notice(f"Warning: {warning}")
    if as_json:
        print_json(offer)
        return
    print_result(f"Offer {offer.id[:8]} is {offer.state}.")
    if offer.state == "accepted" and offer.acceptance:
        print_result(
            f"Nothing is released until {format_amount(offer.amount, offer.currency)} is paid."
        )
        if manual := offer.acceptance.manual:
            print_result(
                f"If it arrives outside the wallet (reference {manual.reference}),"
                f" run `louver offers confirm {offer.id[:8]}`."
            )
    elif offer.state == "paid":
        print_result("The buyer can now collect its release.")
