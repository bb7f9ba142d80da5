"""What `louver curve` shows, from either of its sources."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np

from louver import disclosure
from louver.cli.shared.problem_files import problem_in
from louver.pictures.chart import Chart, Series

_STEPS = 100


@dataclass(frozen=True)
class Report:
    title: str
    charts: list[Chart]
    thresholds: list[tuple[float, str, str]]
    """The amount, the category's name and the event."""
    write_number: Callable[[float], str]
    notes: list[str]
    rows: list[dict[str, object]]
    """For CSV. Numbers only, so a spreadsheet can find no formula in them."""
    data: object
    """For JSON."""


def of_profile(name: str) -> Report:
    from louver.api.routes.profiles import show_curve
    from louver.cli.shared import wallet
    from louver.wallet import money

    curve = wallet.call(show_curve, name)

    def number(amount: float) -> str:
        return money.format_number(round(amount), curve.currency)

    def price(amount: float) -> str:
        return money.format_amount(round(amount), curve.currency)

    points = curve.points
    amounts = [point.amount for point in points]
    risks = [math.inf if point.risk is None else point.risk for point in points]
    face_value = Series("at face value", [point.face_value for point in points])
    inferred = Series("to a careful buyer", [point.inferred for point in points])
    return Report(
        title=f"The trade-off for {curve.profile} (full price {price(curve.full_price)})",
        charts=[
            Chart(f"Risk ({curve.risk_function})", amounts, price, Series("risk", risks)),
            Chart("Given away", amounts, price, face_value, inferred, in_percent=True),
        ],
        thresholds=[(point.amount, point.category, point.event) for point in curve.thresholds],
        write_number=number,
        notes=[
            "Given away: the share of what makes you different. A better buyer may work out more.",
            *_caveats(curve.risk_function, risks),
        ],
        rows=[
            {
                "amount": number(point.amount),
                "risk": risk,
                "face_value": point.face_value,
                "inferred": point.inferred,
            }
            for point, risk in zip(points, risks, strict=True)
        ],
        data=curve,
    )


def of_problem(file: BinaryIO) -> Report:
    with problem_in(file) as problem:
        curve = disclosure.tradeoff(
            problem.actual,
            problem.initial,
            problem.rates,
            problem.risk,
            covariance=problem.covariance,
        )
    thresholds = () if problem.risk == "hamming" else curve.thresholds
    steps = np.arange(_STEPS + 1) / _STEPS * curve.full_price
    amounts = np.union1d(steps, [threshold.money for threshold in thresholds])
    risks = curve(amounts).tolist()
    columns = zip(amounts.tolist(), risks, curve.marginal_risk(amounts).tolist(), strict=True)
    points = [dict(zip(("money", "risk", "marginal_risk"), row, strict=True)) for row in columns]
    number = "{:.6g}".format
    return Report(
        title=f"The trade-off (full price {number(curve.full_price)})",
        charts=[Chart(f"Risk ({problem.risk})", amounts.tolist(), number, Series("risk", risks))],
        # Counted from 1, as `louver solve` prints them.
        thresholds=[(money, str(index + 1), event) for money, index, event in thresholds],
        write_number=number,
        notes=list(_caveats(problem.risk, risks)),
        rows=[{**point} for point in points],
        data={
            "full_price": curve.full_price,
            "risk_function": problem.risk,
            "exact": curve.exact,
            "points": [
                {name: value if math.isfinite(value) else None for name, value in point.items()}
                for point in points
            ],
            "thresholds": [threshold._asdict() for threshold in thresholds],
        },
    )


def _caveats(risk_function: str, risks: list[float]) -> Iterator[str]:
    if math.inf in risks:
        yield "The risk is infinite at the full price, which shows that a category is empty."
    if risk_function == "hamming":
        yield "No thresholds are listed: hamming picks its categories again at every amount."
