"""The study's coins, and its swaps. A swap's cost is in the books from when it is stored."""

from dataclasses import dataclass
from typing import Literal

import msgspec

from louver_cashu import coins, journal
from louver_cashu.models import Proof, total
from louver_cashu.swapping import Failed
from louver_common.sql import to_json
from louver_study import clock
from louver_study.store import books, payments
from louver_study.store.folder import Database


@dataclass(kw_only=True)
class Swap(journal.Swap[Database]):
    purpose: Literal["fund", "pay", "reclaim", "renew"]
    cost: int = 0
    """What it took from the budget when it was stored."""
    payment: int = 0
    token_amount: int = 0
    fingerprint: str = ""
    """Of the token that funds the study."""

    def begin(self, db: Database, budget: int) -> None:
        if self.purpose == "reclaim":
            payments.move(db, self.payment, "reclaiming")
        else:
            books.spend(db, self.cost, budget)
            take(db, self.exchange.inputs)
        if self.purpose == "pay":
            payments.move(db, self.payment, "swapping")
        self.store(db, clock.now())

    def finish(self, db: Database, new: list[Proof]) -> None:
        _put(db, new)
        if self.purpose == "pay":
            token = coins.exactly(new, self.token_amount)
            assert token, "the outputs were planned to include it"  # noqa: S101
            take(db, token)
            payments.issue(db, self.payment, token)
        elif self.purpose == "fund":
            books.add(db, "funded", total(self.exchange.inputs))
            books.mark(db, "funding", self.fingerprint)
        elif self.purpose == "reclaim":
            books.add(db, "spent", -total(new))
            whole = len(self.exchange.inputs) == len(payments.load(db, self.payment).proofs)
            payments.move(db, self.payment, "returned" if whole else "taken")

    def undo(self, db: Database, failed: Failed) -> None:
        books.add(db, "spent", -self.cost)
        if self.purpose in ("pay", "renew"):
            left = coins.not_spent(self.exchange.inputs, failed.states)
            _put(db, left)
            # Only a copy of the folder can have spent the others.
            books.add(db, "spent", total(self.exchange.inputs) - total(left))
        if self.payment:
            payments.move(db, self.payment, "due" if self.purpose == "pay" else "issued")


def held(db: Database) -> list[Proof]:
    return [msgspec.json.decode(p, type=Proof) for (p,) in db.execute("SELECT proof FROM coins")]


def take(db: Database, proofs: list[Proof]) -> None:
    db.executemany("DELETE FROM coins WHERE secret = ?", [(proof.secret,) for proof in proofs])


def _put(db: Database, proofs: list[Proof]) -> None:
    db.executemany(
        "INSERT INTO coins VALUES (?, ?)", [(one.secret, to_json(one)) for one in proofs]
    )
