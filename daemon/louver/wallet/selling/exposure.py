"""A view of the buyers' accounts: what each has been shown, edition by edition."""

from msgspec import Struct

from louver.vault import Vault
from louver.wallet.pricing.accounts import Known
from louver.wallet.selling import knowledge


class Exposure(Struct):
    origin: str | None
    """Null for all brokers together, as if they pooled what they bought."""
    profile: str
    edition: int
    sales: int
    shown: dict[str, float]
    """For each category that was opened, the largest share of it that a sale disclosed."""
    face_value: float
    """The highest face value of any of the sales."""
    inferred: Known


def show_all(vault: Vault, origin: str | None = None) -> list[Exposure]:
    return [
        Exposure(buyer or None, profile, number, one.sales, one.shown, one.face_value, one.inferred)
        for (buyer, profile), account in knowledge.accounts_of(vault, origin).items()
        for number, one in sorted(account.editions.items())
    ]
