"""`_solvers.knapsack` for a block.

Each category opens while the share that its side has moved goes from the category's start to its
end. The earnings are linear between those ends, so a bisection among them finds the share.
"""

import numpy as np

from louver.disclosure._block import Block, Candidates, dots
from louver.disclosure._problem import Matrix, Vector, clip


def solve_knapsacks(block: Block, due: Vector) -> Candidates:
    """Earn what is `due` from the categories that move, short of the full price."""
    owners, moving = np.arange(due.size), block.d != 0
    pay = np.where(moving, block.w / np.abs(block.a), 0.0)
    order = np.where(moving, -block.w / np.abs(block.d), 0.0).argsort(axis=0, kind="stable")
    places = order * due.size + owners
    start, end = np.empty_like(pay), np.empty_like(pay)
    start.ravel()[places], end.ravel()[places] = _spans(block.a.take(places))
    width, ends, rates = end - start, np.sort(end, axis=0), block.w * moving

    def opened(share: Vector) -> Matrix:
        return clip((share - start) / width)

    def excess(share: Vector) -> Vector:
        if block.forgone is None:
            return dots(rates, opened(share)) - due
        return block.forgone - dots(rates, 1.0 - opened(share))

    # The first end at which the money is earned is at `high`. −1 stands for a share of 0.
    low, high = np.full(due.size, -1), np.count_nonzero(moving, axis=0) - 1
    for _ in range(len(ends).bit_length()):
        middle = (low + high + 1) // 2
        enough = excess(ends[middle, owners]) >= 0
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    before, after = np.where(low < 0, 0.0, ends[low, owners]), ends[high, owners]
    short, over = excess(before), excess(after)
    delta = opened(np.minimum(before + short / (short - over) * (after - before), after))

    # The last category on each side is at the margin: its slope is ±α + β·pay.
    moved = np.sign(block.d) * delta
    rising_pay, falling_pay = (
        np.where(side, pay, np.inf).min(axis=0) for side in (moved > 0, moved < 0)
    )
    rising_slope = np.maximum(block.d, 0.0).sum(axis=0) / 2
    falling_slope = np.maximum(-block.d, 0.0).sum(axis=0) / 2
    beta = (rising_slope + falling_slope) / (rising_pay + falling_pay)
    alpha = (rising_slope * falling_pay - falling_slope * rising_pay) / (rising_pay + falling_pay)
    return Candidates(delta, alpha, beta)


def _spans(a: Matrix) -> tuple[Matrix, Matrix]:
    """The share at which each category starts and ends, given them in the order that they open."""
    # A category that does not move starts after every other has ended.
    start, end = 2.0 * (a == 0), 3.0 * (a == 0)
    for mass in (np.maximum(a, 0.0), np.maximum(-a, 0.0)):
        moved, on_side = mass.cumsum(axis=0), mass > 0
        moved /= moved[-1].copy()
        start[1:] += moved[:-1] * on_side[1:]
        end += moved * on_side
    return start, end
