"""The one payment of each participant. It outlives their row, and says nothing of who they are.

In ecash:  due -> issued -> taken, or returned if nobody claimed the token. It is `swapping` while
the mint makes the token, and `reclaiming` while the mint takes it back.
Outside the wallet:  owed -> paid, or cancelled.
"""

from typing import Literal

from msgspec import Struct

from louver_cashu.models import Proof
from louver_common.errors import Conflict
from louver_common.sql import from_rows, to_json
from louver_protocol import ManualTerms
from louver_study import clock, limits
from louver_study.store import books
from louver_study.store.folder import Database, Study

State = Literal[
    "due", "swapping", "issued", "taken", "reclaiming", "returned", "owed", "paid", "cancelled"
]


class Payment(Struct):
    number: int
    state: State
    amount: int
    since: int
    delivered: bool
    proofs: list[Proof]
    terms: ManualTerms | None
    """The participant's own text. It is kept only while the money is owed."""


class Debt(Struct):
    number: int
    amount: int
    currency: str
    since: int
    reference: str
    instructions: str


def add(db: Database, amount: int, outside: ManualTerms | None) -> int:
    state, terms = ("owed", to_json(outside)) if outside else ("due", None)
    [(number,)] = db.execute(
        "INSERT INTO payments (state, amount, since, terms) VALUES (?, ?, ?, ?) RETURNING number",
        (state, amount, clock.now(), terms),
    ).fetchall()
    return int(number)


def load(db: Database, number: int) -> Payment:
    return _select(db, "number", number)[0]


def in_state(db: Database, state: State) -> list[Payment]:
    return _select(db, "state", state)


def latest_in_ecash(db: Database, other_than: int) -> list[int]:
    """Their amounts, the newest first."""
    rows = db.execute(
        "SELECT amount FROM payments WHERE number != ?"
        " AND state NOT IN ('owed', 'paid', 'cancelled') ORDER BY number DESC LIMIT ?",
        (other_than, limits.MOST_TOKENS_AHEAD),
    )
    return [amount for (amount,) in rows]


def move(db: Database, number: int, state: State) -> None:
    db.execute("UPDATE payments SET state = ?, terms = NULL WHERE number = ?", (state, number))


def issue(db: Database, number: int, proofs: list[Proof]) -> None:
    db.execute(
        "UPDATE payments SET state = 'issued', proofs = ?, since = ? WHERE number = ?",
        (to_json(proofs), clock.now(), number),
    )


def note_delivery(db: Database, number: int) -> None:
    db.execute("UPDATE payments SET delivered = 1 WHERE number = ?", (number,))


def drop_spent_tokens(db: Database) -> None:
    """A spent token is kept until its release arrives, because the wallet may need it again."""
    db.execute(
        "UPDATE payments SET proofs = NULL WHERE proofs IS NOT NULL"
        " AND (state = 'returned' OR state = 'taken' AND (delivered OR since < ?))",
        (clock.now() - limits.UNFINISHED_SECONDS,),
    )


def tally(db: Database, *states: State, undelivered: bool = False) -> tuple[int, int]:
    """How many payments are in these states, and their sum."""
    rows = db.execute(
        "SELECT state, count(*), sum(amount) FROM payments WHERE NOT (? AND delivered) GROUP BY 1",
        (undelivered,),
    )
    chosen = [row for row in rows if row[0] in states]
    return sum(row[1] for row in chosen), sum(row[2] for row in chosen)


def debts(study: Study) -> list[Debt]:
    with study.transaction() as db:
        owed = in_state(db, "owed")
    currency = study.config.currency
    return [
        Debt(one.number, one.amount, currency, one.since, terms.reference, terms.instructions)
        for one in owed
        if (terms := one.terms)
    ]


def settle_debts(study: Study, numbers: list[int], state: Literal["paid", "cancelled"]) -> None:
    """Record all of them or none. Recording the same again changes nothing."""
    with study.transaction() as db:
        for number in numbers:
            found = _select(db, "number", number)
            if not found or found[0].state not in ("owed", state):
                message = f"Payment {number} is not owed, so nothing was recorded."
                raise Conflict("not_owed", message, "`louver-broker study owed` lists them.")
            if found[0].state == "owed":
                move(db, number, state)
                books.add(db, "deletions", 1)
                books.add(db, "spent", -found[0].amount if state == "cancelled" else 0)


def _select(db: Database, column: Literal["number", "state"], value: object) -> list[Payment]:
    columns = "number, state, amount, since, delivered, ifnull(proofs, '[]'), terms"
    query = f"SELECT {columns} FROM payments WHERE {column} = ? ORDER BY number"  # noqa: S608
    return from_rows(Payment, db.execute(query, (value,)), json=("proofs", "terms"))
