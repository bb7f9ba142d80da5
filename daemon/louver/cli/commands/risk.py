"""`louver risk`."""

from typing import BinaryIO

import click

from louver.api.routes.profiles import SetRisk, set_risk
from louver.cli.shared import wallet
from louver.cli.shared.inputs import input_file, read_json
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result
from louver.cli.shared.profile_text import print_warnings
from louver_common.terminal import print_json


@click.command()
@click.argument("name")
@click.argument("function")
@click.option(
    "--covariance",
    type=input_file,
    help="For mahalanobis: a JSON matrix, in the order of the profile's ungrouped categories.",
)
@json_option
def risk(name: str, function: str, covariance: BinaryIO | None, as_json: bool) -> None:
    """Choose the privacy function of profile NAME.

    FUNCTION is tv (the default, and the hardest for a buyer to invert), sed, euclidean, kl, isd,
    cosine, mahalanobis or hamming.
    """
    matrix = read_json(covariance, list[list[float]], "[[2, 0], [0, 1]]") if covariance else None
    view = wallet.call(set_risk, name, SetRisk(function, matrix))
    print_json(view) if as_json else print_result(f"{name} now uses {function}.")
    if not as_json:
        print_warnings(view)
    if function != "tv":
        print_notice(
            f"Warning: under {function}, a buyer who knows the method may work out most of your"
            " profile even from a small offer. tv resists this. Compare them with `louver quote`."
        )
