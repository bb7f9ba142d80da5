"""The ledger: what was really paid, and exactly what it bought."""

from typing import Literal, NamedTuple

from msgspec import Struct

from louver.currencies import DECIMALS
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.pricing import quotes
from louver.wallet.pricing.shapes import Quote
from louver.wallet.selling import offers
from louver.wallet.selling.offers import Record

Method = Literal["manual", "cashu"]
Period = Literal["day", "month", "year", "all"]
_FORMATS: dict[Period, str] = {"day": "%Y-%m-%d", "month": "%Y-%m", "year": "%Y", "all": "all"}


class Payment(NamedTuple):
    offer: Record
    number: int
    paid_at: int
    method: Method
    received: int


class Entry(Struct):
    number: int
    offer: str
    origin: str
    name: str
    purpose: str
    retention_days: int
    paid_at: int
    method: Method
    amount: int
    received: int
    """What the owner really got, after any fees."""
    currency: str
    decimals: int
    collected: bool
    """Whether the broker has fetched its release."""
    quote: Quote


class Earned(Struct):
    period: str
    """Such as "2026-12", on the owner's clock, or "all"."""
    origin: str
    sales: int
    received: int
    """After any fees."""
    currency: str
    decimals: int


def record_payment(db: Database, offer: Record, method: Method, received: int) -> None:
    """The one way that an offer becomes paid. From here on it counts as disclosed."""
    offers.advance(db, offer, "pay")
    sold, currency, now = offer.accepted_sale.problem, offer.terms.currency, clock.now()
    db.execute(
        "INSERT INTO ledger VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        (offer.id, offer.origin, sold.profile, sold.edition, method, currency, received, now),
    )


def correct_amount(db: Database, offer: Record, received: int) -> None:
    """Only for a payment outside the wallet. What a mint has swapped is certain."""
    db.execute(
        "UPDATE ledger SET received = ? WHERE offer = ? AND method = 'manual'", (received, offer.id)
    )


def payments(
    db: Database, origin: str | None = None, before: int | None = None, limit: int = -1
) -> list[Payment]:
    """The latest first."""
    condition = "number < coalesce(?1, 1 << 62)" + (" AND origin = ?2" if origin else "")
    return _select(db, f"{condition} ORDER BY number DESC LIMIT ?3", before, origin, limit)


def payments_after(vault: Vault, number: int, limit: int) -> list[Payment]:
    """Those that follow entry `number`, the earliest first."""
    with vault.read() as db:
        return _select(db, "number > ? ORDER BY number LIMIT ?", number, limit)


def add_up(vault: Vault, period: Period) -> list[Earned]:
    """By period and broker, the latest period first. Currencies are never added together."""
    with vault.read() as db:
        rows = db.execute(
            "SELECT strftime(?, paid_at, 'unixepoch', 'localtime'), origin, count(*),"
            " sum(received), currency FROM ledger GROUP BY 1, 2, 5 ORDER BY 1 DESC, 2, 5",
            (_FORMATS[period],),
        )
        return [
            Earned(label, origin, sales, received, currency, DECIMALS[currency])
            for label, origin, sales, received, currency in rows
        ]


def entries(
    vault: Vault, *, origin: str | None = None, before: int | None = None, limit: int = 20
) -> list[Entry]:
    """The latest sales first. `before` is an entry's number, to page back from."""
    with vault.read() as db:
        paid = payments(db, origin, before, limit)
    return [_entry(*payment) for payment in paid]


def _select(db: Database, condition: str, *parameters: object) -> list[Payment]:
    query = f"SELECT offer, number, paid_at, method, received FROM ledger WHERE {condition}"  # noqa: S608
    rows = db.execute(query, parameters).fetchall()
    return [Payment(offers.load(db, offer_id), *payment) for offer_id, *payment in rows]


def _entry(offer: Record, number: int, paid_at: int, method: Method, received: int) -> Entry:
    terms = offer.terms
    return Entry(
        number=number,
        offer=offer.id,
        origin=offer.origin,
        name=terms.name,
        purpose=terms.purpose,
        retention_days=terms.retention_days,
        paid_at=paid_at,
        method=method,
        amount=terms.amount,
        received=received,
        currency=terms.currency,
        decimals=DECIMALS[terms.currency],
        collected=offer.state == "released",
        quote=quotes.describe(offer.accepted_sale),
    )
