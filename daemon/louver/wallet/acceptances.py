"""Withdrawing an acceptance. It needs both the offers and the ecash, so it lies above them."""

from louver.errors import Conflict
from louver.vault import Vault
from louver.wallet.ecash import swaps
from louver.wallet.selling import inbox, offers
from louver.wallet.selling.inbox import OfferView


def withdraw(vault: Vault, offer_id: str) -> OfferView:
    """Take back an acceptance that is still unpaid. Withdrawing again changes nothing.

    No payment is lost. A token that comes later is refused unspent, and money that was already
    sent outside the wallet can still be confirmed, which completes the sale.
    """
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        if swaps.for_offer(db, offer.id) and not offer.is_paid:
            raise Conflict(
                "payment_under_way",
                f"The buyer's ecash for offer {offer.id[:8]} is already at the mint.",
                "Wait for that to finish. If the mint refuses it, you can withdraw then.",
            )
        if not (offer.state == "declined" and offer.sale):
            offers.advance(db, offer, "withdraw")
        return inbox.view(vault, db, offer)
