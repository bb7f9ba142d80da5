"""What each broker knows by category, and all of them together.

It is worked out from the ledger when it is asked for, so that recording a payment never depends
on it. The result is stored, and only later entries are read the next time.
"""

import msgspec
from msgspec import Struct

from louver.vault import Database, Vault, faults
from louver.wallet.columns import to_json
from louver.wallet.pricing import together
from louver.wallet.pricing.together import Learnt
from louver.wallet.selling import ledger, offers

_EVERYONE = ""
_BATCH = 500


class Knowledge(Struct):
    """It covers every edition, and every change of prices, stand-in or privacy function."""

    origin: str | None
    """Null for all brokers together, as if they pooled what they bought."""
    profile: str
    sales: int
    known: dict[str, float]
    """The categories to assume known, each with its latest sold share of what was on sale."""
    hints: dict[str, str]
    """What is known of other categories, such as "more than most"."""


class _Summary(Struct):
    sales: int = 0
    learnt: Learnt = msgspec.field(default_factory=Learnt)


_Summaries = dict[tuple[str, str], _Summary]


def show(vault: Vault, origin: str | None = None) -> list[Knowledge]:
    """For one broker, or else for each and for all together."""
    with vault.read() as db:
        stored = db.execute("SELECT ifnull(max(through), 0) FROM knowledge").fetchone()[0]
        is_behind = bool(ledger.after(db, stored, 1))
        summaries = _stored(db, None if is_behind else origin)
    # Entries may be added only to a full set of summaries, or the missing ones would start anew.
    if is_behind:
        through = _catch_up(vault, summaries, stored)
        with faults.unless_full(), vault.transaction() as db:
            db.executemany(
                "INSERT INTO knowledge VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET"
                " through = excluded.through, summary = excluded.summary"
                " WHERE excluded.through > through",
                [(*key, through, to_json(summary)) for key, summary in summaries.items()],
            )
    return [
        Knowledge(buyer or None, profile, one.sales, one.learnt.known, one.learnt.hints)
        for (buyer, profile), one in sorted(summaries.items())
        if origin in (None, buyer)
    ]


def _stored(db: Database, origin: str | None) -> _Summaries:
    rows = db.execute(
        "SELECT origin, profile, summary FROM knowledge WHERE origin = ifnull(?, origin)", (origin,)
    )
    return {(buyer, name): msgspec.json.decode(text, type=_Summary) for buyer, name, text in rows}


def _catch_up(vault: Vault, summaries: _Summaries, through: int) -> int:
    """Add the entries after `through`, and return the last one's number."""
    seen: set[tuple[str, str]] = set()
    while True:
        with vault.read() as db:
            entries = ledger.after(db, through, _BATCH)
            sold = [offers.load(db, offer_id) for _, offer_id in entries]
        if not entries:
            return through
        through = entries[-1][0]
        for offer in sold:
            text = to_json(offer.sale)
            for buyer in (offer.origin, _EVERYONE):
                summary = summaries.setdefault((buyer, offer.terms.profile), _Summary())
                summary.sales += 1
                if (buyer, text) not in seen:
                    seen.add((buyer, text))
                    together.add(summary.learnt, offer.accepted_sale)
