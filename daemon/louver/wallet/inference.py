"""What a release gives away: at face value, and to a buyer who knows the method.

Both are scored alike, as the share of the distance from the initial profile to the actual one
that a guess covers: 1 − ‖guess − q‖₁ / ‖p − q‖₁.
"""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike, NDArray

from louver import disclosure
from louver.wallet.listing import Listing
from louver.wallet.money import apportion
from louver.wallet.sales import MILLION

Method = Literal["reconstructed", "assumed"]


class Inferred(Struct):
    """A careful buyer can work out at least this, from 0 to 1."""

    overall: float
    by_category: list[float]
    method: Method
    """`assumed`: there is no estimate for this privacy function, so assume all but the withheld."""


def face_value(listing: Listing, apparent: ArrayLike) -> float:
    return _score(listing, np.asarray(apparent))[0]


def infer(listing: Listing, amount: int, apparent: ArrayLike) -> Inferred:
    return infer_together(listing, [amount], [apparent])


def infer_together(
    listing: Listing, amounts: Sequence[int], releases: Sequence[ArrayLike]
) -> Inferred:
    """The best of the buyer's estimate and of taking each release as it stands."""
    if not any(amounts) or not listing.full_price:
        return Inferred(0.0, [0.0] * len(listing.rates), "reconstructed")
    shown = np.asarray(releases, np.float64)
    try:
        estimate = disclosure.reconstruct(
            # The buyer has parts per million, and no more.
            np.array([apportion(MILLION, release) for release in shown.tolist()]) / MILLION,
            listing.initial,
            listing.rates,
            [min(amount, listing.full_price) for amount in amounts],
            risk=listing.risk,
        )
    except (ValueError, ArithmeticError):
        # Most often the function has no reconstruction. Whatever the cause, a paid sale is
        # recorded through here and must not fail, and assuming the worst misleads no one.
        return Inferred(1.0, [float(rate > 0) for rate in listing.rates], "assumed")
    overall, by_category = zip(
        *(_score(listing, guess) for guess in (estimate, *shown)), strict=True
    )
    return Inferred(max(overall), np.max(by_category, axis=0).tolist(), "reconstructed")


def _score(listing: Listing, guess: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
    actual = np.array(listing.sellable)
    gap, error = np.abs(actual - listing.initial), np.abs(actual - guess)
    # Where the owner is as the initial profile says, there is nothing to learn.
    missed = np.divide(error, gap, out=np.ones_like(gap), where=gap > 0)
    overall = 1 - error.sum() / gap.sum() if gap.any() else 0.0
    return max(float(overall), 0.0), np.maximum(1 - missed, 0)
