"""`louver figures`: the paper's example, drawn from our solver."""

from importlib.util import find_spec
from pathlib import Path

import click

from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_result
from louver.errors import Unavailable
from louver_common.terminal import print_json


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), default="figures")
@click.option(
    "--format", "kind", type=click.Choice(["png", "svg", "pdf"]), default="png", show_default=True
)
@json_option
def figures(folder: Path, kind: str, as_json: bool) -> None:
    """Draw the paper's three example figures into FOLDER, by default ./figures.

    They show the profiles at four offers, the slabs with the path of γ, and the trade-off.
    """
    if find_spec("matplotlib") is None:
        raise Unavailable(
            "plot_missing",
            "Drawing the figures needs matplotlib, which is not installed.",
            "Install Louver again with its `plot` extra, as in `pip install '.[plot]'`.",
        )
    from louver.pictures import paper

    folder.mkdir(parents=True, exist_ok=True)
    files = {}
    for name, figure in paper.figures().items():
        files[name] = str(folder / f"{name}.{kind}")
        figure.savefig(files[name], dpi=150)
    if as_json:
        print_json(files)
    else:
        for file in files.values():
            print_result(file)
