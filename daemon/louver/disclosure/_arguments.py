"""Checks on what a caller passes. Arrays come back as float64, and may be the caller's own."""

import math
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from louver.disclosure._covariance import read_precision, refuse_covariance
from louver.disclosure._errors import InvalidProblem
from louver.disclosure._problem import EPSILON, Vector, as_array, smallest
from louver.disclosure._risks import BY_NAME, HAMMING_MOST_CATEGORIES, RISKS, Mahalanobis, Risk

Table = NDArray[np.floating[Any] | np.integer[Any]]

# A table is worked on in blocks of about this many numbers, which measured fastest.
_BLOCK = 48_000
# Large enough for shares that were stored in single precision.
_SUM_TOLERANCE = 1e-6
# Below this, the square of a share of `initial` is too close to underflow to divide by.
_LEAST_DIVISOR = 1e-100
_FLOAT = np.dtype(np.float64)
# `Real` covers the first two, but checking for it is slow.
_NUMBERS = (float, int, Real, Decimal)


def read_risk(name: object, covariance: ArrayLike | None = None, size: int = 0) -> Risk:
    """A named privacy function for `size` categories."""
    if not isinstance(name, str) or name not in RISKS:
        raise InvalidProblem(f"risk {name!r} is not known. Choose one of {', '.join(RISKS)}.")
    if name == "mahalanobis":
        return Mahalanobis(read_precision(covariance, size))
    refuse_covariance(covariance)
    if name == "hamming" and size > HAMMING_MOST_CATEGORIES:
        raise InvalidProblem(
            f"hamming takes at most {HAMMING_MOST_CATEGORIES} categories, and there are {size}. "
            "Merge some, or choose tv, which also opens few categories."
        )
    return BY_NAME[name]


def read_vector(name: str, values: ArrayLike, size: int | None = None) -> tuple[Vector, float]:
    """A list of finite numbers, none negative, and its sum. `size` is the length of `actual`."""
    vector = _as_floats(name, values)
    if vector.size == 0:
        raise InvalidProblem(f"{name} is empty. Give one number for each category.")
    if size is not None:
        require_length(name, vector, "actual", size)
    total = float(np.add.reduce(vector))
    if math.isfinite(total) and smallest(vector) >= 0:
        return vector, total
    for fault, where in (("not finite", ~np.isfinite(vector)), ("negative", vector < 0)):
        if where.any():
            raise InvalidProblem(
                f"{name}[{where.argmax()}] is {fault}. Give a finite number, 0 or more."
            )
    raise InvalidProblem(f"{name} is too large to add up. Use a larger unit.")


def require_length(name: str, vector: Vector, other: str, size: int) -> None:
    if vector.size != size:
        raise InvalidProblem(
            f"{name} has length {vector.size} but {other} has length {size}. "
            "Give one number for each category, in the same order."
        )


def read_distribution(name: str, values: ArrayLike, size: int | None = None) -> Vector:
    vector, total = read_vector(name, values, size)
    if abs(total - 1) > _SUM_TOLERANCE:
        fix = "Divide each entry by the sum." if total else "Give some category a share."
        raise InvalidProblem(f"{name} sums to {total:.9g}, not 1. {fix}")
    return vector


def is_table(values: object) -> bool:
    """Whether `values` has rows, and is not one flat list."""
    if isinstance(values, (list, tuple)):
        return bool(values) and (
            isinstance(values[0], (list, tuple)) or getattr(values[0], "ndim", 0) > 0
        )
    return getattr(values, "ndim", None) == 2


def read_distributions(name: str, values: ArrayLike) -> Table:
    """A table with a distribution in each row. An array of numbers is not copied or converted."""
    table = as_array(values)
    if table is None or table.ndim != 2 or table.dtype.kind not in "fiu":
        return _read_each_row(name, values if isinstance(values, (list, tuple)) else table)
    count = rows_per_block(table)
    for first in range(0, len(table), count):
        rows = np.ascontiguousarray(table[first : first + count], dtype=np.float64)
        sound = np.abs(rows.sum(axis=1) - 1) <= _SUM_TOLERANCE
        if not sound.all() or rows.min() < 0:
            for row in np.flatnonzero(~sound | (rows < 0).any(axis=1)).tolist():
                read_distribution(f"{name}[{first + row}]", rows[row])
    return table


def rows_per_block(table: Table) -> int:
    return max(_BLOCK // max(int(table.shape[1]), 1), 1)


def _read_each_row(name: str, rows: Any) -> Table:
    read = [read_distribution(f"{name}[{index}]", row) for index, row in enumerate(rows)]
    for index, row in enumerate(read):
        require_length(f"{name}[{index}]", row, f"{name}[0]", read[0].size)
    return np.array(read) if read else np.empty(rows.shape)


def read_initial(values: ArrayLike, size: int, risk: Risk) -> Vector:
    initial = read_distribution("initial", values, size)
    if risk.divides_by_initial and smallest(initial) < _LEAST_DIVISOR:
        index = initial.argmin()
        fault = f"below {_LEAST_DIVISOR}" if initial[index] else "0"
        raise InvalidProblem(
            f"initial[{index}] is {fault}, and kl and isd divide by it. "
            "Give every category a positive share, or choose sed or tv."
        )
    return initial


def read_money(value: object, full_price: float, size: int) -> float:
    """An amount from 0 to the full price. Within rounding of the full price, it is that price."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not _is_number(value):
        raise InvalidProblem(f"money is of type {type(value).__name__}. Give a single number.")
    money = _as_float(value)
    # Adding the rates in another order gives another sum, by an error that grows like √n.
    if money and abs(money - full_price) <= (2 + math.sqrt(size)) * EPSILON * full_price:
        return full_price
    if not 0 <= money <= full_price:
        raise InvalidProblem(
            f"money is {money!r}. Give an amount from 0 to the sum of the rates, {full_price!r}."
        )
    return money


def _as_floats(name: str, values: ArrayLike) -> Vector:
    array = as_array(values)
    if array is None or array.ndim != 1:
        raise InvalidProblem(f"{name} is not a flat list. Give one number for each category.")
    if array.dtype is _FLOAT:
        return array
    if array.dtype.kind in "fiu":
        return array.astype(np.float64)
    # NumPy would read the text "0.5" as a number and None as NaN, so look at the entries as given.
    entries = np.asarray(values, dtype=object)
    for index, entry in enumerate(entries):
        if not _is_number(entry):
            raise InvalidProblem(
                f"{name}[{index}] is of type {type(entry).__name__}. Give a number."
            )
    return np.array([_as_float(entry) for entry in entries])


def _is_number(value: object) -> bool:
    return isinstance(value, _NUMBERS) and not isinstance(value, bool)


def _as_float(number: object) -> float:
    try:
        return float(number)  # type: ignore[arg-type]
    except OverflowError:
        return math.inf
    except ValueError:  # A signalling NaN.
        return math.nan
