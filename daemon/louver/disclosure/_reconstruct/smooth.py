"""The informed buyer of a `sed`, `kl` or `isd` release: a search for the two multipliers.

The buyer puts a grid over (α, β), uses `lemma` to weigh each cell, and twice narrows the grid to
the cells with the most weight. β is at least β₀, and equals β₀ if no category is fully open. That
case has its own line of cells, and the other cases have a plane.
"""

import math
from typing import NamedTuple

import numpy as np

from louver.disclosure._problem import Vector
from louver.disclosure._reconstruct.evidence import Bounds, Estimate, Release
from louver.disclosure._reconstruct.lemma import Cells, Reader, Reading
from louver.disclosure._reconstruct.priors import SCOUTS, Priors, chances, priors
from louver.disclosure._risks import SmoothRisk

# Cells on the line, and along each axis of the plane. Twice as many gain one or two points.
_COARSE, _FINE = (10, 5, 4), (16, 8, 6)
# The log odds of α's place in the gap go this far: to within a millionth of either end.
_ODDS = 14.0
# A cell with less than this share of the best one's weight is dropped.
_NEGLIGIBLE = 0.01
# How many of the best cells are used to choose among all the priors.
_BEST_CELLS = 3


class _Grid(NamedTuple):
    """The cells' edges. Cells are smallest where d changes fastest: where α nears a slope."""

    line: Vector
    """With no category fully open, α is in the gap between the falling and the rising slopes."""
    ranks: Vector
    """Otherwise it may be among the slopes, and is counted in their ranks."""
    roots: Vector
    """√ln(β/β₀)."""

    def cells(self, reader: Reader) -> Cells:
        line = _spans(reader.in_gap(self.line))
        alphas, lifts = _spans(reader.at_rank(self.ranks)), _spans(self.roots**2)
        alpha = np.concatenate((line, alphas.repeat(lifts.shape[1], axis=1)), axis=1)
        lift = np.concatenate((0 * line, *[lifts] * alphas.shape[1]), axis=1)
        return Cells(*alpha, *lift)

    def narrowed(self, log_weights: Vector) -> "_Grid":
        """The line and the plane each keep their own best cells, as either may still be best."""
        line = chances(log_weights[: self.line.size - 1])
        plane = chances(log_weights[line.size :]).reshape(self.ranks.size - 1, -1)
        return _Grid(*map(_narrowed, self, (line, plane.sum(axis=1), plane.sum(axis=0)), _FINE))


def estimate(release: Release, p: Vector, known: Bounds, risk: SmoothRisk) -> Estimate:
    reader, beliefs = Reader(release, p, known, risk), priors(release, p)
    # β/β₀ grows like 1/(1 − μ), and is seldom e³ times that.
    highest = math.sqrt(3 - math.log1p(-release.money))
    grid = _Grid(*map(_edges, (-_ODDS, 0, 0), (_ODDS, 1, highest), _COARSE))

    # A larger β and a broader prior have a similar effect, so the first search covers both.
    joint = _weigh_each(reader, grid.cells(reader), beliefs, SCOUTS)
    grid = grid.narrowed(np.logaddexp.reduce(joint))

    cells = grid.cells(reader)
    weights = reader.read(cells, beliefs.take([SCOUTS[_likeliest(joint)]])).weight
    best_cells = Cells(*np.array(cells)[:, weights.argsort(kind="stable")[-_BEST_CELLS:]])
    chosen = _likeliest(
        _weigh_each(reader, best_cells, beliefs, list(range(beliefs.log_odds.size)))
    )

    return _median(reader.read(grid.narrowed(weights).cells(reader), beliefs.take([chosen])))


def _weigh_each(reader: Reader, cells: Cells, beliefs: Priors, which: list[int]) -> Vector:
    """Log weights, with a row for each of these priors and a column for each cell."""
    every = beliefs.take(np.repeat(which, cells.alpha.size))
    return reader.read(Cells(*np.tile(cells, len(which))), every).weight.reshape(len(which), -1)


def _likeliest(joint: Vector) -> int:
    return int(chances(joint).sum(axis=1).argmax())


def _edges(start: float, end: float, cells: int) -> Vector:
    return start + np.arange(cells + 1.0) * ((end - start) / cells)


def _spans(edges: Vector) -> Vector:
    """Each cell's middle, and half its width."""
    return np.array([edges[1:] + edges[:-1], edges[1:] - edges[:-1]]) / 2


def _narrowed(edges: Vector, weights: Vector, cells: int) -> Vector:
    """New cells over those that matter, and half of one to either side."""
    kept = np.flatnonzero(weights > _NEGLIGIBLE * weights.max())
    margin = (edges[1] - edges[0]) / 2
    start, end = edges[kept[0]] - margin, edges[kept[-1] + 1] + margin
    return _edges(max(start, edges[0]), min(end, edges[-1]), cells)


def _median(reading: Reading) -> Estimate:
    """Each category's median over all cells and states, which has the least error in ‖·‖₁."""
    cell_weights = chances(reading.weight)
    kept = cell_weights > _NEGLIGIBLE * cell_weights.max()
    weights, d, spread = (
        np.concatenate(table[..., kept], axis=1)
        for table in (reading.chance * cell_weights, reading.d, reading.spread)
    )
    rows, order = np.arange(len(d))[:, None], d.argsort(axis=1)
    running = weights[rows, order].cumsum(axis=1)
    middle = (running >= running[:, -1:] / 2).argmax(axis=1, keepdims=True)
    median = d[rows, order[rows, middle]]
    variance = (weights * ((d - median) ** 2 + spread)).sum(axis=1) / running[:, -1]
    return Estimate(median[:, 0], variance)
