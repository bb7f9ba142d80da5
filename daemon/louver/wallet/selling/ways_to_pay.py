"""Whether an offer can really be paid. An owner should know that before accepting."""

from typing import Literal

from louver.vault import Database
from louver.wallet import clock
from louver.wallet.selling import cards
from louver.wallet.selling.offers import Record
from louver_protocol import Acceptance

Way = Literal["cashu", "manual"]


def usable(db: Database, offer: Record) -> list[Way]:
    """The ways that both sides can use. A payment outside the wallet needs instructions."""
    due, pays = _due(db, offer), offer.terms.pays
    ways: list[Way] = []
    if due.cashu and (pays is None or len(untrusted_mints(db, offer)) < len(pays.mints)):
        ways.append("cashu")
    if due.manual and due.manual.instructions.strip() and (pays is None or pays.manual):
        ways.append("manual")
    return ways


def untrusted_mints(db: Database, offer: Record) -> list[str]:
    """The mints that the broker pays through, and that the wallet would not take money from."""
    due, pays = _due(db, offer), offer.terms.pays
    trusted = due.cashu.mints if due.cashu else []
    return [url for url in pays.mints if url.rstrip("/") not in trusted] if pays else []


def _due(db: Database, offer: Record) -> Acceptance:
    return offer.acceptance or cards.acceptance(db, offer.id, offer.terms, clock.now())
