"""The informed buyer of a `sed`, `kl` or `isd` release.

By the paper's general lemma there are two multipliers, α and β, such that a category is

    partly open   if f′(x) = α + β·w/d, which gives d away,
    fully open    if that equation asks for more than d, and then d = x,
    closed        if it asks for a move away from q, which bounds d from one side.

So the buyer lays a grid over (α, β), weighs each cell by how well it explains the release, the
money and Σd = 0, and narrows the grid to the cells that carry the weight.

The money obeys β·μ = Σ x·f′(x) + β·Σ surplus, where a fully open category's surplus is what it
earns above the equation's share, w − x·(f′(x) − α)/β. With none fully open that fixes β, so this
case has a line of cells to itself.
"""

import math
from typing import NamedTuple

import numpy as np

from ._problem import Vector
from ._reconstruct_evidence import (
    SIDES,
    TINY,
    Bounds,
    Estimate,
    Release,
    chances,
    log_normal,
    summarise,
)
from ._reconstruct_priors import Priors, priors
from ._risks import SmoothRisk

_PASSES = 3
_LINE, _ALPHAS, _BETAS = 24, 12, 8
# How many of the best cells judge between the priors.
_JURY = 4
_SEL = (1, 2)
# The chance that a category equals its initial share, and so is sold without moving.
_UNCHANGED = 0.003


class _Cells(NamedTuple):
    """Columns of α ± `alpha_reach` and of ln(β/β₀) ± `lift_reach`. The line's cells come first."""

    alpha: Vector
    alpha_reach: Vector
    lift: Vector
    lift_reach: Vector


class _Reading(NamedTuple):
    """For each cell: its weight, and each category's three states (rising, falling, fully open)."""

    weight: Vector
    chance: Vector
    d: Vector
    variance: Vector


def estimate(release: Release, p: Vector, known: Bounds, risk: SmoothRisk) -> Estimate:
    buyer = _Buyer(release, p, known, risk)
    # d changes fastest where α nears a slope, so the cells crowd there. With no category fully
    # open, α is in the gap between the falling and the rising slopes, often very near one end.
    # Otherwise it may be among the slopes, and is counted in their ranks.
    line = np.linspace(-14, 14, _LINE + 1)
    slopes = np.unique(np.append(buyer.slope, buyer.in_gap(np.linspace(-9, 9, 9))))
    ranks = np.arange(slopes.size)
    alphas = np.linspace(0, ranks[-1], _ALPHAS + 1)
    lifts = np.linspace(0, math.sqrt(3 - math.log1p(-release.money)), _BETAS + 1)
    beliefs, chosen = priors(release, p)
    for passes_left in reversed(range(_PASSES)):
        cells = _cells(
            buyer.in_gap(line), np.interp(alphas, ranks, slopes), lifts**2, buyer.beta_blur
        )
        reading = buyer.read(cells, beliefs.rows([chosen]))
        if passes_left:
            plane = chances(reading.weight[_LINE:]).reshape(_ALPHAS, _BETAS)
            line = _narrowed(line, chances(reading.weight[:_LINE]))
            alphas = _narrowed(alphas, plane.sum(axis=1))
            lifts = _narrowed(lifts, plane.sum(axis=0))
            if passes_left in _SEL:
                chosen = _best_prior(buyer, cells, chances(reading.weight), beliefs)
    weights = chances(reading.weight)[:, None] * reading.chance
    d, between = summarise(reading.d.reshape(-1, p.size), weights.reshape(-1, p.size))
    return Estimate(d, between + (weights * reading.variance).sum(axis=(0, 1)))


def _best_prior(buyer: "_Buyer", cells: _Cells, weights: Vector, beliefs: Priors) -> int:
    count = len(beliefs.scale)
    jury = np.sort(weights.argsort(kind="stable")[-_JURY:]).repeat(count)
    tried = beliefs.rows(np.tile(np.arange(count), _JURY))
    weight = buyer.read(_Cells(*(column[jury] for column in cells)), tried).weight
    return int(chances(weight + tried.log_odds[:, 0]).reshape(_JURY, count).sum(axis=0).argmax())


def _cells(line: Vector, alphas: Vector, lifts: Vector, beta_blur: float) -> _Cells:
    def spans(edges: Vector) -> Vector:
        return np.array([edges[1:] + edges[:-1], edges[1:] - edges[:-1]]) / 2

    alpha = np.hstack((spans(line), spans(alphas).repeat(_BETAS, axis=1)))
    lift = np.hstack((np.zeros((2, _LINE)), np.tile(spans(lifts), _ALPHAS)))
    lift[1] += beta_blur
    return _Cells(*alpha[..., None], *lift[..., None])


def _narrowed(edges: Vector, weights: Vector) -> Vector:
    """As many cells again, over those that matter and a margin."""
    kept = np.flatnonzero(weights > 0.01 * weights.max())
    margin = (edges[1] - edges[0]) / 2
    start, end = edges[kept[0]] - margin, edges[kept[-1] + 1] + margin
    return np.linspace(max(start, edges[0]), min(end, edges[-1]), edges.size)


