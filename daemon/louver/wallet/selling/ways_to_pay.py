"""Whether an offer can really be paid. An owner should know that before accepting."""

from contextlib import suppress
from typing import Literal

from louver.vault import Database
from louver.wallet import clock
from louver.wallet.selling import cards
from louver.wallet.selling.offers import Record
from louver_cashu.errors import BadInput
from louver_cashu.transport import mint_url
from louver_protocol import Acceptance

Way = Literal["cashu", "manual"]


def usable(db: Database, offer: Record) -> list[Way]:
    """The ways that both sides can use. A payment outside the wallet needs instructions."""
    due, pays = _due(db, offer), offer.terms.pays
    ways: list[Way] = []
    if due.cashu and (pays is None or set(_brokers_mints(offer)) & set(due.cashu.mints)):
        ways.append("cashu")
    if due.manual and due.manual.instructions.strip() and (pays is None or pays.manual):
        ways.append("manual")
    return ways


def untrusted_mints(db: Database, offer: Record) -> list[str]:
    """The mints that the broker pays through, and that the wallet would not take money from."""
    due = _due(db, offer)
    trusted = due.cashu.mints if due.cashu else []
    return [url for url in _brokers_mints(offer) if url not in trusted]


def _brokers_mints(offer: Record) -> list[str]:
    """In normal form, and without the addresses that the wallet could never use."""
    urls = []
    for address in offer.terms.pays.mints if offer.terms.pays else []:
        with suppress(BadInput):
            urls.append(mint_url(address))
    return list(dict.fromkeys(urls))


def _due(db: Database, offer: Record) -> Acceptance:
    return offer.acceptance or cards.acceptance(db, offer.id, offer.terms, clock.now())
