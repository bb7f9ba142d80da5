"""Connects `broker/door.py` to the vault, and returns only public records."""

from collections.abc import Iterator
from contextlib import contextmanager

from louver.vault import Vault, faults
from louver.wallet.broker.records import CheckedToken, PublicOffer
from louver.wallet.ecash import receiving
from louver.wallet.profiles import profiles
from louver.wallet.selling import cards, offers, rules, sites
from louver_protocol import RateCard, Status
from louver_protocol.wallet_side import SignedOffer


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

    def pinned_key(self, origin: str) -> str | None:
        with self._vault.read() as db:
            site = sites.find(db, origin)
        return site.key if site else None

    def pin_key(self, origin: str, key: str) -> None:
        with self._vault.transaction() as db:
            sites.pin_key(db, origin, key)

    def note_new_key(self, origin: str, key: str) -> None:
        with self._vault.transaction() as db:
            sites.note_new_key(db, origin, key)

    def profile_names(self) -> list[str]:
        with self._vault.read() as db:
            return profiles.names(db)

    def rate_card(self, origin: str, profile: str) -> RateCard | None:
        with self._vault.read() as db:
            found = profiles.find(db, profile)
            return cards.rate_card(self._vault, db, origin, found) if found else None

    def find_offer(self, offer_id: str) -> PublicOffer | None:
        with offers.current(self._vault) as db:
            offer = offers.find(db, offer_id)
        return PublicOffer(offer.origin, offer.status()) if offer else None

    def nonce_is_used(self, origin: str, nonce: str) -> bool:
        with self._vault.read() as db:
            return offers.nonce_is_used(db, origin, nonce)

    def count_unsold(self, origin: str) -> tuple[int, int]:
        with self._vault.read() as db:
            return offers.count_unsold(db, origin)

    def delete_lapsed(self, origin: str) -> int:
        with self._vault.transaction() as db:
            return offers.delete_lapsed(db, origin)

    def add_offer(self, offer: SignedOffer, signed: str) -> None:
        with self._vault.transaction() as db:
            offers.insert(db, offer, signed)

    def apply_rules(self, offer_id: str) -> Status:
        with self._vault.transaction() as db:
            rules.apply(self._vault, db, offers.load(db, offer_id))
            return offers.load(db, offer_id).status()

    def check_token(self, offer_id: str, token: str) -> CheckedToken | Status:
        checked = receiving.check(self._vault, offer_id, token)
        if isinstance(checked, Status):
            return checked
        return CheckedToken(offer_id, checked.purse.mint, token)

    def swap_token(self, checked: CheckedToken) -> Status:
        # Checked again, because the token may have waited for its turn at the mint.
        payment = receiving.check(self._vault, checked.offer, checked.token)
        return payment if isinstance(payment, Status) else receiving.collect(self._vault, payment)

    def hand_over(self, offer_id: str) -> str | None:
        with self._vault.read() as db:
            offer = offers.load(db, offer_id)
        if not offer.is_paid:
            return None
        # Deliver a paid release even if the disk is too full to record the delivery.
        with faults.unless_full(), self._vault.transaction() as db:
            offers.advance(db, offer, "release")
        return offer.sealed
