"""The owner's answers to an offer: accept, decline, and confirm a payment."""

from louver.errors import Conflict
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.pricing import solutions
from louver.wallet.profiles import profiles
from louver.wallet.selling import cards, ledger, offers
from louver.wallet.selling.inbox import OfferView, view
from louver.wallet.selling.offers import Record
from louver_protocol import ApparentProfile
from louver_protocol.wallet_side import seal_release


def accept(vault: Vault, offer_id: str, released: list[int] | None = None) -> OfferView:
    """Accept an offer, and store what it buys. Accepting again changes nothing.

    `released` is what the owner was shown: the offer is accepted only if it still buys that.
    """
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if offer.sale is None or offer.state == "expired":
            fix_release(vault, db, offer)
        if released is not None and offer.sale and offer.sale.released != released:
            raise Conflict(
                "quote_changed",
                "The profile has changed since this offer was quoted.",
                "Look at the offer again.",
            )
        return view(offer)


def fix_release(vault: Vault, db: Database, offer: Record) -> None:
    """Solve, sign and seal now, so that none of this can fail after the broker has paid."""
    terms = offer.terms
    offers.next_state(offer, "accept")
    if not cards.is_current(vault, db, terms):
        raise Conflict(
            "stale_card",
            "Your rates have changed since this offer was made.",
            "Decline it. The broker can ask for the new rate card and offer again.",
        )
    acceptance = cards.acceptance(db, offer.id, terms, clock.now())
    if not (acceptance.manual or acceptance.cashu):
        raise Conflict(
            "no_payment_method",
            f"The wallet has no way to be paid in {terms.currency}.",
            "Allow payment outside the wallet with `louver payment --on`, "
            "or trust a mint with `louver ecash mints add URL`.",
        )
    profile = profiles.load(db, terms.profile)
    sale = solutions.prepare(profile, terms.amount)
    sealed = seal_release(
        ApparentProfile(
            offer=offer.id,
            origin=offer.origin,
            profile=profile.name,
            categories=sale.problem.categories,
            apparent=sale.released,
        ),
        seed=cards.signing_seed(vault, offer.origin),
        encryption_key=terms.encryption_key,
    ).sealed
    offers.accept(db, offer, acceptance, sale, sealed)


def decline(vault: Vault, offer_id: str, counter: int | None = None) -> OfferView:
    """Refuse an offer. `counter` tells the broker a price that the owner would consider."""
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if (offer.state, offer.counter) != ("declined", counter):
            offers.decline(db, offer, counter)
        return view(offer)


def confirm_payment(vault: Vault, offer_id: str, received: int | None = None) -> OfferView:
    """Record money that came outside the wallet, which lets the broker collect the release."""
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if not offer.is_paid:
            amount = offer.terms.amount if received is None else received
            ledger.record_payment(db, offer, "manual", amount)
        return view(offer)
