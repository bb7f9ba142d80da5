"""Swapping coins so that no crash, retry or second process can lose them.

A swap is stored before it is sent. It is deleted in the transaction that records how it ended,
and only when no attempt can succeed any more. No transaction is open while the mint is asked.

The caller's database has a table `swaps`, with a column for each field of its kind of `Swap`, and
two more: `attempts`, and `sent`, the time of the last attempt that has got no answer, or else of
storing. `id` is AUTOINCREMENT, because another process may still hold the id of an ended swap.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Generic, Self

from louver_cashu import swapping
from louver_cashu.errors import MintBusy
from louver_cashu.limits import IN_FLIGHT_SECONDS
from louver_cashu.mint import Mint
from louver_cashu.models import Exchange, Proof
from louver_cashu.swapping import Failed, Unsettled
from louver_common.sql import D, Transaction, to_json


@dataclass(kw_only=True)
class Swap(ABC, Generic[D]):
    """A subclass adds what the swap is for, and records its end in tables of its own."""

    exchange: Exchange
    id: int | None = None

    @abstractmethod
    def finish(self, db: D, new: list[Proof]) -> None: ...

    @abstractmethod
    def undo(self, db: D, failed: Failed) -> None: ...

    def is_wanted(self, db: D) -> bool:
        """If it is not, it is not sent again, but any coins that it has made are kept."""
        return True

    @classmethod
    def unfinished(cls, db: D, condition: str = "", *parameters: object) -> list[Self]:
        """The oldest first."""
        names = [field.name for field in fields(cls) if field.name != "exchange"]
        query = f"SELECT exchange, {', '.join(names)} FROM swaps {condition} ORDER BY id"  # noqa: S608
        return [
            cls(exchange=Exchange.from_json(exchange), **dict(zip(names, row, strict=True)))
            for exchange, *row in db.execute(query, parameters)
        ]

    def store(self, db: D, now: int) -> None:
        row = vars(self) | {"exchange": to_json(self.exchange), "attempts": 0, "sent": now}
        query = f"INSERT INTO swaps ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"  # noqa: S608
        self.id = db.execute(query, list(row.values())).lastrowid

    def settle(
        self, mint: Mint, transaction: Transaction[D], now: Callable[[], int]
    ) -> Failed | None:
        """Send the stored swap, and record how it ended. If this raises, it is still stored.

        None is also returned if another caller has ended it, so read the result from the database.
        """
        with transaction() as db:
            if (row := self._attempts(db)) is None:
                return None
            attempt, sent = row
            if wanted := self.is_wanted(db):
                attempt += 1
                db.execute(
                    "UPDATE swaps SET attempts = ?, sent = ? WHERE id = ?",
                    (attempt, now(), self.id),
                )
        overdue = now() > sent + IN_FLIGHT_SECONDS
        try:
            if wanted:
                outcome = swapping.send(mint, self.exchange, first=attempt == 1, overdue=overdue)
            else:
                outcome = swapping.look_up(mint, self.exchange, overdue=overdue or attempt == 0)
        except (Unsettled, MintBusy):
            # Answered or never sent, this attempt does not make the wait for a lost one longer.
            with transaction() as db:
                db.execute(
                    "UPDATE swaps SET sent = ? WHERE id = ? AND attempts = ?",
                    (sent, self.id, attempt),
                )
            raise
        with transaction() as db:
            self._end(db, mint, attempt, outcome)
        return outcome if isinstance(outcome, Failed) else None

    def _end(self, db: D, mint: Mint, attempt: int, outcome: list[Proof] | Failed) -> None:
        if (row := self._attempts(db)) is None:
            return
        if not isinstance(outcome, Failed):
            self.finish(db, outcome)
        elif row[0] == attempt or "SPENT" in outcome.states:
            self.undo(db, outcome)
        else:
            raise Unsettled(mint.url)  # A later attempt is still running.
        db.execute("DELETE FROM swaps WHERE id = ?", (self.id,))

    def _attempts(self, db: D) -> tuple[int, int] | None:
        """How many were made, and `sent`. None if the swap has ended."""
        row = db.execute("SELECT attempts, sent FROM swaps WHERE id = ?", (self.id,)).fetchone()
        return (row[0], row[1]) if row else None
