"""Checks on what a caller passes to `reconstruct`: one sale, or several of one profile."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from louver.disclosure._arguments import (
    read_distribution,
    read_initial,
    read_money,
    read_vector,
    require_length,
)
from louver.disclosure._errors import InvalidProblem
from louver.disclosure._problem import Vector
from louver.disclosure._risks import Risk


class Sale(NamedTuple):
    """Rates and money are shares of the full price."""

    apparent: Vector
    rates: Vector
    money: float


def read_sales(
    apparent: ArrayLike, initial: ArrayLike, rates: ArrayLike, money: ArrayLike, risk: Risk
) -> tuple[Vector, list[Sale]]:
    """The initial profile, and each sale."""
    p = read_initial(initial, read_vector("initial", initial)[0].size, risk)
    releases, prices = _rows("apparent", apparent), _rows("rates", rates)
    amounts = _entries(money) if _is_list(money) else [money]
    if len(amounts) != len(releases):
        raise InvalidProblem(
            f"money has length {len(amounts)} but apparent holds {len(releases)} release(s). "
            "Give one amount for each release."
        )
    if len(prices) not in (1, len(releases)):
        raise InvalidProblem(
            f"rates has {len(prices)} rows but apparent holds {len(releases)} release(s). "
            "Give one list of rates, or one for each release."
        )
    sales = []
    for index, (release, amount) in enumerate(zip(releases, amounts, strict=True)):
        price = prices[index % len(prices)]
        t, (w, full_price) = read_distribution(*release), read_vector(*price)
        require_length(release[0], t, "initial", p.size)
        require_length(price[0], w, "initial", p.size)
        try:
            paid = read_money(amount, full_price, p.size)
        except InvalidProblem as fault:
            name = f"money[{index}]" if _is_list(money) else "money"
            raise InvalidProblem(str(fault).replace("money", name, 1)) from None
        sales.append(Sale(t, w / (full_price or 1), paid / (full_price or 1)))
    return p, sales


def _rows(name: str, values: ArrayLike) -> list[tuple[str, ArrayLike]]:
    """Each row of a table, or a flat list as the only row, with its name for error messages."""
    if _is_list(values) and (rows := _entries(values)) and _is_list(rows[0]):
        return [(f"{name}[{index}]", row) for index, row in enumerate(rows)]
    return [(name, values)]


def _entries(values: Any) -> list[Any]:
    return list(values if isinstance(values, Sequence) else np.asarray(values))


def _is_list(value: object) -> bool:
    if isinstance(value, Sequence):
        return not isinstance(value, str | bytes)
    return np.ndim(value) > 0  # type: ignore[arg-type]
