"""The table of offers, and the allowed changes of an offer's state.

Every change of an offer's state is made by `advance`, or for many at once by `_advance_all`.
Both take the step from `TRANSITIONS`.
"""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Literal

from msgspec import Struct

from louver.errors import Conflict, Invalid, NotFound
from louver.steps import Do
from louver.vault import Database, Vault, faults
from louver.wallet import clock
from louver.wallet.pricing.solutions import Sale
from louver.wallet.released import Sealed
from louver_common.sql import from_rows, to_json
from louver_protocol import Acceptance, Offer, State
from louver_protocol.wallet_side import SignedOffer

Event = Literal["accept", "decline", "expire", "withdraw", "pay", "release"]
Outcome = Literal[
    "undecided",
    "accepted",
    "sold",
    "declined",
    "countered",
    "blocked",
    "expired",
    "withdrawn",
    "unpaid",
]

TRANSITIONS: dict[tuple[State, Event], State] = {
    ("offered", "accept"): "accepted",
    ("offered", "decline"): "declined",
    ("offered", "expire"): "expired",
    ("accepted", "expire"): "expired",
    ("accepted", "withdraw"): "declined",
    ("accepted", "pay"): "paid",
    # Money that was sent in time can arrive late. Only an offer that was accepted gets here.
    ("expired", "pay"): "paid",
    ("declined", "pay"): "paid",
    ("paid", "release"): "released",
    ("released", "release"): "released",
}
_DONE: dict[Event, str] = {
    "accept": "accepted",
    "decline": "declined",
    "expire": "expired",
    "withdraw": "withdrawn",
    "pay": "paid",
    "release": "released",
}

_SELECT = (
    "SELECT id, origin, received, state, deadline, terms, named, acceptance, sale, sealed, counter,"
    " rule, blocked FROM offers "
)


class Record(Struct):
    """An offer as stored. Once accepted it holds the real profile, so it is for the owner only."""

    id: str
    origin: str
    received: int
    state: State
    deadline: int
    terms: Offer
    only: list[str] | None
    """The categories of a named sale."""
    acceptance: Acceptance | None = None
    sale: Sale | None = None
    sealed: Sealed | None = None
    counter: int | None = None
    rule: int | None = None
    blocked: bool = False
    """Its site was blocked or forgotten while it was open."""

    @property
    def accepted_sale(self) -> Sale:
        """The schema allows no accepted, paid or released offer without one."""
        assert self.sale is not None  # noqa: S101
        return self.sale

    @property
    def is_paid(self) -> bool:
        return self.state in ("paid", "released")

    @property
    def outcome(self) -> Outcome:
        match self.state:
            case "offered":
                return "undecided"
            case "accepted":
                return "accepted"
            case "paid" | "released":
                return "sold"
            case "expired":
                return "unpaid" if self.sale else "expired"
            case "declined" if self.blocked:
                return "blocked"
            case "declined":
                return "withdrawn" if self.sale else "countered" if self.counter else "declined"


@contextmanager
def current(vault: Vault) -> Iterator[Database]:
    """A transaction in which overdue offers have expired.

    Expiry is committed first, so it holds even if the request fails and the clock then goes back.
    A full disk must not stop offers from being read, so reading checks the deadline as well.
    """
    with faults.unless_full(), vault.transaction() as db:
        _advance_all(db, "expire", "deadline <= ?", clock.now())
    with vault.transaction() as db:
        yield db


def find(db: Database, offer_id: str) -> Record | None:
    return next(iter(_select(db, "WHERE id = ?", offer_id)), None)


def load(db: Database, prefix: str) -> Record:
    """The offer with this id, or the only one whose id starts with `prefix`."""
    advice = Do.list_offers()
    prefix = prefix.lower()
    found = (
        _select(db, "WHERE id >= ? AND id < ? LIMIT 2", prefix, prefix + "g")
        if re.fullmatch("[0-9a-f]{4,32}", prefix)
        else []
    )
    if not found:
        raise NotFound("unknown_offer", f"There is no offer {prefix[:40]!r}.", advice)
    if len(found) > 1:
        message = f"Several offers start with {prefix}."
        raise Invalid("ambiguous_offer", message, "Give more of the id.")
    return found[0]


def waiting(db: Database) -> list[Record]:
    """The offers that wait for a decision or a payment, the latest first."""
    return _select(db, "WHERE state IN ('offered', 'accepted') ORDER BY received DESC, rowid DESC")


def undelivered(db: Database, profile: str) -> list[Record]:
    """The accepted offers for a profile whose releases have not been collected yet."""
    found = _select(db, "WHERE state IN ('accepted', 'paid') ORDER BY received")
    return [one for one in found if one.terms.profile == profile and one.state != "expired"]


def latest(
    db: Database,
    limit: int,
    *,
    origin: str | None = None,
    before: str | None = None,
    unpaid: bool = False,
) -> list[Record]:
    """`before` is an offer to page back from. `unpaid` keeps the acceptances that have ended."""
    conditions = {
        "origin = ?1": origin,
        "rowid < (SELECT rowid FROM offers WHERE id = ?2)": before,
        "state IN ('declined', 'expired') AND sale IS NOT NULL": unpaid,
    }
    where = " AND ".join(condition for condition, given in conditions.items() if given) or "true"
    last = before and load(db, before).id
    return _select(db, f"WHERE {where} ORDER BY rowid DESC LIMIT ?3", origin, last, limit)


