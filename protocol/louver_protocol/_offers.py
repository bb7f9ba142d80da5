"""Signing an offer, and the checks that it must pass before the owner sees it."""

import hashlib

import msgspec

from louver_protocol import _jws
from louver_protocol._encoding import decode_message, validated
from louver_protocol._errors import ProtocolError
from louver_protocol._limits import MAX_OFFER_LENGTH, MAX_OFFER_SECONDS
from louver_protocol._messages import Offer, RateCard
from louver_protocol._origins import check_origin
from louver_protocol._sealing import seal


class SignedOffer(msgspec.Struct, frozen=True, kw_only=True):
    """The `terms` that the holder of the Ed25519 `key` signed. The key's owner is not checked."""

    id: str
    key: str
    terms: Offer


def offer_id(jws: str) -> str:
    """The id of a signed offer: the first 32 hex digits of the SHA-256 of its text."""
    return hashlib.sha256(jws.encode()).hexdigest()[:32]


def sign_offer(terms: Offer, *, seed: bytes) -> str:
    jwk = _jws.Jwk("OKP", "Ed25519", _jws.signing_key_of(seed))
    header = _jws.OfferHeader("Ed25519", "louver-offer+jws", jwk)
    return _jws.sign(header, msgspec.json.encode(validated(terms, Offer)), seed)


def read_offer(jws: str, *, origin: str, now: int) -> SignedOffer:
    """Check an offer that came from `origin` at the time `now`. The first failure is raised.

    1. Its size: `too_large`.
    2. The form of the JWS and its header: `malformed`.
    3. Its signature, by the key in the header: `bad_signature`.
    4. Its version: `unsupported_version`.
    5. Its terms, and that a release can be sealed to its key: `malformed`.
    6. Its origin: `wrong_origin`.
    7. Its expiry: `expired` or `expiry_too_far`.
    """
    offer = verify_offer(jws)
    if offer.terms.origin != check_origin(origin):
        raise ProtocolError("wrong_origin")
    if offer.terms.expires <= now:
        raise ProtocolError("expired")
    if offer.terms.expires > now + MAX_OFFER_SECONDS:
        raise ProtocolError("expiry_too_far")
    return offer


def verify_offer(jws: str) -> SignedOffer:
    """Checks 1 to 5 of `read_offer`: those that do not depend on the sender or the time."""
    if len(jws) > MAX_OFFER_LENGTH:
        raise ProtocolError("too_large")
    key = _jws.read_header(jws, _jws.OfferHeader).jwk.x
    terms = decode_message(_jws.verified_payload(jws, key), Offer)
    offer = SignedOffer(id=offer_id(jws), key=key, terms=terms)
    # A paid offer must be delivered, so try the key now, before any money moves.
    seal(b"", encryption_key=terms.encryption_key, offer=offer.id)
    return offer


def check_against_card(offer: Offer, card: RateCard) -> None:
    """Check that an offer was made for the current card: `wrong_currency`, then `stale_card`.

    A card with less than two categories on sale gives `nothing_for_sale`: one alone is always 100%.
    """
    if offer.currency != card.currency:
        raise ProtocolError("wrong_currency")
    if (offer.card, offer.origin, offer.profile) != (card.id, card.origin, card.profile):
        raise ProtocolError("stale_card")
    if not card.full_price or len(card.categories) - len(card.stand_ins or ()) < 2:
        raise ProtocolError("nothing_for_sale")
