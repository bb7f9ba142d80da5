"""The paper's general lemma, read backwards: how well given multipliers explain a release.

Under the multipliers α and β, a category is

    partly open   if f′(x) = α + β·w/d, which reveals d,
    fully open    if that equation asks for more than d, and then d = x,
    closed        if it asks for a move away from q, which bounds d from one side.

x is known only to its rounding, so the equation gives a range of d, and a closed category is just
one whose range has no end. The money adds μ = Σ x·f′(x)/β + Σ surplus, where a fully open
category's surplus is what it earns above the equation's share, w − x·(f′(x) − α)/β. With none
fully open, β is β₀ = Σ x·f′(x)/μ.
"""

import math
from typing import NamedTuple

import numpy as np

from louver.disclosure._problem import Vector
from louver.disclosure._reconstruct.evidence import TINY, Bounds, Release
from louver.disclosure._reconstruct.priors import SIDES, Priors, doubt, log_normal, variance_within
from louver.disclosure._risks import SmoothRisk

# The chance that a category equals its initial share, and so is sold without moving.
_UNCHANGED = 0.003
# The evidence from the money is only roughly normal, so its effect on log odds is capped.
_MAX_LOG_ODDS_CHANGE = 8.0
# Log odds of the places in the gap that count as ranks, since α is often there.
_GAP_RANKS = np.linspace(-9, 9, 9)


class Cells(NamedTuple):
    """α ± `alpha_reach` and ln(β/β₀) ± `lift_reach`. A lift of 0 says that none is fully open."""

    alpha: Vector
    alpha_reach: Vector
    lift: Vector
    lift_reach: Vector


class Reading(NamedTuple):
    """Each cell's log weight, and each category's three states: rising, falling, fully open."""

    weight: Vector
    chance: Vector
    d: Vector
    spread: Vector
    """The variance of d within a state."""


