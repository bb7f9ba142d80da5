"""`louver classify`: the categoriser, with no wallet."""

from typing import BinaryIO, Literal

import click

from louver import categories
from louver.cli.inputs import input_file, read_text
from louver.cli.output import json_option, print_json


@click.command()
@click.argument("file", type=input_file, default="-")
@click.option("--kind", type=click.Choice(["site", "search", "merchant"]), required=True)
@json_option
def classify(file: BinaryIO, kind: Literal["site", "search", "merchant"], as_json: bool) -> None:
    """Print a category, or `unknown`, for each line of FILE or of standard input."""
    # Not splitlines(), which also breaks at characters that may occur inside a text.
    lines = read_text(file).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    answers = categories.classify(kind, lines if lines[-1] else lines[:-1])
    if as_json:
        print_json(answers)
    elif answers:
        click.echo("\n".join(answers))
