"""Connects `broker/door.py` to the vault, and returns only public records."""

from collections.abc import Iterator
from contextlib import contextmanager

from louver.vault import Database, Vault, faults
from louver.wallet.broker.records import CheckedToken, PublicOffer
from louver.wallet.ecash import receiving
from louver.wallet.profiles import profiles
from louver.wallet.profiles.profiles import Profile
from louver.wallet.released import Sealed
from louver.wallet.selling import cards, offers, rules, sites
from louver_protocol import Offer, ProtocolError, RateCard, Status
from louver_protocol.wallet_side import SignedOffer, sign_acceptance


class VaultDesk:
    """The `Desk` of an open vault. Its methods are described there."""

    def __init__(self, vault: Vault) -> None:
        self._vault = vault

    @contextmanager
    def transaction(self) -> Iterator[None]:
        with offers.current(self._vault):
            yield

    def is_allowed(self, origin: str) -> bool:
        with self._vault.transaction() as db:
            return sites.note_request(db, origin) == "allowed"

    def is_trusted(self, origin: str, key: str) -> bool:
        with self._vault.transaction() as db:
            return sites.note_key(db, origin, key)

    def profile_names(self) -> list[str]:
        with self._vault.read() as db:
            return profiles.names(db)

    def rate_card(self, origin: str, profile: str, only: list[str] | None) -> RateCard:
        with self._vault.transaction() as db:
            found = _profile(db, profile)
            if only and (refusal := cards.refusal_of_names(found, only)):
                raise refusal
            card = cards.rate_card(self._vault, db, origin, found, only)
            if only:
                cards.remember(db, card)
            return card

    def current_card(self, terms: Offer) -> RateCard:
        with self._vault.read() as db:
            found, only = _profile(db, terms.profile), cards.names_on(db, terms.card)
            if only and cards.refusal_of_names(found, only):
                only = None
            return cards.rate_card(self._vault, db, terms.origin, found, only)

    def find_offer(self, offer_id: str) -> PublicOffer | None:
        with offers.current(self._vault) as db:
            if (offer := offers.find(db, offer_id)) is None:
                return None
        return PublicOffer(offer.origin, self._status(offer_id), offer.acceptance is not None)

    def nonce_is_used(self, origin: str, nonce: str) -> bool:
        with self._vault.read() as db:
            return offers.nonce_is_used(db, origin, nonce)

    def count_unsold(self, origin: str) -> tuple[int, int]:
        with self._vault.read() as db:
            return offers.count_unsold(db, origin)

    def delete_lapsed(self, origin: str, most: int) -> int:
        with self._vault.transaction() as db:
            return offers.delete_lapsed(db, origin, most)

    def add_offer(self, offer: SignedOffer, signed: str, only: list[str] | None) -> None:
        with self._vault.transaction() as db:
            offers.insert(db, offer, signed, only)
            sites.pin_key(db, offer.terms.origin, offer.key)
            rules.note_first_key(db, offer.terms.origin)

    def apply_rules(self, offer_id: str) -> Status:
        rules.apply(self._vault, offer_id)
        return self._status(offer_id)

    def check_token(self, offer_id: str, token: str) -> CheckedToken | Status:
        if payment := receiving.check(self._vault, offer_id, token):
            return CheckedToken(offer_id, payment.purse.mint, token)
        return self._status(offer_id)

    def swap_token(self, checked: CheckedToken) -> Status:
        # Checked again, because the token may have waited for its turn at the mint.
        if payment := receiving.check(self._vault, checked.offer, checked.token):
            receiving.collect(self._vault, payment)
        return self._status(checked.offer)

    def hand_over(self, offer_id: str) -> Sealed | None:
        with self._vault.read() as db:
            offer = offers.load(db, offer_id)
        if not offer.is_paid:
            return None
        # Deliver a paid release even if the disk is too full to record the delivery.
        with faults.unless_full(), self._vault.transaction() as db:
            offers.advance(db, offer, "release")
        return offer.sealed

    def _status(self, offer_id: str) -> Status:
        """All that a broker is told before the release."""
        with self._vault.read() as db:
            offer = offers.load(db, offer_id)
            stale = cards.is_stale(self._vault, db, offer)
        # A withdrawn acceptance is left out, so that no broker pays by it.
        due, signed = None if offer.state == "declined" else offer.acceptance, None
        if due:
            seed = cards.signing_seed(self._vault, offer.origin)
            signed = sign_acceptance(due, offer=offer.id, origin=offer.origin, seed=seed)
        return Status(
            offer=offer.id,
            state=offer.state,
            acceptance=due,
            signed_acceptance=signed,
            counter=offer.counter,
            stale=stale,
        )


def _profile(db: Database, name: str) -> Profile:
    if profile := profiles.find(db, name):
        return profile
    raise ProtocolError("unknown_profile")