def nonce_is_used(db: Database, origin: str, nonce: str) -> bool:
    row = db.execute("SELECT 1 FROM offers WHERE origin = ? AND nonce = ?", (origin, nonce))
    return row.fetchone() is not None


def count_in(db: Database, state: State) -> int:
    return int(db.execute("SELECT count(*) FROM offers WHERE state = ?", (state,)).fetchone()[0])


def ids_in(db: Database, state: State) -> set[str]:
    return {row[0] for row in db.execute("SELECT id FROM offers WHERE state = ?", (state,))}


def count_unsold(db: Database, origin: str) -> tuple[int, int]:
    """How many of a site's offers are undecided, and how many were never accepted."""
    undecided, unsold = db.execute(
        "SELECT count(*) FILTER (WHERE state = 'offered'), count(*) FROM offers"
        " WHERE origin = ? AND sale IS NULL",
        (origin,),
    ).fetchone()
    return undecided, unsold


def count_decided_by(db: Database, rule: int, since: int) -> int:
    query = "SELECT count(*) FROM offers WHERE rule = ? AND received > ?"
    return int(db.execute(query, (rule, since)).fetchone()[0])


def insert(db: Database, offer: SignedOffer, signed: str, only: list[str] | None) -> None:
    terms = offer.terms
    db.execute(
        "INSERT INTO offers (id, origin, nonce, signed, terms, named, received, state, deadline)"
        " VALUES (?, ?, ?, ?, ?, ?, ?, 'offered', ?)",
        (
            *(offer.id, terms.origin, terms.nonce, signed, to_json(terms)),
            *(only and to_json(only), clock.now(), terms.expires),
        ),
    )


def delete_lapsed(db: Database, origin: str, most: int) -> int:
    """Forget some of a site's unsold offers that are past their expiry, so cannot be sent again.

    The oldest go first, but those that the owner answered in person go last.
    """
    return db.execute(
        "DELETE FROM offers WHERE rowid IN (SELECT rowid FROM offers"
        " WHERE origin = ? AND sale IS NULL AND deadline <= ?"
        " ORDER BY state = 'declined' AND rule IS NULL, rowid LIMIT ?)",
        (origin, clock.now(), most),
    ).rowcount


def accept(db: Database, offer: Record, acceptance: Acceptance, sale: Sale, sealed: Sealed) -> None:
    """Store what the offer buys. It never changes after this."""
    next_state(offer, "accept")
    db.execute(
        "UPDATE offers SET deadline = ?, acceptance = ?, sale = ?, sealed = ? WHERE id = ?",
        (acceptance.pay_by, to_json(acceptance), to_json(sale), sealed, offer.id),
    )
    offer.deadline, offer.acceptance = acceptance.pay_by, acceptance
    offer.sale, offer.sealed = sale, sealed
    advance(db, offer, "accept")


def decline(db: Database, offer: Record, counter: int | None = None) -> None:
    advance(db, offer, "decline")
    db.execute("UPDATE offers SET counter = ? WHERE id = ?", (counter, offer.id))
    offer.counter = counter


def block_all_from(db: Database, origin: str, at_mint: Collection[str]) -> None:
    """End a site's open offers. Those in `at_mint` are left to the mint's answer."""
    for offer in _select(db, "WHERE origin = ? AND state IN ('offered', 'accepted')", origin):
        if offer.state != "expired":
            db.execute("UPDATE offers SET blocked = 1 WHERE id = ?", (offer.id,))
            if offer.id not in at_mint:
                advance(db, offer, "withdraw" if offer.sale else "decline")


def end_if_blocked(db: Database, offer_id: str) -> None:
    """The mint has refused a payment. A site that was blocked meanwhile gets no second try."""
    if (offer := load(db, offer_id)).blocked and offer.state == "accepted":
        advance(db, offer, "withdraw")


def note_rule(db: Database, offer: Record, rule: int) -> None:
    db.execute("UPDATE offers SET rule = ? WHERE id = ?", (rule, offer.id))
    offer.rule = rule


def next_state(offer: Record, event: Event) -> State:
    """Where `event` takes the offer. It raises if the table has no such step."""
    state = TRANSITIONS.get((offer.state, event))
    if state is None or (event == "pay" and offer.sale is None):
        raise Conflict(
            "wrong_state",
            f"Offer {offer.id[:8]} is {offer.state}, so it cannot be {_DONE[event]}.",
            "Accept it first."
            if offer.state == "offered" and event != "withdraw"
            else Do.show_offer(),
        )
    return state


def advance(db: Database, offer: Record, event: Event) -> None:
    if (state := next_state(offer, event)) != offer.state:
        db.execute("UPDATE offers SET state = ? WHERE id = ?", (state, offer.id))
        offer.state = state


def _advance_all(db: Database, event: Event, condition: str, value: object) -> None:
    for (before, step), after in TRANSITIONS.items():
        if step == event:
            db.execute(
                f"UPDATE offers SET state = ? WHERE state = ? AND {condition}",  # noqa: S608
                (after, before, value),
            )


def _select(db: Database, condition: str, *parameters: object) -> list[Record]:
    rows = db.execute(_SELECT + condition, parameters)
    found = from_rows(Record, rows, json=("terms", "only", "acceptance", "sale"))
    for offer in found:
        if offer.deadline <= clock.now():
            offer.state = TRANSITIONS.get((offer.state, "expire"), offer.state)
    return found
