"""The order in which the searches for the two multipliers of the paper's lemma are tried."""

from collections.abc import Iterator

from . import _bracket, _newton
from ._certificate import first_proven
from ._dual import Dual
from ._problem import Candidate, Problem
from ._risks import SmoothRisk

# Newton's method stops early, which is nearly always enough. If it is not, it goes on from there.
_NEWTON_RUNS = 4


def search(
    problem: Problem, risk: SmoothRisk, guess: Candidate | None = None
) -> Iterator[Candidate]:
    """Answers to a problem in which every category moves, the cheapest to compute first."""
    if problem.at_full_price:
        yield _bracket.search_at_full_price(Dual(problem, risk))
        return
    for _ in range(_NEWTON_RUNS):
        if (guess := _newton.search(Dual(problem, risk), guess)) is None:
            break
        yield guess
    yield _bracket.search(Dual(problem, risk))


def least(problem: Problem, risk: SmoothRisk, guess: Candidate | None = None) -> Candidate:
    """The proven answer, for the methods that take a separable problem as one of their steps."""
    return first_proven(problem, risk, search(problem, risk, guess))
