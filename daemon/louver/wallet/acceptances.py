"""Withdrawing acceptances. It needs both the offers and the ecash, so it lies above them."""

from typing import Literal

from louver.errors import Conflict
from louver.vault import Database, Vault
from louver.wallet.ecash import swaps
from louver.wallet.selling import inbox, offers, sites
from louver.wallet.selling.inbox import OfferView
from louver.wallet.selling.sites import Site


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


def set_site_access(vault: Vault, address: str, access: Literal["allowed", "blocked"]) -> Site:
    """Blocking withdraws each of the site's acceptances that `withdraw` could."""
    with vault.transaction() as db:
        return sites.set_access(vault, address, access, _at_mint(db))


def forget_site(vault: Vault, address: str) -> None:
    with vault.transaction() as db:
        sites.forget(vault, address, _at_mint(db))


def _at_mint(db: Database) -> set[str]:
    return {swap.offer for swap in swaps.unfinished(db) if swap.offer}
