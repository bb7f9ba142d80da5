"""A running balance as evidence: it changes by each amount, in one order of rows or the other."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

Values = Sequence[Decimal | None]


class Fit(NamedTuple):
    share: float
    """The share of the checked rows whose amount equals the change in balance."""
    changes: list[Decimal | None]
    """For each row, that change, with its sign. None where it does not match."""

    @property
    def holds(self) -> bool:
        return self.share > 0.5


def fit(amounts: Values, balances: Values) -> Fit:
    """The better fit of oldest first and newest first."""
    steps = [None if a is None or b is None else b - a for a, b in pairwise(balances)]
    oldest_first = _fit(amounts, [None, *steps])
    newest_first = _fit(amounts, [*(step and -step for step in steps), None])
    return max(oldest_first, newest_first, key=lambda each: each.share)


def _fit(amounts: Values, steps: Values) -> Fit:
    pairs = list(zip(amounts, steps, strict=False))
    changes = [
        step if amount and step and abs(amount) == abs(step) else None for amount, step in pairs
    ]
    checked = sum(bool(amount) and step is not None for amount, step in pairs)
    return Fit(sum(map(bool, changes)) / max(checked, 1), changes)