class Reader:
    """One release, ready to be read under any multipliers."""

    def __init__(self, release: Release, p: Vector, known: Bounds, risk: SmoothRisk) -> None:
        x, blur, w, p, low, high = (row[:, None] for row in (*release[:3], p, *known))
        self.x, self.w, self.money = x, w, release.money

        def slope(shift: Vector) -> Vector:
            # Just short of t = 0, where the slope of `kl` and `isd` is infinite.
            return risk.slope(np.maximum(shift, -p * (1 - 1e-12)), p, shift)

        # A share that was rounded to 0 may be slightly above 0.
        self.slope = slope(np.where(x < 0, np.maximum(x, blur / 2 - p).clip(max=x / 2), x))
        work = np.vdot(x, self.slope)
        self.beta = work / self.money
        # How far the rounding of x can move ln β₀. Above 0.5, this linear estimate is not valid.
        self.lift_blur = min(float(np.linalg.norm(blur * self.slope) / work), 0.5)

        # On each side, the least and the most of |x|, of its slope, and of |d|.
        self.near, self.far = np.maximum(SIDES * x - blur, 0.0), SIDES * x + blur
        self.near_slope = np.where(self.near > 0, SIDES * slope(SIDES * self.near), -np.inf)
        self.far_slope = SIDES * slope(SIDES * self.far)
        self.least = np.maximum(np.array([low, -high]), self.far)
        self.most = np.where(self.far > 0, np.array([high, -low]) + blur, 0.0)

        self.may_be_full = (low <= x + 2 * blur) & (x - 2 * blur <= high)
        self.may_be_full &= w <= self.money * (1 + 1e-9)
        self.doubt, self.rounding = doubt(blur), np.vdot(blur, blur)

        # The gap ends at the least slope that moved on each side, or at the rounding if none did.
        moved = self.near > 0
        moved |= ~moved.any(axis=1, keepdims=True)
        self.gap = self.far_slope.min(axis=(1, 2), where=moved, initial=np.inf)
        self.ranked = np.unique(np.append(self.slope, self.in_gap(_GAP_RANKS)))

    def in_gap(self, odds: Vector) -> Vector:
        """The α at these log odds between the highest falling slope and the lowest rising one."""
        alpha: Vector = self.gap.sum() / (1 + np.exp(-odds)) - self.gap[1]
        return alpha

    def at_rank(self, ranks: Vector) -> Vector:
        """The α at these places among the slopes, from 0 at the lowest to 1 at the highest."""
        count = self.ranked.size
        return np.interp(ranks * (count - 1), np.arange(count), self.ranked)

    def read(self, cells: Cells, prior: Priors) -> Reading:
        """Weigh the cells under one prior, or each under its own."""
        x, w, some_full = self.x, self.w, cells.lift > 0
        cells = cells._replace(lift_reach=cells.lift_reach + self.lift_blur)
        beta = self.beta * np.exp(cells.lift)
        chance, d, excess = np.zeros((3, 3, x.size, beta.size))
        chance[:2], d[:2], excess[:2] = self._partly_open(cells, beta, prior)

        # A category can be fully open in the part of the cell where its surplus is positive.
        surplus = w - x * (self.slope - cells.alpha) / beta
        leeway = w * cells.lift_reach + np.abs(x) * (cells.alpha_reach / beta) + TINY
        full = prior.weigh(self.near, self.far)[0].sum(axis=0) + _UNCHANGED * (x == 0)
        allowed = (0.5 + 0.5 * surplus / leeway).clip(0.0, 1.0) * some_full
        chance[2], d[2] = full * self.may_be_full * allowed + self.doubt, x
        total = chance.sum(axis=0)
        chance /= total

        # Σd = 0, to within the spread of each d, their joint shift across the cell, and rounding.
        mean, spread = (chance * d).sum(axis=0), variance_within(excess)
        unsure = (chance * ((d - mean) ** 2 + spread)).sum(axis=(0, 1))
        unsure += ((x[:, 0] != 0) @ (chance * excess).sum(axis=0)) ** 2 / 3
        weight = np.log(total).sum(axis=0) + log_normal(mean.sum(axis=0), unsure + self.rounding)
        # The change of variables from q to the release makes the cells' measure dα·dβ/β².
        weight += prior.log_odds + np.log(cells.alpha_reach / beta)
        fit = self._fit_money(cells, beta, chance, np.maximum(surplus, 0.0))
        weight += np.where(some_full, fit, -math.log(self.money))
        return Reading(np.fmax(weight, -1 / TINY), chance, d, spread)

    def _partly_open(
        self, cells: Cells, beta: Vector, prior: Priors
    ) -> tuple[Vector, Vector, Vector]:
        """The prior mass of the d that give x short of full disclosure, their mean and excess."""
        alpha, stretch, w = SIDES * cells.alpha, np.exp(cells.lift_reach), self.w
        # The pay w/|d| is (f′(x) − α)/β, somewhere in the cell and within the rounding of x.
        top = np.maximum(self.far_slope - (alpha - cells.alpha_reach), TINY) * (stretch / beta)
        bottom = (self.near_slope - (alpha + cells.alpha_reach)) / (stretch * beta)
        end = np.minimum((w + TINY) / np.maximum(bottom, TINY * TINY), self.most)
        start = np.minimum(np.maximum(w / top, self.least), end)
        mass, excess = prior.weigh(start, end)
        # Only the part of that range which the rounding accounts for belongs to any one α and β.
        mass *= np.fmin(np.abs((self.far_slope - self.near_slope) / (beta * (top - bottom))), 1.0)
        return mass, SIDES * (start + excess), excess

    def _fit_money(self, cells: Cells, beta: Vector, chance: Vector, surplus: Vector) -> Vector:
        """How well one or more fully open categories make up the money. Updates `chance` by it."""
        full, money = chance[2], self.money
        due = -money * np.expm1(-cells.lift)
        each = full * surplus
        each_variance = each * (surplus - each)
        mean, variance = each.sum(axis=0), each_variance.sum(axis=0)
        # What is due varies across the cell with the partly open categories' money, never all 0.
        from_beta = np.maximum(money - self.w[:, 0] @ full, money / 20) * cells.lift_reach
        from_alpha = self.x[:, 0] @ full * cells.alpha_reach / beta
        blur = (from_beta**2 + from_alpha**2) / 3 + TINY

        # The plane's cells assume that some category is fully open, so condition on that.
        some = 1 - (1 - full).prod(axis=0) + 1e-12
        given_some = np.maximum((variance + mean**2) / some - (mean / some) ** 2, 0.0)
        fit = log_normal(due - mean / some, given_some + blur)
        fit += np.log(2 * some * cells.lift_reach)

        # Each category is likelier to be fully open if the others leave its surplus still due.
        left, others = due - mean + each, np.maximum(variance - each_variance, 0.0) + blur
        chance[2] *= np.exp(
            (surplus * (left - surplus / 2) / others).clip(
                -_MAX_LOG_ODDS_CHANGE, _MAX_LOG_ODDS_CHANGE
            )
        )
        chance /= chance.sum(axis=0)
        return fit
