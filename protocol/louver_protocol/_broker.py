"""The broker kit: keep two keys, sign offers, pay, open releases."""

import secrets
import time
from collections.abc import Mapping
from typing import Any, Self

import msgspec

from louver_protocol._acceptances import verify_acceptance
from louver_protocol._encoding import from_base64url, to_base64url, validated
from louver_protocol._errors import ProtocolError
from louver_protocol._jws import signing_key_of
from louver_protocol._messages import (
    Acceptance,
    ApparentProfile,
    Key,
    Message,
    Name,
    Offer,
    Payment,
    Pays,
    RateCard,
    Release,
    Status,
)
from louver_protocol._offers import sign_offer, verify_offer
from louver_protocol._origins import check_origin
from louver_protocol._releases import open_release
from louver_protocol._sealing import encryption_key_of


class _Identity(Message, frozen=True, kw_only=True):
    """What `Broker.dumps` writes."""

    origin: str
    name: Name
    signing_secret: Key
    encryption_secret: Key

    def __repr__(self) -> str:
        # Crash reporters record the repr of local variables.
        return f"<keys of {self.origin}>"


class Broker:
    """A buyer of profiles: an origin, a name and two private keys. Use `create` or `loads`.

    Wallets remember the key that an origin first signs with, so create a broker once and keep it.
    """

    def __init__(self, identity: _Identity, /) -> None:
        check_origin(identity.origin)
        self._identity = identity
        self._seed = from_base64url(identity.signing_secret)
        self._secret = from_base64url(identity.encryption_secret)

    @classmethod
    def create(cls, origin: str, name: str) -> Self:
        """Make new keys for the site at `origin`, such as "https://broker.example"."""
        identity = _Identity(
            origin=origin,
            name=name,
            signing_secret=to_base64url(secrets.token_bytes(32)),
            encryption_secret=to_base64url(secrets.token_bytes(32)),
        )
        return cls(validated(identity, _Identity))

    @classmethod
    def loads(cls, text: str) -> Self:
        """Restore a broker from the text of `dumps`. Any other text raises `ValueError`."""
        try:
            # An editor on Windows may have put a byte order mark in front.
            return cls(msgspec.json.decode(text.removeprefix("\ufeff"), type=_Identity))
        except (msgspec.DecodeError, ProtocolError) as error:
            raise ValueError(
                f"These are not a broker's keys ({error}). Pass the text that `dumps` returned."
            ) from None

    def dumps(self) -> str:
        """The broker as JSON. It holds the private keys, unencrypted: keep it like a password."""
        return msgspec.json.encode(self._identity).decode()

    @property
    def origin(self) -> str:
        """The web origin that this broker's offers must come from."""
        return self._identity.origin

    @property
    def name(self) -> str:
        """The name that owners see beside the origin."""
        return self._identity.name

    @property
    def key(self) -> str:
        """The public signing key, by which wallets recognise this broker."""
        return signing_key_of(self._seed)

    def sign_offer(
        self,
        card: RateCard | Mapping[str, Any],
        amount: int,
        *,
        purpose: str,
        retention_days: int,
        expires_in: int = 24 * 3600,
        pays: Pays | None = None,
    ) -> str:
        """Offer `amount`, in minor units of the card's currency, and return the JWS to send.

        The offer stays open for `expires_in` seconds; wallets refuse more than 30 days. Keep the
        JWS and the card, which `open_release` needs. Raises `ProtocolError` if the card is not
        for this broker or a term is out of bounds.

        `pays` tells the owner how you can pay. It is left out for a wallet too old to read it.
        """
        card = validated(card, RateCard)
        if card.origin != self.origin:
            raise ProtocolError("wrong_origin", "The rate card was made for another origin.")
        terms = Offer(
            origin=self.origin,
            name=self.name,
            card=card.id,
            profile=card.profile,
            amount=amount,
            currency=card.currency,
            purpose=purpose,
            retention_days=retention_days,
            expires=int(time.time()) + expires_in,
            nonce=secrets.token_urlsafe(16),
            encryption_key=encryption_key_of(self._secret),
            pays=pays if "pays" in (card.optional_terms or ()) else None,
        )
        return sign_offer(terms, seed=self._seed)

    def verify_acceptance(
        self,
        status: Status | Mapping[str, Any],
        *,
        card: RateCard | Mapping[str, Any],
        offer: str,
    ) -> Acceptance:
        """How to pay the JWS `offer`, as the wallet that gave `card` signed it.

        Pay by what this returns: a page that carries `status` can change its other fields.
        Raises `ProtocolError` unless that wallet accepted this very offer, at its price.
        """
        return verify_acceptance(
            validated(status, Status), card=validated(card, RateCard), offer=verify_offer(offer)
        )

    def pay(self, status: Status | Mapping[str, Any], *, offer: str, token: str) -> Payment:
        """The message that pays the JWS `offer` with a Cashu token from your own Cashu wallet.

        Take the unit and the mint from `status.acceptance.cashu`, and add the mint's fee to the
        amount. Raises `ProtocolError` unless `status` accepts exactly this offer, at its price, in
        ecash. Sending one payment again is harmless; making a second token is not.
        """
        status, signed = validated(status, Status), verify_offer(offer)
        due, terms = status.acceptance, signed.terms
        if status.offer != signed.id:
            raise ProtocolError("not_awaiting_payment", "The status is for another offer.")
        if status.state != "accepted" or due is None:
            raise ProtocolError("not_awaiting_payment", f"It is {status.state}.")
        if (due.amount, due.currency) != (terms.amount, terms.currency):
            raise ProtocolError("not_awaiting_payment", "The acceptance names another price.")
        if due.cashu is None:
            raise ProtocolError("not_awaiting_payment", "The acceptance does not take ecash.")
        return validated(Payment(offer=signed.id, token=token.strip()), Payment)

    def open_release(
        self,
        release: Release | Mapping[str, Any],
        *,
        card: RateCard | Mapping[str, Any],
        offer: str,
    ) -> ApparentProfile:
        """Open and verify what the JWS `offer` bought, even if the offer has expired.

        Raises `ProtocolError` unless the wallet that gave `card` signed it for exactly this offer.
        That proves who sent the numbers, not that they are true.
        """
        return open_release(
            validated(release, Release),
            card=validated(card, RateCard),
            offer=verify_offer(offer),
            secret=self._secret,
        )

    def __repr__(self) -> str:
        return f"<Broker {self.name!r} at {self.origin}>"
