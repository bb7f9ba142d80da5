"""The owner's inbox and decisions."""

from typing import Annotated

from msgspec import Meta, Struct

from louver.api.routing import Routes
from louver.vault import Vault
from louver.wallet import acceptances
from louver.wallet.money import Amount, Price
from louver.wallet.selling import decisions, inbox, outside_payment, practice
from louver.wallet.selling.inbox import Inbox, OfferDetail, OfferView
from louver.wallet.selling.outside_payment import ManualPayment
from louver.wallet.selling.practice import Practice

routes = Routes()


class Accept(Struct, forbid_unknown_fields=True):
    released: Annotated[
        list[int] | None,
        Meta(description="The quote's `released`. Refused if the release has changed since."),
    ] = None
    summary: str | None = None
    """The quote's `summary`. Refused if the buyer would now learn something else."""
    include_withheld: bool = False
    """Allow this one sale to give away the quote's `gives_away`."""


class Decline(Struct, forbid_unknown_fields=True):
    counter: Price | None = None


class Confirm(Struct, forbid_unknown_fields=True):
    received: Amount | None = None
    """By default, the offer's amount. Zero corrects a payment that has bounced."""
    include_withheld: bool = False
    """As for accepting. It is needed only if the acceptance was withdrawn or has expired."""


@routes.get("/v1/inbox", scope="owner", passive=True)
def show_inbox(vault: Vault) -> Inbox:
    """List the offers and sites that wait for the owner."""
    return inbox.inbox(vault)


@routes.get("/v1/offers", scope="owner")
def list_offers(
    vault: Vault,
    limit: Annotated[int, Meta(ge=1, le=1000)] = 50,
    origin: str | None = None,
    before: str | None = None,
    unpaid: bool = False,
) -> list[OfferView]:
    """List offers and their outcomes, the latest first. `before` is an offer's id.

    `unpaid` keeps only those that were accepted, and have ended without a payment.
    """
    return inbox.recent(vault, limit, origin=origin, before=before, unpaid=unpaid)


@routes.get("/v1/offers/{offer}", scope="owner")
def show_offer(vault: Vault, offer: str) -> OfferDetail:
    """Show an offer, and what it gives away."""
    return inbox.show(vault, offer)


@routes.command
def find_offer(vault: Vault, offer: str) -> OfferView:
    """Show an offer without its quote, which takes time to work out."""
    return inbox.find(vault, offer)


@routes.post("/v1/offers/{offer}/accept", scope="owner")
def accept_offer(vault: Vault, offer: str, body: Accept) -> OfferView:
    """Accept an offer, after which its release cannot change."""
    return decisions.accept(
        vault, offer, body.released, body.summary, include_withheld=body.include_withheld
    )


@routes.post("/v1/offers/{offer}/decline", scope="owner")
def decline_offer(vault: Vault, offer: str, body: Decline) -> OfferView:
    """Decline an offer, optionally with a counter-offer."""
    return decisions.decline(vault, offer, body.counter)


@routes.post("/v1/offers/{offer}/withdraw", scope="owner")
def withdraw_acceptance(vault: Vault, offer: str) -> OfferView:
    """Take back an acceptance that is still unpaid. The offer is then declined."""
    return acceptances.withdraw(vault, offer)


@routes.post("/v1/offers/{offer}/confirm", scope="owner")
def confirm_payment(vault: Vault, offer: str, body: Confirm) -> OfferView:
    """Confirm a payment that came outside the wallet, or correct its amount."""
    return decisions.confirm_payment(
        vault, offer, body.received, include_withheld=body.include_withheld
    )


@routes.get("/v1/payment", scope="owner")
def show_manual_payment(vault: Vault) -> ManualPayment:
    """Show how brokers are told to pay outside the wallet."""
    with vault.read() as db:
        return outside_payment.manual_payment(db)


@routes.put("/v1/payment", scope="owner")
def set_manual_payment(vault: Vault, body: ManualPayment) -> ManualPayment:
    """Set how brokers are told to pay outside the wallet."""
    outside_payment.set_manual_payment(vault, body)
    return body


@routes.post("/v1/profiles/{name}/practice", scope="owner")
def practise_sale(vault: Vault, name: str) -> Practice:
    """Run a whole sale to a made-up buyer. Nothing is stored, and nothing leaves."""
    return practice.run(vault, name)
