"""`tradeoff`: the answers to every offer at once."""

from collections.abc import Callable
from functools import partial
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._arguments import read_money, read_vector
from louver.disclosure._curve import sed, tv
from louver.disclosure._curve.pieces import Pieces, RootOfPieces
from louver.disclosure._curve.search import RoughSearch, Search, Steps
from louver.disclosure._curve.thresholds import Threshold
from louver.disclosure._errors import InvalidProblem
from louver.disclosure._own import PrivacyFunction, Separable
from louver.disclosure._problem import Vector, as_array
from louver.disclosure._solve import Solution, solve_one

Numbers = Vector | list[float] | tuple[float, ...]

_IN_PIECES: dict[str, Callable[[Vector, Vector, Vector, float], Pieces]] = {
    "sed": partial(Pieces, trace=sed.trace),
    "euclidean": partial(RootOfPieces, trace=sed.trace),
    "tv": partial(Pieces, trace=tv.trace),
}


class Tradeoff:
    """The least risk R(μ) for each amount of money μ, from 0 to `full_price`. See `tradeoff`.

    Each method takes a number, or an array of numbers and returns one answer for each.
    """

    def __init__(
        self, curve: Pieces | Search, sell: Callable[[float], Solution], size: int, price: float
    ) -> None:
        self._curve, self._sell, self._size, self._full_price = curve, sell, size, price

    def __repr__(self) -> str:
        return f"<Tradeoff of {self._size} categories, full price {self._full_price:g}>"

    @property
    def full_price(self) -> float:
        """The sum of the rates."""
        return self._full_price

    @property
    def exact(self) -> bool:
        """Whether the curve is known in closed form, piece by piece, and not found by search."""
        return isinstance(self._curve, Pieces)

    @property
    def thresholds(self) -> tuple[Threshold, ...]:
        """Where each category opens, fills, recedes or closes, in order of money."""
        return self._curve.thresholds

    @property
    def breakpoints(self) -> Vector:
        """0, the thresholds' amounts and the full price. If `exact`, δ* is linear between them."""
        return np.unique([0.0, *(point.money for point in self.thresholds), self._full_price])

    @overload
    def risk(self, money: float) -> float: ...
    @overload
    def risk(self, money: Numbers) -> Vector: ...
    def risk(self, money: float | Numbers) -> float | Vector:
        """R(μ). Calling the trade-off itself does the same."""
        return _answer(self._curve.risk, self._read_money(money))

    __call__ = risk

    @overload
    def marginal_risk(self, money: float) -> float: ...
    @overload
    def marginal_risk(self, money: Numbers) -> Vector: ...
    def marginal_risk(self, money: float | Numbers) -> float | Vector:
        """R′(μ): the risk per unit of the next money earned, or at the full price, of the last."""
        return _answer(self._curve.marginal_risk, self._read_money(money))

    @overload
    def money_for(self, risk: float) -> float: ...
    @overload
    def money_for(self, risk: Numbers) -> Vector: ...
    def money_for(self, risk: float | Numbers) -> float | Vector:
        """The inverse: the most money that can be earned at no more than this risk."""
        return _answer(self._curve.money_for, _read_risks(risk))

    def disclosure(self, money: float | Numbers) -> Vector:
        """δ*(μ), as `solve` gives it. For an array of amounts, one row for each."""
        return self._rows(money, lambda sale: sale.disclosure)

    def apparent(self, money: float | Numbers) -> Vector:
        """t*(μ), as `solve` gives it. For an array of amounts, one row for each."""
        return self._rows(money, lambda sale: sale.apparent)

    def _rows(self, money: object, part: Callable[[Solution], Vector]) -> Vector:
        amounts = self._read_money(money)
        rows = [part(self._sell(amount)) for amount in amounts.ravel().tolist()]
        return np.array(rows).reshape(*amounts.shape, self._size)

    def _read_money(self, money: object) -> Vector:
        given = _as_array("money", money)
        if given.dtype.kind not in "fiu":
            given = np.asarray(money, dtype=object)
        amounts = np.zeros(given.shape) if given.dtype == object else given.astype(np.float64)
        # Values that are not clearly inside the range get the same checks as in `solve`.
        for i in np.flatnonzero(~((amounts > 0) & (amounts < self._full_price * (1 - 1e-9)))):
            amounts.flat[i] = read_money(given.flat[i], self._full_price, self._size)
        return amounts


def tradeoff(
    actual: ArrayLike,
    initial: ArrayLike,
    rates: ArrayLike,
    risk: str | Separable | PrivacyFunction = "sed",
    *,
    covariance: ArrayLike | None = None,
) -> Tradeoff:
    """The whole trade-off between privacy and money. The arguments are `solve`'s, for one owner.

        >>> curve = tradeoff([0.62, 0.27, 0.11], [0.259, 0.414, 0.327], [404, 44, 552])
        >>> round(curve(500), 4), round(curve.money_for(0.1), 1)
        (0.0373, 812.9)
        >>> curve.breakpoints.round(1).tolist()
        [0.0, 794.8, 1000.0]

    For `sed`, `euclidean` and `tv` the curve is exact: its pieces and thresholds come from the
    optimality conditions. The time that `sed` takes grows as the square of the categories.

    For any other function each value is a call of `solve`. The marginal risk is then a finite
    difference, and the inverse a bisection. The thresholds are found when first asked for, to
    1e-7 of the full price, or 1e-4 for a plain function. A change that is undone within 1/64 of
    the full price may be missed. `hamming` rises in steps: its marginal risk is 0, and its
    thresholds are many and slow to find.

    Raises `InvalidProblem` and `SolverError` as `solve` does. The limit on work also applies to
    the exact curve, to the search for thresholds, and to each inverse.
    """
    solve_one(actual, initial, rates, 0, risk, covariance)  # Refuses what `solve` would.
    # Copies, so that the caller may go on to change its arrays.
    q, p, w = (np.array(values, dtype=np.float64) for values in (actual, initial, rates))
    matrix = None if covariance is None else np.array(covariance)
    sell = partial(solve_one, q, p, w, risk=risk, covariance=matrix)
    with np.errstate(all="ignore"):
        full_price = read_vector("rates", w)[1]
        if isinstance(risk, str) and risk in _IN_PIECES:
            return Tradeoff(_IN_PIECES[risk](q, p, w, full_price), sell, q.size, full_price)
    search = RoughSearch if callable(risk) else Steps if risk == "hamming" else Search
    return Tradeoff(search(sell, q.size, full_price), sell, q.size, full_price)


def _answer(function: Callable[[Vector], Vector], values: Vector) -> float | Vector:
    # Both sides of each `where` are computed, and the side not taken may divide by 0.
    with np.errstate(all="ignore"):
        answers = function(values)
    return answers if values.ndim else float(answers)


def _read_risks(risk: object) -> Vector:
    risks = _as_array("risk", risk)
    if risks.dtype.kind not in "fiu" or not (risks >= 0).all():
        raise InvalidProblem("risk is negative or not a number. Give a number, 0 or more.")
    return risks.astype(np.float64)


def _as_array(name: str, values: object) -> Vector:
    if (array := as_array(values)) is None:
        raise InvalidProblem(
            f"{name} is a list whose rows differ in length. Give a number or an array of numbers."
        )
    return array
