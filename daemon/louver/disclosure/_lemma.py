"""The order in which the searches for the two multipliers of the paper's lemma are tried."""

from collections.abc import Iterator

from . import _bracket, _newton
from ._certificate import first_proven
from ._dual import Dual
from ._problem import Candidate, Problem
from ._risks import SmoothRisk


def search(problem: Problem, risk: SmoothRisk) -> Iterator[Candidate]:
    """Answers to a problem in which every category moves, the cheapest to compute first."""
    dual = Dual(problem, risk)
    if problem.at_full_price:
        yield _bracket.search_at_full_price(dual)
    else:
        yield from _newton.search(dual)
        yield _bracket.search(dual)


def least(problem: Problem, risk: SmoothRisk) -> Candidate:
    """The proven answer, for the methods that take a separable problem as one of their steps."""
    return first_proven(problem, risk, search(problem, risk))
