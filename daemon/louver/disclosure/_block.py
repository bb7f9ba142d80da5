"""The problems of several owners, with a row for each category and a column for each owner.

In that layout NumPy's inner loops run along the owners, of whom there are many.
"""

from typing import NamedTuple

import numpy as np

from louver.disclosure._problem import Mask, Matrix, Offer, Vector, difference


class Block(NamedTuple):
    """The fields of a `Problem`. `p` and `w` are single columns, which all owners share."""

    p: Matrix
    d: Matrix
    a: Matrix
    w: Matrix
    money: float
    at_full_price: bool
    forgone: float | None

    def among(self, owners: Mask) -> "Block":
        if owners.all():
            return self
        return self._replace(d=self.d.compress(owners, axis=1), a=self.a.compress(owners, axis=1))


class Candidates(NamedTuple):
    """A `Candidate` for each owner. NaN says that none was found."""

    delta: Matrix
    alpha: Vector
    beta: Vector


def pose_block(q: Matrix, offer: Offer) -> Block:
    """`pose` for each row of `q`, to the last bit, so that ties are broken in the same way."""
    d = difference(q, offer.p)
    rising = np.maximum(d, 0.0)
    rise, fall = rising.sum(axis=1), (rising - d).sum(axis=1)
    still = (rise == 0) | (fall == 0)
    d[still], rise[still], fall[still] = 0.0, 1.0, 1.0
    d = np.ascontiguousarray(d.T)
    a = np.maximum(d, 0.0) / rise + np.minimum(d, 0.0) / fall
    return Block(offer.p[:, None], d, a, offer.w[:, None], *offer[2:])


def dots(first: Matrix, second: Matrix) -> Vector:
    """The dot product of each pair of columns."""
    products: Vector = np.einsum("ij,ij->j", first, second)
    return products
