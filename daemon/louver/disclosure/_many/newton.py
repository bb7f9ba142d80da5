"""`_solvers.newton` for a block. Each round tries one value of γ = (α, β) for every owner.

Owners go at their own pace: one takes a new Newton step while another is still shortening its last.
"""

import numpy as np

from louver.disclosure._block import Block, Candidates, dots
from louver.disclosure._problem import Mask, Matrix, Vector
from louver.disclosure._risks import SmoothRisk
from louver.disclosure._solvers.newton import (
    ADDED_CURVATURE,
    FELL_SHORT,
    LINEAR,
    OVERSHOT,
    SINGULAR,
)

_MOST_ROUNDS = 60
# Owners that are done are taken out of the arrays when no more than this share is still searching.
_STILL_SEARCHING = 0.6


class _Duals:
    """`Dual` for each owner. A category that does not move has a normal of 0, and so no effect."""

    def __init__(self, block: Block, risk: SmoothRisk, due: Vector) -> None:
        self.risk, self.p, self.forgone = risk, block.p, block.forgone
        self.d, self.due = block.d, due
        divisor = _divisor(block.d)
        self.balance, self.pay = block.a / divisor, block.w / divisor
        self.lowest, self.highest = np.minimum(self.d, 0.0), np.maximum(self.d, 0.0)

    def keep(self, owners: Mask) -> None:
        self.d, self.due, self.balance, self.pay = (
            part.compress(owners, axis=-1) for part in (self.d, self.due, self.balance, self.pay)
        )
        self.lowest, self.highest = np.minimum(self.d, 0.0), np.maximum(self.d, 0.0)

    def slopes(self, gamma: Matrix) -> Matrix:
        slopes: Matrix = gamma[0] * self.balance
        slopes += gamma[1] * self.pay
        return slopes

    def clip(self, x: Matrix) -> Matrix:
        clipped = np.maximum(x, self.lowest)
        return np.minimum(clipped, self.highest, out=clipped)

    def lack(self, x: Matrix) -> Matrix:
        if self.forgone is None:
            return np.array((-dots(self.balance, x), self.due - dots(self.pay, x)))
        held = self.d - x
        return np.array((dots(self.balance, held), dots(self.pay, held) - self.forgone))


class _Lines:
    """Each owner's search along its step, for where the dual has roughly stopped rising."""

    def __init__(self, start: Matrix) -> None:
        self.start, self.step = start, np.zeros_like(start)
        # No step has been taken yet, so the first point is accepted: its rise is 0.
        self.rise, self.length, self.short, self.long = np.zeros((4, start.shape[1]))

    def keep(self, owners: Mask) -> None:
        for name, part in vars(self).items():
            setattr(self, name, part.compress(owners, axis=-1))

    def point(self) -> Matrix:
        return self.start + self.length * self.step

    def accepts(self, lack: Matrix) -> Mask:
        """Whether the point is good enough. If it is not, choose the next length to try."""
        rise = dots(self.step, lack)
        self.short = np.where(rise > 0, self.length, self.short)
        self.long = np.where(rise > 0, self.long, self.length)
        between = np.where(self.short > 0, (self.short + self.long) / 2, self.long / 3)
        self.length = np.where(self.long == np.inf, 4 * self.length, between)
        return (OVERSHOT * self.rise <= rise) & (rise <= FELL_SHORT * self.rise)

    def restart(self, owners: Mask, start: Matrix, step: Matrix, lack: Matrix) -> None:
        self.start, self.step = (
            np.where(owners, start, self.start),
            np.where(owners, step, self.step),
        )
        self.rise = np.where(owners, dots(step, lack), self.rise)
        self.length[owners], self.short[owners], self.long[owners] = 1.0, 0.0, np.inf


def search(block: Block, risk: SmoothRisk, due: Vector) -> Candidates:
    """Earn what is `due` from the categories that move, short of the full price."""
    duals, lines = _Duals(block, risk, due), _Lines(_first_guess(block, risk, due))
    found_x, found_gamma = np.full(block.d.shape, np.nan), np.full((2, due.size), np.nan)
    owners, searching = np.arange(due.size), np.ones(due.size, dtype=np.bool_)
    for _ in range(_MOST_ROUNDS):
        gamma = lines.point()
        unclipped = risk.shift(duals.slopes(gamma), block.p)
        x = duals.clip(unclipped)
        lack = duals.lack(x)
        accepted = lines.accepts(lack) & searching
        give = risk.give(x, block.p)
        partly_open = (unclipped == x).astype(np.float64)
        partly_open *= give
        step = _step(duals.balance, duals.pay, partly_open, lack)

        done = accepted & (
            dots(step, lack) <= LINEAR * np.abs(gamma[1]) * (block.forgone or duals.due)
        )
        searching &= ~done
        # An owner that is done stays at its point, so all of them can be written out together.
        step_on = np.where(searching, step, 0.0)
        if (stuck := np.flatnonzero(accepted & np.isnan(step[0]))).size:
            weights = _nearness(unclipped[:, stuck] - x[:, stuck], duals.d[:, stuck])
            weights *= np.broadcast_to(give, x.shape)[:, stuck]
            step_on[:, stuck] = _step(
                duals.balance[:, stuck], duals.pay[:, stuck], weights, lack[:, stuck]
            )
        lines.restart(accepted | ~searching, gamma, step_on, lack)
        searching &= ~np.isnan(lines.step[0])

        if np.count_nonzero(searching) <= _STILL_SEARCHING * searching.size:
            # Moving x itself meets the constraints more closely than any float γ can.
            x = duals.clip(x + partly_open * duals.slopes(step))
            ended = np.flatnonzero(~searching)
            found_x[:, owners[ended]] = x[:, ended]
            found_gamma[:, owners[ended]] = (gamma + step)[:, ended]
            if not searching.any():
                break
            duals.keep(searching)
            lines.keep(searching)
            owners, searching = owners[searching], searching[searching]
    return Candidates(found_x / _divisor(block.d), *found_gamma)


def _first_guess(block: Block, risk: SmoothRisk, due: Vector) -> Matrix:
    w, moving = block.w[:, 0], (block.d != 0).astype(np.float64)
    share = np.minimum(due / (w @ moving), 1 - 1e-12)
    marginals = risk.slope(share * block.d, block.p, block.d) * block.d
    return np.array((np.zeros_like(due), share * share * (w @ marginals) / ((w * w) @ moving)))


def _step(balance: Matrix, pay: Matrix, give: Matrix, lack: Matrix) -> Matrix:
    """The change in γ that would meet both constraints, or NaN if the curvature is singular."""
    weighted = give * balance
    aa, ab = dots(weighted, balance), dots(weighted, pay)
    bb = dots(np.multiply(give, pay, out=weighted), pay)
    determinant = aa * bb - ab * ab
    determinant[~(determinant > SINGULAR * aa * bb)] = np.nan
    step: Matrix = np.array((bb * lack[0] - ab * lack[1], aa * lack[1] - ab * lack[0]))
    return step / determinant


def _nearness(excess: Matrix, d: Matrix) -> Matrix:
    """Weights that add curvature from the clipped categories that are closest to opening."""
    distance = np.abs(excess / d)
    clipped = distance > 0
    nearest = np.where(clipped, distance, np.inf).min(axis=0)
    return np.where(clipped, ADDED_CURVATURE * np.fmax(nearest / distance, ADDED_CURVATURE**2), 1.0)


def _divisor(d: Matrix) -> Matrix:
    """Dividing by this gives 0 where a category does not move."""
    return np.where(d == 0, np.inf, d)
