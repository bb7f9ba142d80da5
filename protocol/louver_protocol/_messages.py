"""The messages of a sale, in the order in which they are sent.

Times are Unix seconds, money is whole minor units (cents, satoshis), and a key is its raw 32 bytes
in unpadded base64url. As usual with msgspec, the constraints on a field apply when it is decoded.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from louver_protocol import _limits as limits


def _matching(pattern: str) -> Meta:
    # Python's `$` also matches before a final newline, and JavaScript has no `\Z`.
    return Meta(pattern=rf"^{pattern}$(?!\n)")


Id = Annotated[str, _matching("[0-9a-f]{32}")]
# The last character holds two spare bits. They must be zero, so that a key has one spelling.
Key = Annotated[str, _matching("[A-Za-z0-9_-]{42}[AEIMQUYcgkosw048]")]
Nonce = Annotated[str, _matching("[A-Za-z0-9_-]{16,64}")]
Currency = Annotated[str, _matching("[A-Z]{3}")]
Origin = Annotated[str, Meta(min_length=1, max_length=limits.MAX_ORIGIN_LENGTH)]
Name = Annotated[str, Meta(min_length=1, max_length=limits.MAX_NAME_LENGTH)]
Label = Annotated[str, Meta(min_length=1, max_length=limits.MAX_LABEL_LENGTH)]
Categories = Annotated[list[Label], Meta(min_length=1, max_length=limits.MAX_CATEGORIES)]
Price = Annotated[int, Meta(ge=0, le=limits.MAX_INTEGER)]
Amount = Annotated[int, Meta(ge=1, le=limits.MAX_INTEGER)]
Time = Annotated[int, Meta(ge=0, le=limits.MAX_INTEGER)]
Share = Annotated[int, Meta(ge=0, le=limits.PARTS)]
Precision = Annotated[int, Meta(ge=1, le=limits.PARTS)]
# Plain ASCII, so that the owner who is asked to trust a mint can read its address.
MintUrl = Annotated[str, Meta(max_length=limits.MAX_MINT_URL_LENGTH), _matching("https?://[!-~]+")]

State = Literal["offered", "accepted", "paid", "released", "declined", "expired"]


class Message(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """A JSON object that is sent on its own, and so includes its version."""

    # `omit_defaults` drops a plain default, but keeps what a factory made.
    version: Literal[1] = field(default_factory=lambda: limits.VERSION)


class RateCard(Message, frozen=True, kw_only=True):
    """What a wallet has for sale to the broker at `origin`.

    An offer quotes `id`, which is opaque. `full_price` buys all that the owner will disclose.
    `payment` lists the ways to pay, "manual" and "cashu"; a broker skips any that it does not know.
    `wallet_key` is the Ed25519 key that signs releases to this broker and to no other. `rates`,
    the price of each category, is there only if the owner chose to publish it.

    A card for a named sale has the names that were asked for in `only`. `stand_ins` are the
    categories that are not for sale: their numbers say nothing about the owner. `source` is
    "imported" or "by_hand". `precision` is the step to which shares are rounded, in parts per
    million. `optional_terms` are the optional fields that an offer on this card may have.
    """

    id: Id
    origin: Origin
    profile: Label
    categories: Categories
    currency: Currency
    full_price: Price
    payment: list[Label]
    wallet_key: Key
    rates: dict[Label, Price] | None = None
    only: Categories | None = None
    stand_ins: list[Label] | None = None
    source: Label | None = None
    precision: Precision | None = None
    optional_terms: list[Label] | None = None


class Pays(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """How a broker can pay: outside the wallet if `manual`, and in ecash from any of `mints`."""

    manual: bool = False
    mints: Annotated[list[MintUrl], Meta(max_length=limits.MAX_OFFERED_MINTS)] = []


class Offer(Message, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A broker's bid on the rate card whose id is `card`. It travels as a compact JWS.

    `name` is what the broker calls itself; only `origin` is checked. `purpose` and `retention_days`
    are its promises, which a wallet shows and cannot enforce. The offer is invalid from the time
    `expires`. `nonce` is never used twice. The release is sealed to the X25519 `encryption_key`.
    `pays` may be given only if the card lists it in `optional_terms`.
    Any other field is refused, because it would be a term that the owner never sees.
    """

    origin: Origin
    name: Name
    card: Id
    profile: Label
    amount: Amount
    currency: Currency
    purpose: Annotated[str, Meta(min_length=1, max_length=limits.MAX_PURPOSE_LENGTH)]
    retention_days: Annotated[int, Meta(ge=0, le=limits.MAX_RETENTION_DAYS)]
    expires: Time
    nonce: Nonce
    encryption_key: Key
    pays: Pays | None = None


