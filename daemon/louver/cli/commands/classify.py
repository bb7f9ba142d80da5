"""`louver classify`: the categoriser, with no wallet."""

from typing import BinaryIO, Literal

import click

from louver import categories
from louver.cli.shared.inputs import input_file
from louver.cli.shared.options import json_option
from louver_common.terminal import decoded, print_json


@click.command()
@click.argument("file", type=input_file, default="-")
@click.option("--kind", type=click.Choice(["site", "search", "merchant"]), required=True)
@json_option
def classify(file: BinaryIO, kind: Literal["site", "search", "merchant"], as_json: bool) -> None:
    """Print a category, or `unknown`, for each line of FILE or of standard input."""
    answers = categories.classify(kind, _lines(file.read()))
    if as_json:
        print_json(answers)
    elif answers:
        click.echo("\n".join(answers))


def _lines(data: bytes) -> list[str]:
    """Each input line needs one answer, so a line with invalid bytes is kept, not refused."""
    text = decoded(data, "replace")
    # Not splitlines(), which also breaks at characters that may occur inside a text.
    lines = text.split("\n" if "\n" in text else "\r")
    return lines if lines[-1] else lines[:-1]
