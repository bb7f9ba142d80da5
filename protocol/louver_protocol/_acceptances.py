"""A wallet signs its acceptance, so that whoever carries it cannot change where the money goes."""

import msgspec

from louver_protocol import _jws
from louver_protocol._encoding import decode_message
from louver_protocol._errors import ProtocolError
from louver_protocol._messages import Acceptance, Accepted, RateCard, Status
from louver_protocol._offers import SignedOffer


def sign_acceptance(acceptance: Acceptance, *, offer: str, origin: str, seed: bytes) -> str:
    """The same text each time: Ed25519 uses no randomness."""
    header = _jws.AcceptanceHeader("Ed25519", "louver-acceptance+jws")
    payload = Accepted(offer=offer, origin=origin, acceptance=acceptance)
    return _jws.sign(header, msgspec.json.encode(payload), seed)


def verify_acceptance(status: Status, *, card: RateCard, offer: SignedOffer) -> Acceptance:
    """Check a status, in this order. Every failure is `bad_acceptance`.

    1. It has an acceptance that is signed with the card's `wallet_key`.
    2. That names the offer's id and origin, and the offer names the card.
    3. Its amount and currency are the offer's.
    """
    if (jws := status.signed_acceptance) is None:
        raise ProtocolError("bad_acceptance", "The status has no signed acceptance.")
    try:
        _jws.read_header(jws, _jws.AcceptanceHeader)
        signed = decode_message(_jws.verified_payload(jws, card.wallet_key), Accepted)
    except ProtocolError as error:
        raise ProtocolError("bad_acceptance", error.message) from None
    terms, due = offer.terms, signed.acceptance
    if (signed.offer, signed.origin, card.id) != (offer.id, terms.origin, terms.card):
        raise ProtocolError("bad_acceptance", "It was signed for another sale.")
    if (due.amount, due.currency) != (terms.amount, terms.currency):
        raise ProtocolError("bad_acceptance", "It names another price.")
    return due
