"""What the ledger adds up to. Currencies are never added together."""

from typing import Literal

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.vault import Vault
from louver.wallet.selling import ledger

Period = Literal["day", "month", "year", "all"]

_FORMATS: dict[Period, str] = {"day": "%Y-%m-%d", "month": "%Y-%m", "year": "%Y", "all": "all"}


class Earned(Struct):
    period: str
    """Such as "2026-12", on the owner's clock, or "all"."""
    origin: str
    sales: int
    received: int
    """After any fees."""
    currency: str
    decimals: int


def add_up(vault: Vault, period: Period) -> list[Earned]:
    """By period and broker, the latest period first."""
    with vault.read() as db:
        rows = ledger.sums(db, _FORMATS[period])
    return [
        Earned(label, origin, sales, received, currency, DECIMALS[currency])
        for label, origin, sales, received, currency in rows
    ]
