"""The study's coins, and swapping them so that no kill can lose any.

A swap is stored, with its cost in the books, before it is sent. It is deleted in the transaction
that records how it ended. Callers hold the purse's lock, so only one of them sends at a time.
"""

from typing import Literal

import msgspec
from msgspec import Struct

from louver_cashu import coins, swapping
from louver_cashu.limits import IN_FLIGHT_SECONDS
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Proof, total
from louver_study import clock
from louver_study.store import books, payments
from louver_study.store.folder import Database, Study


class Swap(Struct, kw_only=True):
    purpose: Literal["fund", "pay", "reclaim", "renew"]
    exchange: Exchange
    cost: int = 0
    """What it took from the budget when it was stored."""
    payment: int = 0
    token_amount: int = 0
    fingerprint: str = ""
    """Of the token that funds the study."""
    attempts: int = 0
    sent: int = 0
    """The time of the last attempt that got no answer."""


def held(db: Database) -> list[Proof]:
    return [msgspec.json.decode(p, type=Proof) for (p,) in db.execute("SELECT proof FROM coins")]


def take(db: Database, proofs: list[Proof]) -> None:
    db.executemany("DELETE FROM coins WHERE secret = ?", [(proof.secret,) for proof in proofs])


def unfinished(db: Database) -> dict[int, Swap]:
    rows = db.execute("SELECT * FROM swaps ORDER BY number")
    return {number: msgspec.json.decode(swap, type=Swap) for number, swap in rows}


def begin(study: Study, db: Database, swap: Swap) -> int:
    if swap.purpose == "reclaim":
        payments.move(db, swap.payment, "reclaiming")
    else:
        books.spend(db, swap.cost, study.config.budget)
        take(db, swap.exchange.inputs)
    if swap.purpose == "pay":
        payments.move(db, swap.payment, "swapping")
    swap.sent = clock.now()
    return _save(db, None, swap)


def settle(study: Study, mint: Mint, number: int) -> swapping.Failed | None:
    """Send a swap, and record how it ended. If this raises, the swap is still stored."""
    with study.transaction() as db:
        swap = unfinished(db)[number]
        unanswered, swap.sent, swap.attempts = swap.sent, clock.now(), swap.attempts + 1
        _save(db, number, swap)
    overdue = clock.now() > unanswered + IN_FLIGHT_SECONDS
    try:
        outcome = swapping.send(mint, swap.exchange, first=swap.attempts == 1, overdue=overdue)
    except swapping.Unsettled:
        swap.sent = unanswered
        with study.transaction() as db:
            _save(db, number, swap)
        raise
    with study.transaction() as db:
        db.execute("DELETE FROM swaps WHERE number = ?", (number,))
        if isinstance(outcome, swapping.Failed):
            _undo(db, swap, outcome)
            return outcome
        _finish(db, swap, outcome)
    return None


def _finish(db: Database, swap: Swap, new: list[Proof]) -> None:
    _put(db, new)
    if swap.purpose == "pay":
        token = coins.exactly(new, swap.token_amount)
        assert token, "the outputs were planned to include it"  # noqa: S101
        take(db, token)
        payments.issue(db, swap.payment, token)
    elif swap.purpose == "fund":
        books.add(db, "funded", total(swap.exchange.inputs))
        books.mark(db, "funding", swap.fingerprint)
    elif swap.purpose == "reclaim":
        books.add(db, "spent", -total(new))
        whole = len(swap.exchange.inputs) == len(payments.load(db, swap.payment).proofs)
        payments.move(db, swap.payment, "returned" if whole else "taken")


def _undo(db: Database, swap: Swap, failed: swapping.Failed) -> None:
    books.add(db, "spent", -swap.cost)
    if swap.purpose in ("pay", "renew"):
        inputs = swap.exchange.inputs
        left = [one for one, state in zip(inputs, failed.states, strict=True) if state != "SPENT"]
        _put(db, left)
        # Only a copy of the folder can have spent the others.
        books.add(db, "spent", total(inputs) - total(left))
    if swap.payment:
        payments.move(db, swap.payment, "due" if swap.purpose == "pay" else "issued")


def _put(db: Database, proofs: list[Proof]) -> None:
    rows = [(proof.secret, msgspec.json.encode(proof).decode()) for proof in proofs]
    db.executemany("INSERT INTO coins VALUES (?, ?)", rows)


def _save(db: Database, number: int | None, swap: Swap) -> int:
    [(saved,)] = db.execute(
        "REPLACE INTO swaps VALUES (?, ?) RETURNING number",
        (number, msgspec.json.encode(swap).decode()),
    ).fetchall()
    return int(saved)
