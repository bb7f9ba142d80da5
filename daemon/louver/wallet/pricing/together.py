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
from louver.wallet.profiles.problems import Problem

_COMPARED = "can be estimated by comparing sales with and without it"


class Learnt(Struct):
    """Stored as JSON. Groups are taken apart, so the names are those of single categories."""

    known: dict[str, float] = {}
    """The latest share that the buyer got, of what was on sale."""
    hints: dict[str, str] = {}
    totals: list[list[str]] = []
    """Sets of categories that are not known one by one, but whose sum is."""
    basis: tuple[int, int | None, list[str]] | None = None
    """The edition, steps and categories on sale, for which `possible` holds."""
    possible: dict[str, Ranges] = {}


def add(learnt: Learnt, sale: Sale) -> None:
    problem, left = sale.problem, ranges.of_sale(sale)
    sold = problem.of_what_is_on_sale(problem.sellable)
    members = {name: problem.members.get(name, {name: share}) for name, share in sold.items()}
    shares = {name: share for part in members.values() for name, share in part.items()}
    known_parts = [list(members[name]) for name in left if verdicts.is_known(problem, left[name])]

    _note_hints(learnt, sale)
    _change_basis(learnt, problem, sorted(shares), bool(known_parts))
    for name, part in members.items():
        for member in part:
            own = left[name] if len(part) == 1 else [(0.0, left[name][-1][1])]
            learnt.possible[member] = ranges.common(learnt.possible[member], own) or own
    if known_parts:
        learnt.totals += [*known_parts, list(shares)]
    _narrow(learnt, shares)
    for name, share in shares.items():
        if verdicts.is_known(problem, learnt.possible[name]):
            learnt.known[name] = share
    _solve_totals(learnt, shares)
    learnt.hints = {name: hint for name, hint in learnt.hints.items() if name not in learnt.known}


def _note_hints(learnt: Learnt, sale: Sale) -> None:
    problem = sale.problem
    for row in verdicts.rows(sale):
        is_part = row.shown is not None
        if is_part and row.category == problem.rest and row.category in problem.members:
            continue  # Its members have rows of their own.
        group = problem.members.get(row.category) if is_part else None
        if group and row.verdict != "nothing":
            learnt.hints |= dict.fromkeys(group, f"sold as part of {row.category}")
        elif row.hint:
            learnt.hints[row.category] = row.hint


def _change_basis(learnt: Learnt, problem: Problem, on_sale: list[str], shows_any: bool) -> None:
    """Shares are of what is on sale, so two sales also show how that total has changed."""
    basis = (problem.edition, problem.steps, on_sale)
    if learnt.basis == basis:
        return
    if learnt.basis and learnt.known and shows_any:
        for name in sorted(set(on_sale) ^ set(learnt.basis[2])):
            learnt.hints.setdefault(name, _COMPARED)
    learnt.basis, learnt.possible = basis, {name: [(0.0, 1.0)] for name in on_sale}


def _narrow(learnt: Learnt, shares: dict[str, float]) -> None:
    for names in [*learnt.totals, list(shares)]:
        if len(names) > 1 and shares.keys() >= set(names):
            total = math.fsum(shares[name] for name in names)
            narrower = ranges.given_a_sum(learnt.possible, names, total)
            learnt.possible |= {name: left for name, left in narrower.items() if left}


def _solve_totals(learnt: Learnt, shares: dict[str, float]) -> None:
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
        if fixed and name in shares:
            learnt.known[name] = shares[name]
    learnt.totals = [row for row in kept if not learnt.known.keys() >= set(row)]
