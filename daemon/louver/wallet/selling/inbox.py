"""The owner's view of offers, and of whatever else waits for an answer."""

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.vault import Vault
from louver.wallet.pricing import quotes
from louver.wallet.pricing.quotes import Quote
from louver.wallet.selling import cards, exposure, offers, sites
from louver.wallet.selling.exposure import Exposure
from louver.wallet.selling.offers import Record
from louver.wallet.selling.sites import Site
from louver_protocol import Acceptance, State


class OfferView(Struct):
    """`name` and `purpose` are the broker's own words. Only `origin` has been checked."""

    id: str
    origin: str
    name: str
    purpose: str
    retention_days: int
    profile: str
    amount: int
    currency: str
    decimals: int
    state: State
    received: int
    deadline: int
    """The deadline for the decision or, once accepted, for the payment."""
    counter: int | None
    rule: int | None
    """The automatic rule that decided it, if one did."""
    acceptance: Acceptance | None


class OfferDetail(Struct):
    offer: OfferView
    stale: bool
    """The rates have changed since this undecided offer was made, so it cannot be accepted."""
    quote: Quote | None
    """What it would buy, or has bought. Null if it is stale or ended without being accepted."""
    already: list[Exposure]
    """What this broker has bought so far."""


class Inbox(Struct):
    offers: list[OfferView]
    """Undecided, or accepted and not yet paid."""
    sites: list[Site]
    """Sites that ask to be allowed, or to change their key."""


def view(offer: Record) -> OfferView:
    terms = offer.terms
    return OfferView(
        id=offer.id,
        origin=offer.origin,
        name=terms.name,
        purpose=terms.purpose,
        retention_days=terms.retention_days,
        profile=terms.profile,
        amount=terms.amount,
        currency=terms.currency,
        decimals=DECIMALS[terms.currency],
        state=offer.state,
        received=offer.received,
        deadline=offer.deadline,
        counter=offer.counter,
        rule=offer.rule,
        acceptance=offer.acceptance,
    )


def inbox(vault: Vault) -> Inbox:
    with offers.current(vault) as db:
        waiting = offers.waiting(db)
    asking = [
        site
        for site in sites.show_all(vault)
        if site.access == "asking" or (site.new_key and site.access == "allowed")
    ]
    return Inbox([view(offer) for offer in waiting], asking)


def recent(vault: Vault, limit: int) -> list[OfferView]:
    """The latest offers, in any state."""
    with offers.current(vault) as db:
        return [view(offer) for offer in offers.latest(db, limit)]


def show(vault: Vault, offer_id: str) -> OfferDetail:
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        stale = offer.state == "offered" and not cards.is_current(vault, db, offer.terms)
        already = exposure.of_broker(db, offer.origin)
    quote = None
    if offer.sale:
        quote = quotes.describe(offer.sale)
    elif offer.state == "offered" and not stale:
        quote = quotes.quote(vault, offer.terms.profile, offer.terms.amount)
    return OfferDetail(view(offer), stale, quote, already)


def find(vault: Vault, prefix: str) -> OfferView:
    """The offer whose id starts with `prefix`."""
    with vault.read() as db:
        return view(offers.load(db, prefix))
