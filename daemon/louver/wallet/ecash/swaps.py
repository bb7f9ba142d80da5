"""Swapping coins at a mint so that no crash, retry or second process can lose them.

A swap is stored before it is sent. Sending it again is safe, because a mint spends its inputs
once, and signs the same outputs whichever attempt succeeds. The stored swap is deleted either in
the transaction that stores the new coins, or when no attempt can succeed any more.
No transaction is open while the mint is asked.
"""

import time

import msgspec
from msgspec import Struct

from louver.errors import Conflict, LouverError
from louver.vault import Database, Vault
from louver.wallet import clock
from louver.wallet.columns import to_json
from louver.wallet.ecash import mints
from louver.wallet.ecash.purse import Purse
from louver.wallet.selling import ledger, offers
from louver_protocol.cashu.errors import MintRefused, MintUnavailable
from louver_protocol.cashu.limits import IN_FLIGHT_SECONDS
from louver_protocol.cashu.mint import Mint, ProofState
from louver_protocol.cashu.models import Exchange, Proof, total

# Temporary errors: a retry may succeed. They have no code, or mean "pending".
_TEMPORARY = frozenset({0, 11002, 11004})
# Coins are pending briefly during any swap, and for a long time only during a Lightning payment.
_RETRY_SECONDS = (0.1, 0.2, 0.4, 0.8)


class Swap(Struct):
    id: int
    purse: Purse
    offer: str | None
    token: str | None
    exchange: Exchange
    sent: int


class Unsettled(MintUnavailable):
    def __init__(self, url: str) -> None:
        super().__init__(url, "has not yet settled a swap")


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
        "SELECT id, mint, currency, offer, token, exchange, sent FROM swaps " + condition,  # noqa: S608
        parameters,
    )
    return [
        Swap(number, Purse(mint, currency), offer, token, _decode(exchange), sent)
        for number, mint, currency, offer, token, exchange, sent in rows
    ]


def settle(vault: Vault, swap: Swap) -> LouverError | MintRefused | None:
    """Finish a swap. If it failed and nothing was swapped, return the reason.

    If this raises, the swap is still stored. If another caller ends it first, None is returned,
    so read the result from the vault.
    """
    mint = mints.connect(vault, swap.purse.mint)
    with vault.transaction() as db:
        wanted = swap.offer is None or not offers.load(db, swap.offer).is_paid
        row = db.execute(
            "UPDATE swaps SET attempts = attempts + ?1, sent = iif(?1, ?2, sent) WHERE id = ?3"
            " RETURNING attempts, sent",
            (wanted, clock.now(), swap.id),
        ).fetchall()
    if not row:
        return None
    attempt, sent = row[0]
    only_attempt = wanted and attempt == 1
    reason: LouverError | MintRefused
    if wanted:
        try:
            _store_coins(vault, swap, mint.swap(swap.exchange))
            return None
        except MintRefused as refusal:
            reason, is_final = refusal, only_attempt or refusal.number not in _TEMPORARY
    else:
        # The owner has confirmed another payment. Do not send the swap; keep any coins it made.
        reason = Conflict("paid_already", "The offer was paid in another way.", "Nothing is due.")
        is_final = attempt == 0 or clock.now() > sent + IN_FLIGHT_SECONDS

    # The order matters: if the inputs are spent, and after that our outputs are still unsigned,
    # then someone else spent the inputs.
    states = _states_after_waiting(mint, swap.exchange.inputs)
    if restored := mint.restore(swap.exchange):
        if total(restored) != total(swap.exchange.outputs):
            raise MintUnavailable(mint.url, "restored only a part of a swap")
        _store_coins(vault, swap, restored)
        return None
    if "SPENT" in states:
        reason = spent_coins()
    elif not is_final or ("PENDING" in states and not only_attempt):
        raise Unsettled(mint.url)
    _give_up(vault, swap, attempt, states)
    return reason


def spent_coins() -> Conflict:
    return Conflict(
        "coins_spent",
        "Some of the coins had been spent already, perhaps by another copy of this wallet.",
        "Run `louver ecash recover --check` to correct the balance, and try again.",
    )


def _store_coins(vault: Vault, swap: Swap, proofs: list[Proof]) -> None:
    with vault.transaction() as db:
        if not db.execute("DELETE FROM swaps WHERE id = ?", (swap.id,)).rowcount:
            return
        swap.purse.put(db, proofs)
        if swap.offer:
            db.execute("INSERT INTO receipts VALUES (?, ?)", (swap.offer, swap.token))
            if not (offer := offers.load(db, swap.offer)).is_paid:
                ledger.record_payment(db, offer, "cashu", total(proofs))


def _give_up(vault: Vault, swap: Swap, attempt: int, states: list[ProofState]) -> None:
    with vault.transaction() as db:
        row = db.execute("SELECT attempts FROM swaps WHERE id = ?", (swap.id,)).fetchone()
        if row is None:
            return
        if row[0] != attempt and "SPENT" not in states:
            raise Unsettled(swap.purse.mint)  # A later attempt is still running.
        db.execute("DELETE FROM swaps WHERE id = ?", (swap.id,))
        if swap.offer is None:
            swap.purse.put_back(db, swap.exchange.inputs, states)


def _states_after_waiting(mint: Mint, proofs: list[Proof]) -> list[ProofState]:
    states = mint.states(proofs)
    for seconds in _RETRY_SECONDS:
        if "PENDING" not in states:
            break
        time.sleep(seconds)
        states = mint.states(proofs)
    return states


def _decode(exchange: str) -> Exchange:
    return msgspec.json.decode(exchange, type=Exchange)
