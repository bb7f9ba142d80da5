"""Everything that a broker can ask of the wallet.

Each function returns a protocol message or raises `ProtocolError`. No reply before the release
depends on a profile's weights, and the release was solved and sealed at acceptance.
"""

from louver.vault import Database, Vault, faults
from louver.wallet import cards, offers, profiles, rules, sites
from louver.wallet.offers import Record
from louver_protocol import ProtocolError, RateCard, Release, Status
from louver_protocol.wallet_side import SignedOffer, check_against_card, read_offer

MAX_WAITING_OFFERS = 20  # From one site, in the inbox at once.
MAX_UNSOLD_OFFERS = 200  # From one site, remembered so that they cannot be replayed.


def rate_card(vault: Vault, origin: str, profile: str | None = None) -> RateCard:
    """The card of the named profile; by default `browsing`, or else the first by name."""
    sites.admit(vault, origin)
    with vault.read() as db:
        if profile is None:
            profile = min(profiles.names(db), key=lambda name: name != "browsing", default="")
        return _card(vault, db, origin, profile)


def receive_offer(vault: Vault, origin: str, signed: str) -> Status:
    """Check an offer in the order that the specification lists, and put it in the inbox."""
    sites.admit(vault, origin)
    offer = read_offer(signed, origin=origin, now=offers.now())
    sites.check_key(vault, origin, offer.key)
    with offers.current(vault) as db:
        if offers.select(db, "WHERE origin = ? AND nonce = ?", origin, offer.terms.nonce):
            raise ProtocolError("replayed")
        check_against_card(offer.terms, _card(vault, db, origin, offer.terms.profile))
        _make_room(db, origin)
        _insert(db, offer, signed)
        rules.apply(vault, db, offers.load(db, offer.id))
        return offers.load(db, offer.id).status()


def status(vault: Vault, origin: str, offer_id: str) -> Status:
    return own_offer(vault, origin, offer_id).status()


def release(vault: Vault, origin: str, offer_id: str) -> Release:
    """The sealed release of a paid offer: the same bytes, however often it is asked for."""
    offer = own_offer(vault, origin, offer_id)
    if offer.state not in ("paid", "released") or offer.sealed is None:
        raise ProtocolError("not_paid")
    # What was paid for is delivered even if there is no room to note that.
    with faults.unless_full(), vault.transaction() as db:
        offers.advance(db, offer, "release")
    return Release(offer=offer.id, sealed=offer.sealed)


def own_offer(vault: Vault, origin: str, offer_id: str) -> Record:
    """An accepted offer stays within its broker's reach, even once the site is blocked."""
    with offers.current(vault) as db:
        found = offers.select(db, "WHERE id = ? AND origin = ?", offer_id, origin)
    if not (found and found[0].sale):
        sites.admit(vault, origin)
    if not found:
        raise ProtocolError("unknown_offer")
    return found[0]


def _card(vault: Vault, db: Database, origin: str, name: str) -> RateCard:
    if (profile := profiles.find(db, name)) is None:
        raise ProtocolError("unknown_profile")
    return cards.rate_card(vault, db, origin, profile)


def _make_room(db: Database, origin: str) -> None:
    """Bound what one site can make the wallet store. An offer past its expiry cannot return."""
    waiting, unsold = db.execute(
        "SELECT count(*) FILTER (WHERE state = 'offered'), count(*) FROM offers"
        " WHERE origin = ? AND sale IS NULL",
        (origin,),
    ).fetchone()
    if unsold >= MAX_UNSOLD_OFFERS:
        unsold -= db.execute(
            "DELETE FROM offers WHERE origin = ? AND sale IS NULL AND deadline <= ?",
            (origin, offers.now()),
        ).rowcount
    if waiting >= MAX_WAITING_OFFERS or unsold >= MAX_UNSOLD_OFFERS:
        raise ProtocolError("too_many_offers")


def _insert(db: Database, offer: SignedOffer, signed: str) -> None:
    terms = offer.terms
    db.execute(
        "INSERT INTO offers (id, origin, nonce, signed, terms, received, state, deadline)"
        " VALUES (?, ?, ?, ?, ?, ?, 'offered', ?)",
        (
            offer.id,
            terms.origin,
            terms.nonce,
            signed,
            offers.to_json(terms),
            offers.now(),
            terms.expires,
        ),
    )
