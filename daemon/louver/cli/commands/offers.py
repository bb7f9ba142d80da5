"""`louver offers` and `louver payment`."""

import sys

import click
from msgspec.structs import replace

from louver.api.routes import offers as api
from louver.api.routes.profiles import refresh_profile
from louver.cli.shared import wallet
from louver.cli.shared.offer_text import print_offer, print_offers
from louver.cli.shared.options import json_option
from louver.cli.shared.output import plain, print_notice, print_result
from louver.cli.shared.quote_text import details_option, headlines, wants_refresh
from louver.cli.shared.ways_to_pay import ask_for_way_to_pay
from louver.wallet.money import format_amount, parse_amount, parse_price
from louver.wallet.selling.inbox import OfferDetail, OfferView
from louver_common.terminal import print_json

_offer_id = click.argument("offer_id", metavar="ID")
_include_withheld = click.option(
    "--include-withheld",
    is_flag=True,
    help="Allow this one sale to give away something that is not for sale.",
)


@click.group()
def offers() -> None:
    """Read, accept and decline offers. The first few characters of an ID are enough."""


@offers.command("list")
@click.option("--all", "everything", is_flag=True, help="Include the offers that have ended.")
@click.option("--limit", type=click.IntRange(1, 10**9), default=50, help="With --all: how many.")
@click.option("--before", metavar="ID", help="As --all, but only offers older than this one.")
@json_option
def list_(everything: bool, limit: int, before: str | None, as_json: bool) -> None:
    """List the offers that wait for a decision or a payment.

    Accepted offers are kept for good. Of a site's other offers, 200 are kept. Beyond that, each
    new one replaces the oldest whose time has run out, and those that you answered go last.
    """
    waiting = wallet.call(api.show_inbox)
    is_paged = everything or before is not None
    listed = wallet.call(api.list_offers, limit, before=before) if is_paged else waiting.offers
    if as_json:
        print_json(listed)
        return
    print_offers(listed) if listed else print_result("No offers.")
    if is_paged and len(listed) == limit:
        print_notice(f"For earlier ones, run `louver offers list --before {listed[-1].id[:8]}`.")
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
@_include_withheld
@json_option
def accept(offer_id: str, yes: bool, include_withheld: bool, as_json: bool) -> None:
    """Accept an offer. What it buys is then fixed. Until it is paid, you can withdraw.

    On a terminal, if the buyer has no way to pay you, this first asks you to set one up.
    """
    if sys.stdin.isatty() and not (yes or as_json):
        agreed = _ask_first(offer_id, include_withheld)
    else:
        _say_what_leaves(wallet.call(api.show_offer, offer_id))
        agreed = api.Accept(include_withheld=include_withheld)
    offer = wallet.call(api.accept_offer, offer_id, agreed)
    _report(offer, as_json)


@offers.command()
@_offer_id
@click.option("--counter", metavar="AMOUNT", help="Tell the buyer a price that you would consider.")
@json_option
def decline(offer_id: str, counter: str | None, as_json: bool) -> None:
    """Decline an offer."""
    price = None
    if counter is not None:
        price = parse_price(counter, wallet.call(api.find_offer, offer_id).currency)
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
@_include_withheld
@json_option
def confirm(offer_id: str, received: str | None, include_withheld: bool, as_json: bool) -> None:
    """Confirm that a payment outside the wallet has arrived. The buyer then gets its release.

    Run it again with --received to correct a wrong amount, or with --received 0 if the payment
    has bounced. That does not take the release back.
    """
    detail = wallet.call(api.show_offer, offer_id)
    amount = None if received is None else parse_amount(received, detail.offer.currency)
    _say_what_leaves(detail)
    if detail.quote and sys.stdin.isatty() and not (as_json or include_withheld):
        has_ended = detail.offer.state in ("declined", "expired")
        if has_ended or (detail.offer.state == "accepted" and detail.quote.gives_away):
            click.confirm("Complete the sale?", abort=True, err=True)
    confirmed = api.Confirm(amount, include_withheld)
    _report(wallet.call(api.confirm_payment, offer_id, confirmed), as_json)
    if amount == 0:
        print_notice("The ledger now shows nothing received. That cannot take the release back.")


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


def _ask_first(offer_id: str, is_allowed: bool) -> api.Accept:
    """Show an undecided offer and ask. Return what the owner has agreed to."""
    detail = wallet.call(api.show_offer, offer_id)
    if detail.quote and detail.quote.needs_refresh and wants_refresh():
        wallet.call(refresh_profile, detail.quote.profile)
        detail = wallet.call(api.show_offer, offer_id)
    if not (detail.quote and detail.offer.state == "offered"):
        return api.Accept()
    print_offer(detail)
    ask_for_way_to_pay(detail.offer)
    # The top of the offer may have scrolled away.
    amount = format_amount(detail.offer.amount, detail.offer.currency)
    print_notice()
    print_notice(f"{detail.offer.origin} offers {amount}.")
    if (names := ", ".join(detail.quote.gives_away)) and not is_allowed:
        question = f"It gives away {plain(names)}, which is not for sale. Allow that this once?"
        is_allowed = click.confirm(question, abort=True, err=True)
    click.confirm("Accept?", abort=True, err=True)
    return api.Accept(detail.quote.released, detail.quote.summary, is_allowed)


def _say_what_leaves(detail: OfferDetail) -> None:
    if detail.quote and detail.offer.state not in ("paid", "released"):
        for sentence in headlines(detail.quote):
            print_notice(sentence)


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
