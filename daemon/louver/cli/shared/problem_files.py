"""The problem file that `louver solve` and `louver curve` share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from msgspec import Struct

from louver.cli.shared.inputs import read_json
from louver.disclosure import InvalidProblem
from louver.errors import Invalid

_EXAMPLE = '{"actual": [0.7, 0.3], "initial": [0.5, 0.5], "rates": [1, 2], "money": 0.5}'


class Problem(Struct, forbid_unknown_fields=True):
    actual: list[float]
    initial: list[float]
    rates: list[float]
    money: float | None = None
    risk: str = "sed"
    covariance: list[list[float]] | None = None


@contextmanager
def problem_in(file: BinaryIO) -> Iterator[Problem]:
    """Read the problem. `InvalidProblem` inside the block is reported as an error in the file."""
    try:
        yield read_json(file, Problem, _EXAMPLE)
    except InvalidProblem as error:
        raise Invalid("bad_problem", str(error), "Correct the problem and try again.") from None
