"""A release is an apparent profile, signed by the wallet and then sealed to the broker."""

import msgspec

from louver_protocol import _jws
from louver_protocol._encoding import decode_message, validated
from louver_protocol._errors import ProtocolError
from louver_protocol._limits import PARTS
from louver_protocol._messages import ApparentProfile, RateCard, Release
from louver_protocol._offers import SignedOffer
from louver_protocol._sealing import seal, unseal


def seal_release(profile: ApparentProfile, *, seed: bytes, encryption_key: str) -> Release:
    """Sign `profile` with the wallet's `seed` for this broker, and seal it to the offer's key.

    Sealing is random: a second call gives another `sealed` around the same signed profile.
    """
    header = _jws.ReleaseHeader("Ed25519", "louver-release+jws")
    signed = _jws.sign(header, _padded(validated(profile, ApparentProfile)), seed)
    sealed = seal(signed.encode(), encryption_key=encryption_key, offer=profile.offer)
    return Release(offer=profile.offer, sealed=sealed)


def open_release(
    release: Release, *, card: RateCard, offer: SignedOffer, secret: bytes
) -> ApparentProfile:
    """Check a release, in this order. Every failure is `bad_release`.

    1. It names the offer.
    2. It opens with the broker's X25519 `secret`, for that offer.
    3. It holds an apparent profile, signed with the card's `wallet_key`.
    4. That names the offer's id, origin and profile, and the card's categories.
    5. Its amount, currency and stand-ins, where it states them, are the offer's and the card's.
    """
    if release.offer != offer.id:
        raise ProtocolError("bad_release", "It names another offer.")
    jws = unseal(release.sealed, secret=secret, offer=offer.id).decode(errors="replace")
    try:
        _jws.read_header(jws, _jws.ReleaseHeader)
        profile = decode_message(_jws.verified_payload(jws, card.wallet_key), ApparentProfile)
    except ProtocolError as error:
        raise ProtocolError("bad_release", error.message) from None
    expected: dict[str, object] = {
        "offer": offer.id,
        "origin": offer.terms.origin,
        "profile": offer.terms.profile,
        "categories": card.categories,
    }
    stated = {"amount": offer.terms.amount, "currency": offer.terms.currency}
    expected |= {name: value for name, value in stated.items() if getattr(profile, name)}
    if card.stand_ins is not None and profile.stand_ins is not None:
        expected["stand_ins"] = card.stand_ins
    for name, value in expected.items():
        if getattr(profile, name) != value:
            raise ProtocolError("bad_release", f"The signed `{name}` does not match.")
    return profile


def _padded(profile: ApparentProfile) -> bytes:
    """JSON with trailing spaces, so that a release's length reveals nothing about the shares."""
    spare = sum(len(str(PARTS)) - len(str(share)) for share in profile.apparent)
    longest = len(msgspec.json.encode(msgspec.structs.replace(profile, empty=True))) + spare
    return msgspec.json.encode(profile).ljust(longest)
