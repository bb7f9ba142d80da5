"""Whether an offer can really be paid. An owner should know that before accepting."""

from contextlib import suppress
from typing import Literal

from louver.vault import Database
from louver.wallet import clock
from louver.wallet.selling import cards, outside_payment, trusted_mints
from louver.wallet.selling.offers import Record
from louver_cashu.errors import BadInput
from louver_cashu.transport import mint_url

Way = Literal["cashu", "manual"]


def compare(db: Database, offer: Record) -> tuple[list[Way], list[str]]:
    """The ways that both sides can use, and the broker's mints that the wallet does not take.

    A payment outside the wallet needs instructions. A broker that says nothing can use any way.
    """
    due, pays = offer.acceptance or cards.acceptance(db, offer, clock.now()), offer.terms.pays
    ours, theirs = due.cashu.mints if due.cashu else [], _usable(pays.mints if pays else [])
    ways: list[Way] = []
    if ours and (pays is None or set(ours) & set(theirs)):
        ways.append("cashu")
    if due.manual and due.manual.instructions.strip() and (pays is None or pays.manual):
        ways.append("manual")
    return ways, [url for url in theirs if url not in ours]


def has_any(db: Database, currency: str) -> bool:
    """Whether a broker that can use any way could pay."""
    manual = outside_payment.manual_payment(db)
    instructions = manual.instructions.strip() if manual.enabled else ""
    return bool(instructions or trusted_mints.accepting(db, currency))


def _usable(addresses: list[str]) -> list[str]:
    """In normal form, and without the addresses that the wallet could never use."""
    urls = []
    for address in addresses:
        with suppress(BadInput):
            urls.append(mint_url(address))
    return list(dict.fromkeys(urls))
