"""What several sales of one profile give away together, across editions and changes of terms.

A category is known once any sale showed it, or once it follows from totals that are known. People
change slowly, so what was known of an earlier edition is taken to be known still.
"""

import math

import numpy as np
from msgspec import Struct

from louver.wallet.pricing import ranges, verdicts
from louver.wallet.pricing.ranges import Ranges
from louver.wallet.pricing.solutions import Sale
from louver.wallet.profiles.problems import Basis, Problem

_COMPARED = "can be estimated by comparing sales with and without it"
_EMPTY = "nothing counted, in one sale"


class Learnt(Struct):
    """Stored as JSON. Groups are taken apart, so the names are those of single categories."""

    known: dict[str, float] = {}
    """The latest share that the buyer got, of what was on sale."""
    words: dict[str, str] = {}
    """The most telling hint in words, such as "more than most"."""
    compared: list[str] = []
    """The categories that were on sale in some of the sales, and not in others."""
    bounds: dict[str, tuple[float, float]] = {}
    """The least and the most that a share can be: the narrowest pair that still holds."""
    totals: list[list[str]] = []
    """Sets of categories that are not known one by one, but whose sum is."""
    latest: dict[str, float] = {}
    """Each category's share in the latest sale in which it was on sale."""
    basis: Basis | None = None
    """That of the latest sale, for which `possible` holds."""
    possible: dict[str, Ranges] = {}

    @property
    def hints(self) -> dict[str, str]:
        return {name: hint for name in self.latest if (hint := self.hint(name))}

    def hint(self, name: str) -> str | None:
        """What the buyer has learnt of a category that it does not know."""
        if name in self.known:
            return None
        (least, most), words = self.bounds.get(name, (0.0, 1.0)), self.words.get(name, "")
        bound = verdicts.bound_hint(0.0 if verdicts.gives_a_side(words) else least, most)
        compared = _COMPARED if name in self.compared else None
        return " and ".join(filter(None, (words, bound, compared))) or None


def add(learnt: Learnt, sale: Sale) -> None:
    problem, left = sale.problem, ranges.of_sale(sale)
    _change_basis(learnt, problem.basis)
    if problem.empty:
        learnt.latest |= dict.fromkeys(problem.basis.on_sale, 0.0)
        learnt.words = dict.fromkeys(problem.basis.on_sale, _EMPTY) | learnt.words
        return
    sold = problem.of_what_is_on_sale(problem.sellable)
    members = {name: problem.members.get(name, {name: share}) for name, share in sold.items()}
    shares = {name: share for part in members.values() for name, share in part.items()}
    known_parts = [list(members[name]) for name in left if verdicts.is_known(problem, left[name])]

    learnt.latest |= shares
    for name, part in members.items():
        for member in part:
            own = left[name] if len(part) == 1 else [(0.0, left[name][-1][1])]
            learnt.possible[member] = ranges.common(learnt.possible[member], own) or own
    if known_parts:
        learnt.totals += [*known_parts, list(shares)]
    learnt.possible = _narrowed(learnt.possible, learnt.totals, shares)
    for name, share in shares.items():
        if verdicts.is_known(problem, learnt.possible[name]):
            learnt.known[name] = share
    _solve_totals(learnt)
    _use_earlier_editions(learnt, problem, shares)
    _note_words(learnt, problem, members, left)


def _change_basis(learnt: Learnt, basis: Basis) -> None:
    """Shares are of what is on sale, so two sales also show how that total has changed."""
    if (before := learnt.basis) == basis:
        return
    learnt.basis, learnt.possible = basis, {name: [(0.0, 1.0)] for name in basis.on_sale}
    if before is None:
        return
    moved = set(basis.on_sale) ^ set(before.on_sale)
    learnt.compared = sorted({*learnt.compared, *moved})
    # What was known of an earlier edition is now known of the last one in which it was on sale.
    for name in moved & learnt.known.keys():
        learnt.known[name] = learnt.latest[name]
    if len(moved) == 1 and before.edition == basis.edition and before.empty != basis.empty:
        learnt.known[moved.pop()] = 1.0  # Without it, nothing counts.


def _narrowed(
    possible: dict[str, Ranges], totals: list[list[str]], shares: dict[str, float]
) -> dict[str, Ranges]:
    for names in [*totals, list(shares)]:
        if len(names) > 1 and shares.keys() >= set(names):
            total = math.fsum(shares[name] for name in names)
            narrower = ranges.given_a_sum(possible, names, total)
            possible = possible | {name: left for name, left in narrower.items() if left}
    return possible


def _use_earlier_editions(learnt: Learnt, problem: Problem, shares: dict[str, float]) -> None:
    """Bound each share, for a buyer who still has every share that it ever knew."""
    exact = {name: [(share, share)] for name, share in shares.items() if name in learnt.known}
    for name, left in _narrowed(learnt.possible | exact, learnt.totals, shares).items():
        if verdicts.is_known(problem, left):
            learnt.known.setdefault(name, shares[name])
        least, most = learnt.bounds.get(name, (0.0, 1.0))
        is_outdated = not ranges.common([(least, most)], [(shares[name], shares[name])])
        if left[-1][1] - left[0][0] <= most - least or is_outdated:
            learnt.bounds[name] = (left[0][0], left[-1][1])


def _note_words(
    learnt: Learnt, problem: Problem, members: dict[str, dict[str, float]], left: dict[str, Ranges]
) -> None:
    """A later hint replaces an earlier one, unless only the earlier one says "more" or "less"."""
    stand_in = problem.of_what_is_on_sale(problem.initial)
    for name, part in members.items():
        if len(part) == 1:
            [member] = part
            said = verdicts.stand_in_hint(problem, learnt.possible[member], stand_in[name])
            earlier = learnt.words.get(member, "")
            if said and verdicts.gives_a_side(said) >= verdicts.gives_a_side(earlier):
                learnt.words[member] = said
        elif name != problem.rest:
            verdict, _ = verdicts.judge(problem, left[name], stand_in[name])
            if verdict != "nothing":
                learnt.words = dict.fromkeys(part, f"sold as part of {name}") | learnt.words


def _solve_totals(learnt: Learnt) -> None:
    """Find the categories that the known totals fix, and drop the totals that add nothing."""
    rows = [[name for name in names if name not in learnt.known] for names in learnt.totals]
    names = sorted({name for row in rows for name in row})
    # Each kept row is made orthogonal to those before it. Together they span all known sums.
    span, kept = np.zeros((0, len(names))), []
    for row in rows:
        vector = np.isin(names, row).astype(np.float64)
        vector -= span.T @ (span @ vector)
        if (length := np.linalg.norm(vector)) > 1e-6:
            span = np.vstack([span, vector / length])
            kept.append(row)
    is_fixed = (span**2).sum(axis=0) > 1 - 1e-6
    for name, fixed in zip(names, is_fixed.tolist(), strict=True):
        if fixed:
            learnt.known[name] = learnt.latest[name]
    learnt.totals = [row for row in kept if not learnt.known.keys() >= set(row)]
