"""All that `door.py` can use: public records, and the `Desk` interface that returns them.

Nothing here holds a profile's weights or a solution, and the desk has no way to ask for them.
"""

from contextlib import AbstractContextManager
from typing import Protocol

from msgspec import Struct

from louver.wallet.released import Sealed
from louver_protocol import Offer, RateCard, Status
from louver_protocol.wallet_side import SignedOffer


class PublicOffer(Struct, frozen=True):
    """What a broker may know of its own offer."""

    origin: str
    status: Status
    was_accepted: bool


class CheckedToken(Struct, frozen=True):
    """A broker's token that passed the checks that need no mint. It has not been swapped yet."""

    offer: str
    mint: str
    token: str


class Desk(Protocol):
    """The wallet operations that a broker's request may use."""

    def transaction(self) -> AbstractContextManager[None]:
        """All calls in the block are stored together, or none is."""

    def is_allowed(self, origin: str) -> bool:
        """Whether the owner has allowed a site. A new site is noted for the inbox."""

    def is_trusted(self, origin: str, key: str) -> bool:
        """Whether a site has pinned this key, or none yet. A new key is noted for the inbox."""

    def profile_names(self) -> list[str]: ...

    def rate_card(self, origin: str, profile: str, only: list[str] | None) -> RateCard:
        """An unknown profile, and names that are not on sale, raise `ProtocolError`."""

    def current_card(self, terms: Offer) -> RateCard:
        """Today's card for what an offer's card named, or else for the whole profile."""

    def find_offer(self, offer_id: str) -> PublicOffer | None: ...

    def nonce_is_used(self, origin: str, nonce: str) -> bool: ...

    def count_unsold(self, origin: str) -> tuple[int, int]:
        """How many of a site's offers are undecided, and how many were never accepted."""

    def delete_lapsed(self, origin: str, most: int) -> int:
        """Forget at most `most` of a site's unsold offers that have lapsed, and say how many."""

    def add_offer(self, offer: SignedOffer, signed: str, only: list[str] | None) -> None:
        """Store an offer that has passed every check, and pin its key."""

    def apply_rules(self, offer_id: str) -> Status:
        """Let the owner's automatic rules answer a new offer."""

    def check_token(self, offer_id: str, token: str) -> CheckedToken | Status:
        """The status is returned if the same token has paid the offer already."""

    def swap_token(self, checked: CheckedToken) -> Status: ...

    def hand_over(self, offer_id: str) -> Sealed | None:
        """The sealed release, if the offer is paid."""
