"""`louver solve`: the paper's problem, with no wallet."""

import math
from typing import BinaryIO

import click

from louver import disclosure
from louver.cli.shared.inputs import input_file
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_result, table
from louver.cli.shared.problem_files import problem_in
from louver_common.terminal import print_json


@click.command()
@click.argument("file", type=input_file, default="-")
@json_option
def solve(file: BinaryIO, as_json: bool) -> None:
    """Solve the problem in FILE, or on standard input.

    \b
    {"actual": [0.62, 0.27, 0.11], "initial": [0.259, 0.414, 0.327],
     "rates": [0.404, 0.044, 0.552], "money": 0.5, "risk": "sed"}

    For "mahalanobis", add a "covariance" matrix.
    """
    with problem_in(file) as problem:
        if problem.money is None:
            raise disclosure.InvalidProblem("`money` is missing.")
        solution = disclosure.solve(
            problem.actual,
            problem.initial,
            problem.rates,
            problem.money,
            risk=problem.risk,
            covariance=problem.covariance,
        )
    if as_json:
        print_json(
            {
                "disclosure": solution.disclosure.tolist(),
                "apparent": solution.apparent.tolist(),
                "risk": solution.risk if math.isfinite(solution.risk) else None,
            }
        )
        return
    columns = zip(
        problem.actual, problem.initial, solution.apparent, solution.disclosure, strict=True
    )
    table(
        [">Category", ">Yours", ">Stand-in", ">Shown", ">Disclosure"],
        ([i, *(f"{value:.6f}" for value in row)] for i, row in enumerate(columns, 1)),
    )
    print_result(f"Risk ({problem.risk}): {solution.risk:.6g}")
