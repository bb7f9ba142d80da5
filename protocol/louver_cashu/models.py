"""Cashu's data (NUT-00, 02 and 12). Fields are renamed to the specification's letters in JSON."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from msgspec import Meta, Struct, field, json

from louver_cashu import limits

Amount = Annotated[int, Meta(ge=1, le=limits.MAX_AMOUNT)]
Point = Annotated[str, Meta(pattern=r"^0[23][0-9a-f]{64}\Z")]
Scalar = Annotated[str, Meta(pattern=r"^[0-9a-f]{64}\Z")]
# Eight bytes in version 00 or when a token shortens it, and 33 in version 01.
KeysetId = Annotated[str, Meta(pattern=r"^(00[0-9a-f]{14}|01[0-9a-f]{14}|01[0-9a-f]{64})\Z")]
ProofState = Literal["UNSPENT", "PENDING", "SPENT"]

NEVER = 32_503_680_000  # The year 3000. Some systems cannot show a later date.


class Dleq(Struct, frozen=True, omit_defaults=True):
    """Evidence that a signature was made with the mint's published key.

    With the blinding factor `r`, whoever holds the proof can check it too.
    """

    e: Scalar
    s: Scalar
    r: Scalar | None = None


class Proof(Struct, frozen=True, omit_defaults=True):
    """A coin: a secret that the mint has signed. Whoever knows it can spend it."""

    amount: Amount
    keyset: KeysetId = field(name="id")
    secret: Annotated[str, Meta(min_length=1, max_length=limits.MAX_SECRET_LENGTH)]
    signature: Point = field(name="C")
    dleq: Dleq | None = None

    def __repr__(self) -> str:
        return f"<proof of {self.amount}>"


class Output(Struct, frozen=True):
    """A coin not yet signed. The mint sees `blinded`, never together with `secret` or `factor`."""

    amount: int
    secret: str
    factor: str
    blinded: str
    counter: int | None = None
    """From which it was derived (NUT-13). Outputs that vault format 1 stored are random."""

    def __repr__(self) -> str:
        return f"<output of {self.amount}>"


class BlindSignature(Struct, frozen=True):
    amount: Amount
    keyset: str = field(name="id")
    signature: Point = field(name="C_")
    dleq: Dleq | None = None


class Keyset(Struct, frozen=True):
    """One generation of a mint's keys for one unit. Only an active one signs."""

    id: str
    unit: str
    active: bool
    input_fee_ppk: Annotated[int, Meta(ge=0, le=limits.MAX_FEE_PPK)] | None = None
    final_expiry: int | None = None

    @property
    def end(self) -> int:
        """The time from which the mint may refuse its coins, or `NEVER`."""
        return max(0, min(self.final_expiry or NEVER, NEVER))


class Keys(Struct, frozen=True):
    """A keyset's public key for each amount."""

    id: str
    by_amount: dict[Annotated[int, Meta(ge=1)], Point] = field(name="keys")


class Exchange(Struct, frozen=True):
    """Coins to give to a mint, and all that is needed to unblind what it signs in return."""

    inputs: list[Proof]
    outputs: list[Output]
    keys: Keys

    @classmethod
    def from_json(cls, text: str) -> Self:
        return json.decode(text, type=cls)


def total(coins: Iterable[Proof | Output]) -> int:
    return sum(coin.amount for coin in coins)
