"""The disclosure that earns a given sum at the least risk to privacy.

The model is that of J. Parra-Arnau, "Optimized, Direct Sale of Privacy in Personal-Data
Marketplaces" (arXiv 1701.00740). Arrays go in and come out; nothing here reads or writes.

    >>> sale = solve([0.62, 0.27, 0.11], [0.259, 0.414, 0.327], [404, 44, 552], money=500)
    >>> sale.apparent.round(3).tolist()
    [0.396, 0.414, 0.19]
"""

from louver.disclosure._curve.thresholds import Threshold
from louver.disclosure._curve.tradeoff import Tradeoff, tradeoff
from louver.disclosure._errors import InvalidProblem, SolverError
from louver.disclosure._own import Separable
from louver.disclosure._reconstruct import reconstruct
from louver.disclosure._risks import RISKS
from louver.disclosure._solve import Solution, solve

__all__ = [
    "RISKS",
    "InvalidProblem",
    "Separable",
    "Solution",
    "SolverError",
    "Threshold",
    "Tradeoff",
    "reconstruct",
    "solve",
    "tradeoff",
]