class _Buyer:
    """One release, ready to be read under any multipliers."""

    def __init__(self, release: Release, p: Vector, known: Bounds, risk: SmoothRisk) -> None:
        x, blur, w, money = self.release = release
        self.p = p

        def slope(shift: Vector) -> Vector:
            return risk.slope(np.maximum(shift, -p * (1 - 1e-12)), p, shift)

        # A share that shows as 0 may be a rounding above it, where the slope is finite.
        self.slope = slope(np.where(x < 0, np.maximum(x, blur / 2 - p).clip(max=x / 2), x))
        self.beta = float(x @ self.slope) / money
        self.beta_blur = min(math.hypot(*(blur * self.slope)) / (self.beta * money), 0.5)

        self.near, self.far = np.maximum(SIDES * x - blur, 0.0), SIDES * x + blur
        self.near_slope = np.where(self.near > 0, SIDES * slope(SIDES * self.near), -np.inf)
        self.far_slope = SIDES * slope(SIDES * self.far)
        self.least = np.maximum(np.array([known.low, -known.high])[:, None], self.far)
        self.most = np.maximum(np.array([known.high, -known.low])[:, None] + blur, 0.0)
        self.may_be_full = (known.low <= x + 2 * blur) & (x - 2 * blur <= known.high)
        self.may_be_full &= w <= money * (1 + 1e-9)

        moved = self.near > 0
        moved |= ~moved.any(axis=2, keepdims=True)
        self.gap = self.far_slope.min(axis=(1, 2), where=moved, initial=np.inf)

    def in_gap(self, odds: Vector) -> Vector:
        """The α at these log odds between the highest falling slope and the lowest rising one."""
        alpha: Vector = self.gap.sum() / (1 + np.exp(-odds)) - self.gap[1]
        return alpha

    def read(self, cells: _Cells, prior: Priors) -> _Reading:
        x, _, w, money = self.release
        line = np.count_nonzero(cells.lift == 0)
        beta = self.beta * np.exp(cells.lift)
        mass, size, spread = self._partly_open(cells, beta, prior)

        surplus = w - x * (self.slope - cells.alpha) / beta
        leeway = w * cells.lift_reach + np.abs(x) * cells.alpha_reach / beta
        allowed = np.clip(0.5 + surplus / (2 * leeway + TINY), 0.0, 1.0)
        full = prior.weigh(self.p, self.near, np.maximum(self.far, 0.0))[0].sum(axis=0)
        full = (full + _UNCHANGED * (x == 0)) * self.may_be_full
        # A category that a cell cannot explain counts heavily against it, but is no veto.
        doubt = 1e-6 * self.release.blur * x.size + TINY
        full = full * allowed + doubt
        full[:line] = doubt
        total = mass[0] + mass[1] + full
        chance = np.concatenate((mass, full[None])) / total
        d = np.concatenate((SIDES * size, np.broadcast_to(x, (1, *full.shape))))
        variance = np.concatenate((spread**2 / 2, np.zeros((1, *full.shape))))

        mean = (chance * d).sum(axis=0)
        unsure = (chance * ((d - mean) ** 2 + variance)).sum(axis=(0, 2))
        # Across a cell, all the partly open categories shift together.
        unsure += ((chance[:2] * spread).sum(axis=0) @ (x != 0)) ** 2 / 3
        weight = np.log(total).sum(axis=1) + log_normal(mean.sum(axis=1), unsure + TINY)
        # The change of variables from q to the release makes the cells' measure dα·dβ/β².
        weight += np.log(cells.alpha_reach / beta)[:, 0]
        weight[:line] -= math.log(money)
        plane = _Cells(*(column[line:] for column in cells))
        weight[line:] += self._fit_money(plane, chance[:, line:], surplus[line:].clip(min=0))
        return _Reading(weight, chance, d, variance)

    def _partly_open(
        self, cells: _Cells, beta: Vector, prior: Priors
    ) -> tuple[Vector, Vector, Vector]:
        """The prior mass of the sizes that give x short of full disclosure, their mean and span."""
        x, _, w, _ = self.release
        alpha, stretch = SIDES * cells.alpha, np.exp(cells.lift_reach)
        # The pay w/|d| is (f′(x) − α)/β, somewhere in the cell and within the rounding of x.
        top = np.maximum(self.far_slope - (alpha - cells.alpha_reach), TINY) * (stretch / beta)
        bottom = (self.near_slope - (alpha + cells.alpha_reach)) / (stretch * beta)
        start = np.maximum(w / top, self.least)
        end = np.where((bottom > 0) & (w > 0), np.minimum(w / bottom, self.most), self.most)
        start = np.minimum(start, end)
        mass, size = prior.weigh(self.p, start, end)
        # Only the part of that range which the rounding accounts for belongs to any one α and β.
        part = (self.far_slope - self.near_slope) / (beta * (top - bottom))
        mass *= np.where((self.near > 0) & (w > 0), part.clip(0.0, 1.0), self.far > 0)
        return mass, size, size - start

    def _fit_money(self, cells: _Cells, chance: Vector, surplus: Vector) -> Vector:
        """How well one or more fully open categories make up the money. Updates `chance` by it."""
        x, _, w, money = self.release
        full = chance[2]
        due = -money * np.expm1(-cells.lift)
        each = full * surplus
        each_variance = each * (surplus - each)
        mean, variance = each.sum(axis=1)[:, None], each_variance.sum(axis=1)[:, None]
        from_beta = np.maximum(money - (full @ w)[:, None], money / 20) * cells.lift_reach
        from_alpha = (full @ x)[:, None] * cells.alpha_reach / (self.beta * np.exp(cells.lift))
        blur = (from_beta**2 + from_alpha**2) / 3 + TINY

        some = 1 - (1 - full).prod(axis=1)[:, None] + 1e-12
        given_some = np.maximum((variance + mean**2) / some - (mean / some) ** 2, 0.0)
        fit = np.log(2 * some * cells.lift_reach) + log_normal(due - mean / some, given_some + blur)

        # Each category is likelier to be fully open if the others leave its surplus still due.
        left, others = due - mean + each, np.maximum(variance - each_variance, 0.0) + blur
        chance[2] *= np.exp((surplus * (left - surplus / 2) / others).clip(-8, 8))
        chance /= chance.sum(axis=0)
        return fit[:, 0]
