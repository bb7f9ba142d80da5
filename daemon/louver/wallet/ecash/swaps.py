"""Swapping coins at a mint so that no crash, retry or second process can lose them.

A swap is stored before it is sent. It is deleted either in the transaction that stores the new
coins, or when no attempt can succeed any more. `sent` is the time of the last attempt that has got
no answer, or else of storing. No transaction is open while the mint is asked.
"""

import msgspec
from msgspec import Struct

from louver.errors import Conflict, LouverError
from louver.steps import Do
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.columns import to_json
from louver.wallet.ecash import keysets, mints
from louver.wallet.ecash.purse import Purse
from louver.wallet.selling import ledger, offers
from louver_cashu import swapping
from louver_cashu.errors import MintRefused
from louver_cashu.limits import IN_FLIGHT_SECONDS
from louver_cashu.models import Exchange, Proof, total
from louver_cashu.swapping import OUTPUTS_IN_USE, Failed, Unsettled


class Swap(Struct):
    id: int
    purse: Purse
    offer: str | None
    token: str | None
    exchange: Exchange


def begin(
    db: Database,
    purse: Purse,
    exchange: Exchange,
    offer: str | None = None,
    token: str | None = None,
) -> Swap:
    row = db.execute(
        "INSERT INTO swaps VALUES (NULL, ?, ?, ?, ?, ?, 0, ?)",
        (purse.mint, purse.currency, offer, token, to_json(exchange), clock.now()),
    )
    return _select(db, "WHERE id = ?", row.lastrowid)[0]


def unfinished(db: Database) -> list[Swap]:
    return _select(db, "")


def for_offer(db: Database, offer_id: str) -> Swap | None:
    """An offer has at most one unfinished swap."""
    return next(iter(_select(db, "WHERE offer = ?", offer_id)), None)


def paid_with(db: Database, offer_id: str, fingerprint: str) -> bool:
    """Whether this exact token has paid the offer."""
    receipt = db.execute(
        "SELECT 1 FROM receipts WHERE offer = ? AND token = ?", (offer_id, fingerprint)
    )
    return receipt.fetchone() is not None


def _select(db: Database, condition: str, *parameters: object) -> list[Swap]:
    rows = db.execute(
        "SELECT id, mint, currency, offer, token, exchange FROM swaps " + condition,  # noqa: S608
        parameters,
    )
    return [
        Swap(number, Purse(mint, currency), offer, token, _decode(exchange))
        for number, mint, currency, offer, token, exchange in rows
    ]


def settle(vault: Vault, swap: Swap) -> LouverError | None:
    """Finish a swap. If it failed and nothing was swapped, return the reason.

    If this raises, the swap is still stored. If another caller ends it first, None is returned,
    so read the result from the vault.
    """
    mint = mints.connect(vault, swap.purse.mint)
    with vault.transaction() as db:
        row = db.execute("SELECT attempts, sent FROM swaps WHERE id = ?", (swap.id,)).fetchone()
        if row is None:
            return None
        attempt, sent = row
        # If the owner has confirmed another payment, do not send it, but keep any coins it made.
        if wanted := swap.offer is None or not offers.load(db, swap.offer).is_paid:
            attempt += 1
            db.execute(
                "UPDATE swaps SET attempts = ?, sent = ? WHERE id = ?",
                (attempt, clock.now(), swap.id),
            )
    overdue = clock.now() > sent + IN_FLIGHT_SECONDS
    try:
        if wanted:
            outcome = swapping.send(mint, swap.exchange, first=attempt == 1, overdue=overdue)
        else:
            outcome = swapping.look_up(mint, swap.exchange, overdue=overdue or attempt == 0)
    except Unsettled:
        # This attempt was answered, so it does not make the wait for a lost one longer.
        with vault.transaction() as db:
            db.execute(
                "UPDATE swaps SET sent = ? WHERE id = ? AND attempts = ?", (sent, swap.id, attempt)
            )
        raise
    if not isinstance(outcome, Failed):
        _store_coins(vault, swap, outcome)
        return None
    _give_up(vault, swap, attempt, outcome)
    if "SPENT" in outcome.states:
        return spent_coins()
    paid = Conflict("paid_already", "The offer was paid in another way.", "Nothing is due.")
    return outcome.refusal or paid


def spent_coins() -> Conflict:
    return Conflict(
        "coins_spent",
        "Some of the coins had been spent already, perhaps by another copy of this wallet.",
        Do.check_coins(),
    )


def _store_coins(vault: Vault, swap: Swap, proofs: list[Proof]) -> None:
    with vault.transaction() as db:
        if not db.execute("DELETE FROM swaps WHERE id = ?", (swap.id,)).rowcount:
            return
        swap.purse.put(db, proofs)
        keysets.use_up(db, swap.purse.mint, swap.exchange)
        if swap.offer:
            db.execute("INSERT INTO receipts VALUES (?, ?)", (swap.offer, swap.token))
            if not (offer := offers.load(db, swap.offer)).is_paid:
                ledger.record_payment(db, offer, "cashu", total(proofs))


def _give_up(vault: Vault, swap: Swap, attempt: int, failed: Failed) -> None:
    with vault.transaction() as db:
        row = db.execute("SELECT attempts FROM swaps WHERE id = ?", (swap.id,)).fetchone()
        if row is None:
            return
        if row[0] != attempt and "SPENT" not in failed.states:
            raise Unsettled(swap.purse.mint)  # A later attempt is still running.
        db.execute("DELETE FROM swaps WHERE id = ?", (swap.id,))
        if swap.offer is None:
            swap.purse.put_back(db, swap.exchange.inputs, failed.states)
        if isinstance(failed.refusal, MintRefused) and failed.refusal.number in OUTPUTS_IN_USE:
            keysets.use_up(db, swap.purse.mint, swap.exchange)


def _decode(exchange: str) -> Exchange:
    return msgspec.json.decode(exchange, type=Exchange)
