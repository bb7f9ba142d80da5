"""An offer as stored, and the table of what can happen to it."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

import msgspec
from msgspec import Struct

from louver.errors import Conflict, Invalid, NotFound
from louver.vault import Database, Vault, faults
from louver.wallet.sales import Sale
from louver_protocol import Acceptance, Offer, State, Status

Event = Literal["accept", "decline", "pay", "release"]

# Time does the rest: `offered` and `accepted` become `expired` at their deadline.
TRANSITIONS: dict[tuple[State, Event], State] = {
    ("offered", "accept"): "accepted",
    ("offered", "decline"): "declined",
    ("accepted", "pay"): "paid",
    # Money that was sent in time can arrive late. Only an offer that was accepted gets here.
    ("expired", "pay"): "paid",
    ("paid", "release"): "released",
    ("released", "release"): "released",
}

_SELECT = (
    "SELECT id, origin, received, state, deadline, counter, rule, terms, acceptance, sale, sealed"
    " FROM offers "
)


class Record(Struct):
    id: str
    origin: str
    received: int
    state: State
    deadline: int
    counter: int | None
    rule: int | None
    terms: Offer
    acceptance: Acceptance | None
    sale: Sale | None
    sealed: str | None

    @property
    def accepted_sale(self) -> Sale:
        """The schema allows no accepted, paid or released offer without one."""
        assert self.sale is not None  # noqa: S101
        return self.sale

    def status(self) -> Status:
        """All that a broker is told before the release."""
        return Status(
            offer=self.id, state=self.state, acceptance=self.acceptance, counter=self.counter
        )


def now() -> int:
    return int(time.time())


def to_json(value: object) -> str:
    return msgspec.json.encode(value).decode()


@contextmanager
def current(vault: Vault) -> Iterator[Database]:
    """A transaction in which overdue offers have expired.

    Expiry is committed first, so it holds even if the request fails and the clock then goes back.
    A full disk must not stop offers from being read, so `select` goes by the deadline as well.
    """
    with faults.unless_full(), vault.transaction() as db:
        db.execute(
            "UPDATE offers SET state = 'expired'"
            " WHERE state IN ('offered', 'accepted') AND deadline <= ?",
            (now(),),
        )
    with vault.transaction() as db:
        yield db


def select(db: Database, condition: str, *parameters: object) -> list[Record]:
    """`condition` is SQL written in this package. Values go in `parameters`."""
    return [_record(row) for row in db.execute(_SELECT + condition, parameters)]


def load(db: Database, prefix: str) -> Record:
    """The offer with this id, or the only one whose id starts so."""
    advice = "See the ids with `louver offers list --all`."
    prefix = prefix.lower()
    found = (
        select(db, "WHERE id >= ? AND id < ? LIMIT 2", prefix, prefix + "g")
        if re.fullmatch("[0-9a-f]{4,32}", prefix)
        else []
    )
    if not found:
        raise NotFound("unknown_offer", f"There is no offer {prefix[:40]!r}.", advice)
    if len(found) > 1:
        message = f"Several offers start with {prefix}."
        raise Invalid("ambiguous_offer", message, "Give more of the id.")
    return found[0]


def next_state(offer: Record, event: Event) -> State:
    """Where `event` takes the offer. It raises if the table has no such step."""
    state = TRANSITIONS.get((offer.state, event))
    if state is None or (event == "pay" and offer.sale is None):
        done = {"accept": "accepted", "decline": "declined", "pay": "paid", "release": "released"}
        raise Conflict(
            "wrong_state",
            f"Offer {offer.id[:8]} is {offer.state}, so it cannot be {done[event]}.",
            "Accept it first."
            if offer.state == "offered"
            else "See where it stands with `louver offers show`.",
        )
    return state


def advance(db: Database, offer: Record, event: Event) -> None:
    if (state := next_state(offer, event)) != offer.state:
        db.execute("UPDATE offers SET state = ? WHERE id = ?", (state, offer.id))
        offer.state = state


def _record(row: tuple[Any, ...]) -> Record:
    *plain, terms, acceptance, sale, sealed = row
    offer = Record(  # type: ignore[call-arg]
        *plain,
        msgspec.json.decode(terms, type=Offer),
        acceptance and msgspec.json.decode(acceptance, type=Acceptance),
        sale and msgspec.json.decode(sale, type=Sale),
        sealed,
    )
    if offer.state in ("offered", "accepted") and offer.deadline <= now():
        offer.state = "expired"
    return offer
