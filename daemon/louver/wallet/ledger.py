"""The ledger: what was really paid, and exactly what it bought."""

from typing import Literal

from msgspec import Struct

from louver.vault import Database, Vault
from louver.wallet import exposure, offers, quotes
from louver.wallet.money import DECIMALS
from louver.wallet.offers import Record
from louver.wallet.quotes import Quote

Method = Literal["manual", "cashu"]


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


def record_payment(db: Database, offer: Record, method: Method, received: int) -> None:
    """The one way that an offer becomes paid. From here on it counts as disclosed."""
    offers.advance(db, offer, "pay")
    listing = offer.accepted_sale.listing
    db.execute(
        "INSERT INTO ledger VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
        (
            offer.id,
            offer.origin,
            listing.profile,
            listing.edition,
            method,
            offer.terms.currency,
            received,
            offers.now(),
        ),
    )
    exposure.add(db, offer.origin, offer.accepted_sale)


def entries(
    vault: Vault, *, origin: str | None = None, before: int | None = None, limit: int = 20
) -> list[Entry]:
    """The latest sales first. `before` is an entry's number, to page back from."""
    with vault.read() as db:
        rows = db.execute(
            "SELECT offer, number, paid_at, method, received FROM ledger"  # noqa: S608
            " WHERE number < coalesce(?1, 1 << 62)"
            + (" AND origin = ?2" if origin else "")
            + " ORDER BY number DESC LIMIT ?3",
            (before, origin, limit),
        ).fetchall()
        paid = [(offers.load(db, offer_id), payment) for offer_id, *payment in rows]
    return [_entry(offer, *payment) for offer, payment in paid]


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
