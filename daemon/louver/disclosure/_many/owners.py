"""Solve for each row of a table, a block at a time, so that memory does not grow with the rows."""

from collections.abc import Callable

import numpy as np

from louver.disclosure._arguments import Table, rows_per_block
from louver.disclosure._block import Block, Candidates, pose_block
from louver.disclosure._certificate import proven_owners
from louver.disclosure._errors import InvalidProblem, SolverError
from louver.disclosure._many import newton
from louver.disclosure._many.knapsack import solve_knapsacks
from louver.disclosure._problem import Mask, Matrix, Offer, Vector, disclose
from louver.disclosure._risks import (
    Euclidean,
    ItakuraSaito,
    KullbackLeibler,
    SquaredEuclidean,
    TotalVariation,
)

_Vectorised = SquaredEuclidean | KullbackLeibler | ItakuraSaito | TotalVariation
# With fewer owners or more categories, a block is no faster than solving them one by one.
_FEWEST_OWNERS, _MOST_CATEGORIES = 16, 400


def solve_owners(
    table: Table,
    offer: Offer,
    risk: object,
    solve_alone: Callable[[Vector], tuple[Vector, Vector, float]],
) -> tuple[Matrix, Matrix, Vector]:
    """A row of the disclosure and of the apparent profile, and a risk, for each owner."""
    delta, t, risks = np.empty(table.shape), np.empty(table.shape), np.empty(len(table))
    count = rows_per_block(table)
    for first in range(0, len(table), count):
        rows = slice(first, first + count)
        q = np.ascontiguousarray(table[rows], dtype=np.float64)
        proven = np.zeros(len(q), dtype=np.bool_)
        if (
            isinstance(risk, _Vectorised)
            and len(q) >= _FEWEST_OWNERS
            and offer.p.size <= _MOST_CATEGORIES
        ):
            delta[rows], t[rows], risks[rows], proven = _solve_block(q, offer, risk)
        for row in (first + np.flatnonzero(~proven)).tolist():
            try:
                delta[row], t[row], risks[row] = solve_alone(q[row - first])
            except (InvalidProblem, SolverError) as error:
                raise type(error)(f"For actual[{row}]: {error}") from None
    for result in (delta, t, risks):
        result.setflags(write=False)
    return delta, t, risks


def _solve_block(q: Matrix, offer: Offer, risk: _Vectorised) -> tuple[Matrix, Matrix, Vector, Mask]:
    """The results, and for which owners they are proven."""
    block = pose_block(q, offer)
    candidates = _candidates(block, risk)
    proven = proven_owners(block, risk, candidates)
    never_empty = risk.infinite_at_zero and not offer.at_full_price
    delta, t = disclose(candidates.delta, np.ascontiguousarray(q.T), block.p, never_empty)
    risks = np.maximum(risk.terms(delta * block.d, t, block.p).sum(axis=0), 0.0)
    return delta.T, t.T, np.sqrt(risks) if isinstance(risk, Euclidean) else risks, proven


def _candidates(block: Block, risk: _Vectorised) -> Candidates:
    """Sell the categories that cost no risk, and leave what is still due to those that move."""
    alpha, beta = np.zeros((2, block.d.shape[1]))
    if not block.money:
        return Candidates(np.zeros_like(block.d), alpha, beta)
    if block.at_full_price:
        return Candidates(((block.w > 0) | (block.d != 0)).astype(np.float64), alpha, beta)
    delta = ((block.w > 0) & (block.d == 0)).astype(np.float64)
    riskless_price = block.w[:, 0] @ delta
    delta *= np.minimum(block.money / riskless_price, 1.0)
    if (more_is_due := block.money > riskless_price).any():
        rest, due = block.among(more_is_due), block.money - riskless_price[more_is_due]
        if isinstance(risk, TotalVariation):
            found = solve_knapsacks(rest, due)
        else:
            found = newton.search(rest, risk, due)
        owners = slice(None) if rest is block else more_is_due
        delta[:, owners] += found.delta
        alpha[owners], beta[owners] = found.alpha, found.beta
    return Candidates(delta, alpha, beta)
