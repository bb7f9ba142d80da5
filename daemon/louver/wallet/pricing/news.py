"""What a buyer knows after one more sale, and how much of that is new.

It comes from the same account as the ledger, so the ledger later lists nothing that was not said.
"""

from collections.abc import Iterable, Sequence, Set
from copy import deepcopy
from typing import NamedTuple

from louver.wallet.pricing import together, verdicts
from louver.wallet.pricing.shapes import Row
from louver.wallet.pricing.solutions import Sale
from louver.wallet.pricing.together import Learnt

_Said = float | str | None
"""A share that is known, a hint, or nothing."""


class Past(NamedTuple):
    """One buyer's other sales of the profile."""

    paid: Learnt
    unpaid: Sequence[Sale] = ()
    """They are accepted. Each may be paid before this sale, after it, or never."""
    withheld: Set[str] = frozenset()
    """What is not for sale today."""

    @property
    def is_empty(self) -> bool:
        return not (self.paid.basis or self.unpaid)


def rows(sale: Sale, past: Past) -> list[Row]:
    """The sale's own rows, and then one for each other category of which it tells something."""
    alone, pending = _after(past.paid, [sale]), _after(past.paid, past.unpaid)
    outcomes = [(past.paid, alone)]
    if past.unpaid:
        outcomes += [(pending, _after(pending, [sale])), (pending, _after(alone, past.unpaid))]

    def is_new(name: str) -> bool:
        if name in past.withheld:
            # Its hint can sharpen while the words stay, so only a share that is known is no news.
            known = past.paid.known.get(name)
            is_settled = all(one.latest.get(name) == known for one in (past.paid, alone, pending))
            return not is_settled and any(_said(new, name) is not None for _, new in outcomes)
        return any(_said(new, name) not in (None, _said(old, name)) for old, new in outcomes)

    found = verdicts.rows(sale)
    latest = {name: share for _, new in outcomes for name, share in new.latest.items()}
    others = sorted(latest.keys() - {row.category for row in found})
    found += [
        Row(name, latest[name], None, None, "nothing", None) for name in others if is_new(name)
    ]
    for row in found:
        if row.shown is not None and row.category in sale.problem.members:
            row.new = row.verdict != "nothing" and alone != past.paid  # The account has no groups.
            continue
        said = [_said(new, row.category) for _, new in outcomes]
        if any(isinstance(one, float) for one in said):
            row.verdict, row.hint = "known", None
        elif row.verdict != "known" and (hint := next(filter(None, reversed(said)), None)):
            row.verdict, row.hint = "hint", (past.is_empty and row.hint) or str(hint)
        row.new = is_new(row.category) or (past.is_empty and row.verdict != "nothing")
        row.withheld = row.category in past.withheld
    return found


def given_away(found: list[Row]) -> list[str]:
    return [row.category for row in found if row.withheld and row.new]


def _after(learnt: Learnt, sales: Iterable[Sale]) -> Learnt:
    learnt, last = deepcopy(learnt), None
    for sale in sales:
        if sale != last:  # A rule can repeat one sale many times.
            together.add(learnt, last := sale)
    return learnt


def _said(learnt: Learnt, name: str) -> _Said:
    return learnt.known[name] if name in learnt.known else learnt.hint(name)
