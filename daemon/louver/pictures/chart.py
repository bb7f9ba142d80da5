"""What a chart shows, independent of how it is drawn."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

# The same colours as in the extension. Each has the same meaning in every chart.
COLOURS = {"initial": "#b4b8b3", "apparent": "#0d8378", "actual": "#28324a", "inferred": "#b85a0a"}


@dataclass(frozen=True)
class Series:
    label: str
    values: Sequence[float]
    """One for each amount of the chart. An infinite one is drawn at the top edge."""


@dataclass(frozen=True)
class Chart:
    """One filled curve over amounts of money that rise from 0, and perhaps a dotted one."""

    title: str
    amounts: Sequence[float]
    write_amount: Callable[[float], str]
    area: Series
    dotted: Series | None = None
    in_percent: bool = False

    @property
    def end(self) -> float:
        """The amount at the right edge."""
        return self.amounts[-1] or 1.0

    @property
    def top(self) -> float:
        """The value at the top edge."""
        if self.in_percent:
            return 1.0
        return max(filter(math.isfinite, self.area.values), default=0.0) or 1.0

    def heights(self, series: Series) -> list[float]:
        """The values as shares of the chart's height."""
        top = self.top
        return [min(value / top, 1.0) for value in series.values]

    def write_height(self, share: float) -> str:
        return f"{share:.0%}" if self.in_percent else f"{share * self.top:.3g}"
