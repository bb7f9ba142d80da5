"""What the ledger adds up to. Currencies are never added together."""

from typing import Literal

from msgspec import Struct

from louver.vault import Vault
from louver.wallet.money import DECIMALS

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
        rows = db.execute(
            "SELECT strftime(?, paid_at, 'unixepoch', 'localtime'), origin, count(*),"
            " sum(received), currency FROM ledger GROUP BY 1, 2, 5 ORDER BY 1 DESC, 2, 5",
            (_FORMATS[period],),
        ).fetchall()
    return [
        Earned(label, origin, sales, received, currency, DECIMALS[currency])
        for label, origin, sales, received, currency in rows
    ]
