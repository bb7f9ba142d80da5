"""The owner's view of offers, and of whatever else waits for an answer."""

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.vault import Database, Vault
from louver.wallet.pricing import quotes
from louver.wallet.pricing.news import Past
from louver.wallet.pricing.shapes import Quote
from louver.wallet.selling import cards, knowledge, offers, sites, ways_to_pay
from louver.wallet.selling.knowledge import Exposure, Knowledge
from louver.wallet.selling.offers import Outcome, Record
from louver.wallet.selling.sites import Site
from louver.wallet.selling.ways_to_pay import Way
from louver_protocol import Acceptance, Pays, State

_CANNOT_BE_PAID = (
    "You have set up no way to be paid that this buyer can use, so it may never pay. "
    "Nothing is released until it does."
)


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
    outcome: Outcome
    """`accepted` still waits for its payment, and `unpaid` ran out of time for it. `blocked`: its
    site was blocked or forgotten."""
    received: int
    deadline: int
    """The deadline for the decision or, once accepted, for the payment."""
    counter: int | None
    rule: int | None
    """The automatic rule that decided it, if one did."""
    acceptance: Acceptance | None
    only: list[str] | None
    """The categories of a named sale."""
    stale: bool
    """The terms have changed since this undecided offer was made, so it cannot be accepted."""
    pays: Pays | None
    """How the broker says that it can pay."""
    ways_to_pay: list[Way]
    """The ways that both sides can use. If there is none, the broker may never be able to pay."""
    untrusted_mints: list[str]
    """The broker's mints that you do not trust. The wallet has not contacted them."""
    warnings: list[str]


class OfferDetail(Struct):
    offer: OfferView
    stale: bool
    """The rates have changed since this undecided offer was made, so it cannot be accepted."""
    quote: Quote | None
    """What it would add to the buyer's other sales or, once paid, what it showed by itself.

    Null if it is stale or ended without being accepted.
    """
    already: list[Exposure]
    """What this broker has bought so far."""
    knows: list[Knowledge]
    """What it knows from that, by profile."""


class Inbox(Struct):
    offers: list[OfferView]
    """Undecided, or accepted and not yet paid."""
    sites: list[Site]
    """Sites that ask to be allowed, or to change their key."""


def view(vault: Vault, db: Database, offer: Record) -> OfferView:
    terms, (ways, untrusted) = offer.terms, ways_to_pay.compare(db, offer)
    is_open = offer.state in ("offered", "accepted")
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
        outcome=offer.outcome,
        received=offer.received,
        deadline=offer.deadline,
        counter=offer.counter,
        rule=offer.rule,
        acceptance=offer.acceptance,
        only=offer.only,
        stale=cards.is_stale(vault, db, offer),
        pays=terms.pays,
        ways_to_pay=ways,
        untrusted_mints=untrusted,
        warnings=[_CANNOT_BE_PAID] if is_open and not ways else [],
    )


def inbox(vault: Vault) -> Inbox:
    with offers.current(vault) as db:
        waiting = [view(vault, db, offer) for offer in offers.waiting(db)]
    asking = [
        site
        for site in sites.show_all(vault)
        if site.access == "asking" or (site.new_key and site.access == "allowed")
    ]
    return Inbox(waiting, asking)


def recent(
    vault: Vault,
    limit: int,
    *,
    origin: str | None = None,
    before: str | None = None,
    unpaid: bool = False,
) -> list[OfferView]:
    """The latest offers, in any state, as `offers.latest` chooses them."""
    with offers.current(vault) as db:
        found = offers.latest(db, limit, origin=origin, before=before, unpaid=unpaid)
        return [view(vault, db, offer) for offer in found]


def show(vault: Vault, offer_id: str) -> OfferDetail:
    with offers.current(vault) as db:
        offer = offers.load(db, offer_id)
        shown = view(vault, db, offer)
    quote = None
    if offer.sale:
        quote = quotes.describe(offer.sale, None if offer.is_paid else past_of(vault, offer))
    elif offer.state == "offered" and not shown.stale:
        terms, past = offer.terms, past_of(vault, offer)
        quote = quotes.quote(vault, terms.profile, terms.amount, only=offer.only, past=past)
    already, knows = knowledge.by_edition(vault, offer.origin), knowledge.show(vault, offer.origin)
    return OfferDetail(shown, shown.stale, quote, already, knows)


def past_of(vault: Vault, offer: Record) -> Past:
    return knowledge.past(vault, offer.origin, offer.terms.profile, but=offer.id)


def find(vault: Vault, prefix: str) -> OfferView:
    """The offer whose id starts with `prefix`."""
    with vault.read() as db:
        return view(vault, db, offers.load(db, prefix))
