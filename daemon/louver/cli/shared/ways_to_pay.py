"""Asking for a way to be paid, before the owner accepts an offer that has none."""

import click

from louver.api.routes.ecash import AddMint, add_mint
from louver.api.routes.offers import find_offer, set_manual_payment
from louver.cli.shared import wallet
from louver.cli.shared.output import print_notice
from louver.errors import Conflict, Invalid, LouverError, Unavailable
from louver.wallet.selling.inbox import OfferView
from louver.wallet.selling.outside_payment import ManualPayment
from louver_cashu import extra

_INSTRUCTIONS = "Give payment instructions, such as for a transfer or a voucher"


def ask_for_way_to_pay(offer: OfferView) -> None:
    """Return once the buyer can pay. If the owner sets nothing up, raise an error."""
    while not offer.ways_to_pay:
        mint = _choose(offer)
        try:
            _trust(mint) if mint else _give_instructions()
        except (Conflict, Invalid, Unavailable) as error:
            print_notice(f"That did not work: {error}")
        offer = wallet.call(find_offer, offer.id)


def _choose(offer: OfferView) -> str | None:
    """The mint that the owner chooses, or None for a payment outside the wallet."""
    ways: list[str | None] = [None] if offer.pays is None or offer.pays.manual else []
    if extra.installed():
        ways += offer.untrusted_mints
    elif offer.untrusted_mints:
        print_notice("This buyer pays in ecash, which needs Louver's `ecash` extra.")
    if not ways:
        raise _not_accepted(offer)
    print_notice()
    print_notice("How do you want to be paid?")
    for number, mint in enumerate(ways, 1):
        print_notice(f"{number}  {f'Trust the ecash mint {mint}' if mint else _INSTRUCTIONS}")
    print_notice("0  Do not accept now")
    if chosen := click.prompt("Choose", type=click.IntRange(0, len(ways)), default=0, err=True):
        return ways[int(chosen) - 1]
    raise _not_accepted(offer)


def _give_instructions() -> None:
    print_notice(
        "Every buyer whose offer you accept gets this text. An account number or an address in "
        "it tells them who you are."
    )
    if text := click.prompt("Instructions", default="", show_default=False, err=True).strip():
        wallet.call(set_manual_payment, ManualPayment(instructions=text))


def _trust(mint: str) -> None:
    print_notice(
        f"The buyer chose {mint}, and may run it. A mint holds the real money until you withdraw, "
        "and can lose or keep it. It also sees your IP address. Trust only a mint that you know."
    )
    if click.confirm("Contact this mint, and trust it for all sales?", err=True):
        added = wallet.call(add_mint, AddMint(mint))
        print_notice(f"Buyers can now pay in {', '.join(added.currencies)} through {added.url}.")


def _not_accepted(offer: OfferView) -> LouverError:
    return Invalid(
        "not_confirmed",
        "The offer was not accepted, because the buyer has no way to pay you.",
        "Set one up with `louver payment` or `louver ecash mints add URL`. "
        f"To accept anyway, run `louver offers accept {offer.id[:8]} --yes`.",
    )
