"""Everything that a broker can ask of the wallet.

Each function returns a protocol message or raises `ProtocolError`. No reply before the release
depends on a profile's weights, and the release was solved and sealed at acceptance.
"""

from louver.wallet import clock
from louver.wallet.broker.records import CheckedToken, Desk
from louver_protocol import ProtocolError, RateCard, Release, Status
from louver_protocol.wallet_side import (
    SignedOffer,
    check_against_card,
    check_origin,
    read_offer,
    read_payment,
)

MAX_WAITING_OFFERS = 20  # From one site, in the inbox at once.
MAX_UNSOLD_OFFERS = 200  # From one site, remembered so that they cannot be replayed.


def rate_card(
    desk: Desk, origin: str, profile: str | None = None, only: list[str] | None = None
) -> RateCard:
    """The card of the named profile; by default `browsing`, or else the first by name.

    With `only`, the card is for a named sale of those categories.
    """
    _require_allowed(desk, origin)
    if profile is None:
        profile = min(desk.profile_names(), key=lambda name: name != "browsing", default="")
    return desk.rate_card(origin, profile, list(dict.fromkeys(only)) if only else None)


def receive_offer(desk: Desk, origin: str, signed: str) -> Status:
    """Check an offer in the order that the specification lists, and put it in the inbox."""
    _require_allowed(desk, origin)
    offer = read_offer(signed, origin=origin, now=clock.now())
    with desk.transaction():
        if is_trusted := desk.is_trusted(origin, offer.key):
            _store(desk, offer, signed)
    if not is_trusted:  # Raised only now, so that the note of the new key is kept.
        raise ProtocolError("key_changed")
    return desk.apply_rules(offer.id)


def status(desk: Desk, origin: str, offer_id: str) -> Status:
    """A broker can always ask about its accepted offer, even after its site is blocked."""
    found = desk.find_offer(offer_id)
    own = found if found and found.origin == origin else None
    if not (own and own.was_accepted):
        _require_allowed(desk, origin)
    if own is None:
        raise ProtocolError("unknown_offer")
    return own.status


def pay(desk: Desk, origin: str, offer_id: str, text: str) -> Status:
    """`text` is a payment message, or a bare Cashu token."""
    payment = read_payment(text) if text.startswith("{") else None
    if payment and payment.offer != offer_id:
        raise ProtocolError("not_awaiting_payment", f"It is for offer {payment.offer}.")
    checked = check_payment(desk, origin, offer_id, payment.token if payment else text)
    return checked if isinstance(checked, Status) else take_payment(desk, checked)


def check_payment(desk: Desk, origin: str, offer_id: str, token: str) -> CheckedToken | Status:
    """The quick part of `pay`. It returns the status if the same token has paid already."""
    return desk.check_token(status(desk, origin, offer_id).offer, token)


def take_payment(desk: Desk, checked: CheckedToken) -> Status:
    """The part of `pay` that waits for the mint."""
    return desk.swap_token(checked)


def release(desk: Desk, origin: str, offer_id: str) -> Release:
    """The sealed release of a paid offer: the same bytes, however often it is asked for."""
    if (sealed := desk.hand_over(status(desk, origin, offer_id).offer)) is None:
        raise ProtocolError("not_paid")
    return Release(offer=offer_id, sealed=sealed)


def _require_allowed(desk: Desk, origin: str) -> None:
    if not desk.is_allowed(check_origin(origin)):
        raise ProtocolError("site_not_allowed")


def _store(desk: Desk, offer: SignedOffer, signed: str) -> None:
    origin = offer.terms.origin
    if desk.nonce_is_used(origin, offer.terms.nonce):
        raise ProtocolError("replayed")
    card = desk.current_card(offer.terms)
    check_against_card(offer.terms, card)
    _make_room(desk, origin)
    desk.add_offer(offer, signed, card.only)


def _make_room(desk: Desk, origin: str) -> None:
    """Limit what one site can make the wallet store."""
    undecided, unsold = desk.count_unsold(origin)
    if unsold >= MAX_UNSOLD_OFFERS:  # The rest stay, as the owner's record.
        unsold -= desk.delete_lapsed(origin, unsold - MAX_UNSOLD_OFFERS + 1)
    if undecided >= MAX_WAITING_OFFERS or unsold >= MAX_UNSOLD_OFFERS:
        raise ProtocolError("too_many_offers")
