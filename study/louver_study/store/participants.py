"""All that the study knows about one person. Their ticket is stored only as a hash."""

import json

from msgspec import Struct

from louver_common.sql import from_rows, to_json
from louver_protocol import RateCard
from louver_study import clock, limits
from louver_study.store import books
from louver_study.store.folder import Database

_COLUMNS = "SELECT rowid, panel_id, card, offer, payment, code, shares, erase_at FROM participants "


class Participant(Struct):
    row: int
    panel_id: str | None
    card: RateCard
    offer: str
    payment: int | None
    code: str | None
    shares: list[int] | None
    """Parts per million, for each of the study's categories. None for an empty release too."""
    erase_at: int


def by_ticket(db: Database, ticket: str) -> Participant | None:
    return next(iter(_select(db, "WHERE ticket = ?", books.digest("ticket", ticket))), None)


def by_code(db: Database, code: str) -> Participant | None:
    return next(iter(_select(db, "WHERE code = ?", code)), None)


def accepted(db: Database) -> list[Participant]:
    return _select(db, "WHERE payment IS NOT NULL ORDER BY payment")


def due_for_erasure(db: Database) -> list[Participant]:
    return _select(db, "WHERE erase_at <= ?", clock.now())


def all_shares(db: Database) -> list[list[int]]:
    rows = db.execute("SELECT shares FROM participants WHERE shares IS NOT NULL")
    return [json.loads(shares) for (shares,) in rows]


def last_erasure(db: Database) -> int | None:
    """When the last single release will be erased. None if there is none."""
    row = db.execute(
        "SELECT erase_at FROM participants WHERE code IS NOT NULL ORDER BY erase_at DESC LIMIT 1"
    ).fetchone()
    return int(row[0]) if row else None


def put_offer(db: Database, ticket: str, panel_id: str | None, card: RateCard, offer: str) -> None:
    """Start a sale, in place of any that this ticket had."""
    erase_at = clock.now() + limits.UNFINISHED_SECONDS
    db.execute(
        "REPLACE INTO participants (ticket, panel_id, card, offer, erase_at)"
        " VALUES (?, ?, ?, ?, ?)",
        (books.digest("ticket", ticket), panel_id, to_json(card), offer, erase_at),
    )


def limit_unanswered(db: Database) -> None:
    db.execute(
        "DELETE FROM participants WHERE rowid IN (SELECT rowid FROM participants"
        " WHERE payment IS NULL ORDER BY rowid DESC LIMIT -1 OFFSET ?)",
        (limits.MAX_UNANSWERED_OFFERS,),
    )


def save(db: Database, one: Participant) -> None:
    db.execute(
        "UPDATE participants SET payment = ?, code = ?, shares = ?, erase_at = ? WHERE rowid = ?",
        (one.payment, one.code, one.shares and json.dumps(one.shares), one.erase_at, one.row),
    )


def delete(db: Database, one: Participant) -> None:
    db.execute("DELETE FROM participants WHERE rowid = ?", (one.row,))
    books.add(db, "deletions", 1)


def _select(db: Database, condition: str, *parameters: object) -> list[Participant]:
    rows = db.execute(_COLUMNS + condition, parameters)
    return from_rows(Participant, rows, json=("card", "shares"))
