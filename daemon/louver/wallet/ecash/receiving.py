"""Taking a token for an accepted offer. Paid means that a trusted mint has swapped it.

All that can be checked without spending the token is checked first, so a refusal takes nothing.
Every refusal is a `ProtocolError`.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct

from louver.errors import LouverError
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.ecash import keysets, mints, outputs, swaps
from louver.wallet.ecash.purse import Purse
from louver.wallet.selling import offers, trusted_mints
from louver_cashu import extra, tokens
from louver_cashu.errors import (
    BadInput,
    BadToken,
    MintBusy,
    MintRefused,
    MintUnavailable,
    WrongUnit,
)
from louver_cashu.mint import Mint
from louver_cashu.models import Proof, total
from louver_cashu.planning import Plan, Planner
from louver_cashu.swapping import BAD_INPUTS, Unsettled
from louver_cashu.transport import mint_url
from louver_protocol import ProtocolError


class Payment(Struct):
    """A token that has passed the checks that need no mint."""

    offer: str
    amount: int
    purse: Purse
    proofs: list[Proof]
    fingerprint: str


@contextmanager
def _as_refusals() -> Iterator[None]:
    """Turn the Cashu client's errors into those of the protocol."""
    try:
        yield
    except WrongUnit:
        raise ProtocolError("wrong_unit") from None
    except BadToken as error:
        raise ProtocolError("bad_token", error.message) from None
    except Unsettled:
        raise ProtocolError("payment_pending") from None
    except MintBusy as busy:
        raise ProtocolError("mint_unavailable", _wait(busy)) from None
    except (MintUnavailable, MintRefused):
        raise ProtocolError("mint_unavailable") from None


@_as_refusals()
def check(vault: Vault, offer_id: str, text: str) -> Payment | None:
    """The checks that need no mint. None means that the same token has paid already."""
    with vault.read() as db:
        offer = offers.load(db, offer_id)
        if not (offer.acceptance and (terms := offer.acceptance.cashu)):
            raise ProtocolError("not_awaiting_payment")
        extra.require()
        token = tokens.decode(text)
        fingerprint = token.fingerprint()
        if swaps.paid_with(db, offer.id, fingerprint):
            return None
        resumed = swaps.for_offer(db, offer.id)
        trusted = {mint.url for mint in trusted_mints.trusted(db)}
    if resumed and resumed.token == fingerprint:
        return Payment(offer.id, offer.terms.amount, resumed.purse, token.proofs, fingerprint)
    if offer.state != "accepted":
        raise ProtocolError("not_awaiting_payment")
    try:
        url = mint_url(token.mint)
    except BadInput:
        raise ProtocolError("unknown_mint") from None
    if url not in trusted.intersection(terms.mints):
        raise ProtocolError("unknown_mint")
    if token.unit is not None and token.unit.lower() != terms.unit:
        raise ProtocolError("wrong_unit")
    purse = Purse(url, offer.terms.currency)
    return Payment(offer.id, offer.terms.amount, purse, token.proofs, fingerprint)


@_as_refusals()
def collect(vault: Vault, payment: Payment) -> None:
    """Swap a checked token at its mint. If this returns, the token has paid the offer."""
    _settle_earlier(vault, payment)
    with offers.current(vault) as db:
        if not _is_due(db, payment):
            return
    mint = mints.connect(vault, payment.purse.mint)
    with outputs.reserve(vault, mint, payment.purse, _plan(vault, mint, payment)) as (db, exchange):
        if not _is_due(db, payment):  # Another request may have come while the mint was asked.
            return
        swap = swaps.begin(db, payment.purse, exchange, payment.offer, payment.fingerprint)
    reason = _settle(vault, swap)
    with vault.read() as db:
        if not swaps.paid_with(db, payment.offer, payment.fingerprint):
            raise reason if isinstance(reason, MintBusy) else ProtocolError(_refusal(reason))


def _settle(vault: Vault, swap: swaps.Swap) -> LouverError | None:
    try:
        return swaps.settle(vault, swap)
    except MintBusy as busy:
        raise ProtocolError("payment_pending", _wait(busy)) from None


def _settle_earlier(vault: Vault, payment: Payment) -> None:
    """Finish the offer's interrupted swap, if any. An offer has only one swap at a time."""
    with vault.read() as db:
        swap = swaps.for_offer(db, payment.offer)
    if swap:
        try:
            _settle(vault, swap)
        except LouverError as error:
            if swap.token != payment.fingerprint or error.code == "untrusted_mint":
                raise ProtocolError("payment_pending") from None
            raise


def _is_due(db: Database, payment: Payment) -> bool:
    """False if this token has paid already. Whatever else stands in its way is a refusal."""
    if swaps.paid_with(db, payment.offer, payment.fingerprint):
        return False
    if swaps.for_offer(db, payment.offer):
        raise ProtocolError("payment_pending")
    if offers.load(db, payment.offer).state != "accepted":
        raise ProtocolError("not_awaiting_payment")
    return True


def _plan(vault: Vault, mint: Mint, payment: Payment) -> Plan:
    """Check the token against the mint's current keysets."""
    listed = keysets.fetch(vault, mint)
    planner = Planner(mint, listed, payment.purse.unit, clock.now())
    inputs = planner.inputs_of(payment.proofs)
    if listed.worth(inputs) < payment.amount:
        detail = f"It holds {total(inputs)}, and the fee is {listed.fee(inputs)}."
        raise ProtocolError("payment_short", detail)
    return planner.receive(inputs)


def _wait(busy: MintBusy) -> str:
    """SPEC.md fixes these words, because a buyer's page reads the number."""
    return f"The mint is busy for {busy.wait}."


def _refusal(reason: LouverError | None) -> str:
    if isinstance(reason, MintRefused) and reason.number in BAD_INPUTS:
        return "bad_token"
    known = {"coins_spent": "token_spent", "paid_already": "not_awaiting_payment"}
    return known.get(reason.code if reason else "", "mint_unavailable")