class ManualTerms(Struct, frozen=True, kw_only=True):
    """How to pay outside the wallet, quoting `reference`. The owner confirms that it arrived."""

    instructions: Annotated[str, Meta(max_length=limits.MAX_INSTRUCTIONS_LENGTH)]
    reference: Annotated[str, Meta(min_length=1, max_length=limits.MAX_REFERENCE_LENGTH)]


class CashuTerms(Struct, frozen=True, kw_only=True):
    """How to pay in ecash: one token in `unit`, from one of the `mints` that the owner trusts."""

    unit: Label
    mints: Annotated[list[str], Meta(min_length=1)]


class Acceptance(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The owner has accepted: pay `amount` before `pay_by`, in any one of the ways given."""

    amount: Amount
    currency: Currency
    pay_by: Time
    manual: ManualTerms | None = None
    cashu: CashuTerms | None = None


class Accepted(Message, frozen=True, kw_only=True):
    """What a wallet signs when its owner accepts the offer with the id `offer` from `origin`."""

    offer: Id
    origin: Origin
    acceptance: Acceptance


class Status(Message, frozen=True, kw_only=True):
    """The state of the offer with the id `offer`.

    A sale goes offered, accepted, paid, released, unless it ends as declined or expired.
    `acceptance` says how to pay. `counter` is an amount that the owner asks for instead, in the
    offer's currency; a broker that agrees signs a new offer. `signed_acceptance` is a compact JWS
    of the same acceptance, by the card's `wallet_key`. An offer is `stale` if the card has changed
    before the owner decided: it cannot be accepted then.
    """

    offer: Id
    state: State
    acceptance: Acceptance | None = None
    counter: Amount | None = None
    signed_acceptance: str | None = None
    stale: bool = False


class Payment(Message, frozen=True, kw_only=True):
    """Ecash for the offer with the id `offer`: a Cashu token, which anyone who has it can spend."""

    offer: Id
    token: Annotated[str, Meta(min_length=1, max_length=limits.MAX_TOKEN_LENGTH)]

    def __repr__(self) -> str:
        return f"<Payment for offer {self.offer}>"


class Release(Message, frozen=True, kw_only=True):
    """What the offer with the id `offer` bought, readable only by its broker.

    `sealed` is, in unpadded base64url, the 32-byte HPKE encapsulated key and then the ciphertext
    of a compact JWS. The payload of that JWS is an `ApparentProfile`.
    """

    offer: Id
    sealed: Annotated[str, Meta(max_length=limits.MAX_SEALED_LENGTH), _matching("[A-Za-z0-9_-]+")]


class ApparentProfile(Message, frozen=True, kw_only=True):
    """All that a broker learns: a share for each of `categories`, in the rate card's order.

    The shares in `apparent` are parts per million, and sum to exactly 1,000,000. Those of
    `stand_ins` say nothing about the owner. `amount` and `currency` are what the offer paid, and
    `accepted_at` is when these numbers were fixed. If `empty`, the owner had nothing to count, and
    every share is a stand-in.
    """

    offer: Id
    origin: Origin
    profile: Label
    categories: Categories
    apparent: list[Share]
    stand_ins: list[Label] | None = None
    amount: Amount | None = None
    currency: Currency | None = None
    accepted_at: Time | None = None
    empty: bool = False

    def shares(self) -> dict[str, float]:
        """Each category's share of what was on sale, from 0 to 1. Stand-ins are left out."""
        left_out = set(self.categories if self.empty else self.stand_ins or ())
        pairs = zip(self.categories, self.apparent, strict=True)
        sold = {name: parts for name, parts in pairs if name not in left_out}
        total = sum(sold.values()) or 1
        return {name: parts / total for name, parts in sold.items()}

    def __post_init__(self) -> None:
        if len(self.apparent) != len(self.categories):
            raise ValueError("`apparent` must have one share for each category")
        if sum(self.apparent) != limits.PARTS:
            raise ValueError(f"`apparent` must sum to {limits.PARTS:,}")
